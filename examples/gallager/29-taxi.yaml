# Gallager, Discrete Stochastic Processes, Exercise 6.29.
title: A taxi between three places
kind: semi-markov
jumps: [[0, 1/2, 1/2], [1/3, 0, 2/3], [1, 0, 0]]
holding: [[0, 20, 30], [20, 0, 30], [30, 0, 0]]
claims:
  - p(1) = 15/38
  - fraction(1,2) = 3/19
  - fraction(2,3) = 3/19
