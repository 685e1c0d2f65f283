# Gallager, Discrete Stochastic Processes, Exercises 6.31 and 6.32.
title: A uniform service time, seen at the departures
kind: mg1
arrival: lambda
service: uniform(0, 2*w)
claims:
  - p(0) = 1 - lambda*w
  - jump(0,0) = (1 - exp(-2*lambda*w))/(2*lambda*w)
  - jump(3,3) = (1 - (1 + 2*lambda*w)*exp(-2*lambda*w))/(2*lambda*w)
