# Gallager, Discrete Stochastic Processes, Exercise 6.2 c and d, cut off at level 3.
title: The doubling walk, cut off and sampled
kind: rules
time: discrete
variables: {n: 0..3}
transitions:
  - {probability: if(n == 0, 1, 2/5*2^n)/8, set: {n: n + 1}}
  - {probability: 3/5*2^n/8, set: {n: n - 1}}
claims:
  - prob(n == 3) = 5/2*(1/3)^3*prob(n == 0)
