# Gallager, Discrete Stochastic Processes, Exercise 6.9.
title: A steady state whose jump chain has none
kind: birth-death
birth: 2^(n - 1)
death: 2^(n - 1)
claims:
  - p(m) = 2^(-m - 1)
  - jump(2,3) = 1/2
  - return_time(3) = 2
