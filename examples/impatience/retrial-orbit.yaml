# Falin and Templeton 1997. The customers are those in the orbit (n) and the one in service (c).
kind: rules
title: The single-server retrial queue
variables: {n: 0..inf, c: 0..1}
customers: n + c
serving: c
transitions:
  - {rate: lambda, when: c == 0, set: {c: 1}}
  - {rate: lambda, when: c == 1, set: {n: n + 1}}
  - {rate: n*theta, when: c == 0, set: {n: n - 1, c: 1}}
  - {rate: mu, when: c == 1, set: {c: 0}}
claims:
  - mean(n) = rho*(lambda + rho*theta)/((1 - rho)*theta), rho = lambda/mu
  - prob(n == 0 and c == 0) = (1 - lambda/mu)^(1 + lambda/theta)
