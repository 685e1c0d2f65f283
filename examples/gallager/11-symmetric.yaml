# Gallager, Discrete Stochastic Processes, Exercise 6.11 g, with three states.
title: Equal rates in both directions
kind: ctmc
generator: [[0, a, b], [a, 0, c], [b, c, 0]]
claims:
  - reversible = true
  - p(1) = 1/3
  - embedded(1) = (a + b)/(2*(a + b + c))
  - return_time(1) = 3/(a + b)
