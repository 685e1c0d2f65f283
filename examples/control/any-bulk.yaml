# Bailey 1954. Each service takes up to b customers.
kind: rules
title: Service in bulks of any size
variables: {n: 0..inf}
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: mu, when: n > 0, set: {n: 'max(n - b, 0)'}}
claims:
  - L = r/(1 - r), r = zero(mu*x^(b + 1) - (lambda + mu)*x + lambda, x, 0, 1)
