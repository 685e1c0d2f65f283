# Gallager, Discrete Stochastic Processes, Example 6.1.1 and Exercises 6.1, 6.4, 6.12 and 6.13.
title: One server, seen in time, at its jumps and by its arrivals
kind: birth-death
birth: lambda
death: mu
parameters: {rho: lambda/mu}
claims:
  - p(m) = (1 - rho)*rho^m
  - embedded(0) = (1 - rho)/2
  - embedded(3) = (1 - rho^2)*rho^2/2
  - jump(2,3) = lambda/(lambda + mu)
  - p(2)/(embedded(2)*transition_rate) = 1/(lambda + mu)
  - jump(2,3)/(lambda + mu) + jump(2,1)*(1/(lambda + mu) + 1/lambda) = 1/lambda
  - arriving(n == m) = p(m)
  - -diff(prob(sojourn > t), t) = (mu - lambda)*exp(-(mu - lambda)*t)
