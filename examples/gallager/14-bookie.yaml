# Gallager, Discrete Stochastic Processes, Exercise 6.14 a and b. For part c, set mu = 30 and K = 1.
title: A shop with room for two
kind: birth-death
birth: lambda
death: mu
capacity: K
parameters: {lambda: 10, mu: 15, K: 2}
claims:
  - p(0) = 9/19
  - lambda*blocking = 40/19
