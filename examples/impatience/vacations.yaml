# Altman and Yechiali 2006. Customers give up only during the server's vacations (j = 0).
kind: rules
title: Impatience while the server is away
variables: {n: 0..inf, j: 0..1}
serving: j
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: n*xi, when: j == 0, set: {n: n - 1}}
  - {rate: gamma, when: j == 0 and n > 0, set: {j: 1}}
  - {rate: mu, when: j == 1 and n > 1, set: {n: n - 1}}
  - {rate: mu, when: j == 1 and n == 1, set: {n: 0, j: 0}}
claims:
  - mean(if(j == 0, n, 0)) = lambda*prob(j == 0)/(gamma + xi)
