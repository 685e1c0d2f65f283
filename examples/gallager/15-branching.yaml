# Gallager, Discrete Stochastic Processes, Exercise 6.15.
title: A population that is restarted when it dies out
kind: birth-death
birth: max(n, 1)*lambda
death: n*mu
servers: inf
claims:
  - p(0) = 1/(1 - log(1 - lambda/mu))
  - return_time(0) = (1 - log(1 - lambda/mu))/lambda
  - passage(1,0) = -log(1 - lambda/mu)/lambda
