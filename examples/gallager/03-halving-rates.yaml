# Gallager, Discrete Stochastic Processes, Example 6.2.1 and Exercise 6.3.
title: A walk whose clock halves with each level
kind: birth-death
birth: if(n == 0, 1, 2/5/2^n)
death: 3/5/2^n
claims:
  - embedded(0) = 1/6
  - embedded(3) = 5/12*(2/3)^3
