# Yadin and Naor 1963. An idle server waits until N customers have come.
kind: rules
title: The N-policy
variables: {n: 0..inf, j: 0..1}
serving: j
transitions:
  - {rate: lambda, when: j == 1 or n < N - 1, set: {n: n + 1}}
  - {rate: lambda, when: j == 0 and n == N - 1, set: {n: n + 1, j: 1}}
  - {rate: mu, when: j == 1 and n > 1, set: {n: n - 1}}
  - {rate: mu, when: j == 1 and n == 1, set: {n: 0, j: 0}}
claims:
  - L = lambda/(mu - lambda) + (N - 1)/2
