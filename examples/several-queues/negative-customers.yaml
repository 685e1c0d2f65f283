# Gelenbe 1991. A customer who leaves the first node removes one from the second.
kind: rules
title: Negative customers
variables: {a: 0..inf, b: 0..inf}
transitions:
  - {rate: lambda1, set: {a: a + 1}}
  - {rate: lambda2, set: {b: b + 1}}
  - {rate: mu1, set: {a: a - 1, b: 'max(b - 1, 0)'}}
  - {rate: mu2, set: {b: b - 1}}
claims:
  - prob(a == i and b == j) = (1 - x)*x^i*(1 - y)*y^j, x = lambda1/mu1, y = lambda2/(lambda1 + mu2)
