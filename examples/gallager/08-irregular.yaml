# Gallager, Discrete Stochastic Processes, Exercise 6.8.
title: Balance equations with a solution, and no steady state
kind: birth-death
birth: 3/5*2^n
death: 2/5*2^n
claims:
  - jump(2,3) = 3/5
  - regular = false
