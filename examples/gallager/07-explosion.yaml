# Gallager, Discrete Stochastic Processes, Exercise 6.7, for the first twenty jumps.
title: Births at the square of the count
kind: rules
variables: {n: 1..21}
transitions:
  - {rate: n^2, set: {n: n + 1}}
claims:
  - mean(hit(n == 21)) = sum(1/k^2, k, 1, 20)
  - sum(1/k^2, k, 1, inf) < 2
  - prob(hit(n == 21) > 4) <= 1/2
