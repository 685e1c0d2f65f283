# Arrivals thin out as the queue grows.
kind: birth-death
title: Discouraged arrivals
birth: lambda/(n + 1)
death: mu
claims:
  - p(n) = exp(-lambda/mu) (lambda/mu)^n/n!
