# Gallager, Discrete Stochastic Processes, Exercise 6.2 a and b.
title: A walk whose clock doubles with each level
kind: birth-death
birth: if(n == 0, 1, 2/5*2^n)
death: 3/5*2^n
claims:
  - embedded(0) = 1/6
  - embedded(3) = 5/12*(2/3)^3
  - p(0) = 4/9
  - p(3) = 10/9*(1/3)^3
