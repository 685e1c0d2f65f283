# Gallager, Discrete Stochastic Processes, Exercise 6.5.
title: Arrivals that the queue discourages
kind: birth-death
birth: lambda/(n + 1)
death: mu
parameters: {rho: lambda/mu}
claims:
  - p(m) = exp(-rho)*rho^m/m!
  - transition_rate = 2*mu*(1 - exp(-rho))
  - embedded(0) = rho/(2*(exp(rho) - 1))
  - return_time(0) = exp(rho)/lambda
