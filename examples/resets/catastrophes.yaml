# Krishna Kumar and Arivudainambi 2000. Every customer is lost at the rate xi.
kind: rules
title: A queue with catastrophes
variables: {n: 0..inf}
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: mu, set: {n: n - 1}}
  - {rate: xi, set: {n: 0}}
claims:
  - level(m) = (1 - r)*r^m, r = (lambda + mu + xi - sqrt((lambda + mu + xi)^2 - 4*lambda*mu))/(2*mu)
