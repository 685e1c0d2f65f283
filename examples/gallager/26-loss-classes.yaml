# Gallager, Discrete Stochastic Processes, Exercises 6.25 to 6.27, with two classes and three servers.
title: Two classes in a loss system
kind: rules
variables: {i: 0..3, j: 0..3}
transitions:
  - {rate: lambda1, when: i + j < 3, set: {i: i + 1}}
  - {rate: lambda2, when: i + j < 3, set: {j: j + 1}}
  - {rate: i*mu1, set: {i: i - 1}}
  - {rate: j*mu2, set: {j: j - 1}}
parameters: {rho: lambda1/mu1 + lambda2/mu2}
claims:
  - reversible = true
  - prob(i + j == 3) = rho^3/3!/sum(rho^k/k!, k, 0, 3)
