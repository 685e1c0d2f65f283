# R. R. P. Jackson 1954. The two queues are independent in the steady state.
kind: rules
title: Two queues in a row
variables: {a: 0..inf, b: 0..inf}
customers: a + b
serving: min(a, 1) + min(b, 1)
transitions:
  - {rate: lambda, set: {a: a + 1}}
  - {rate: mu1, set: {a: a - 1, b: b + 1}}
  - {rate: mu2, set: {b: b - 1}}
claims:
  - prob(a == i and b == j) = (1 - x)*x^i*(1 - y)*y^j, x = lambda/mu1, y = lambda/mu2
