# Gallager, Discrete Stochastic Processes, Exercise 6.20.
title: Last come, first served, with interruptions
kind: mg1
arrival: lambda
service: general(b)
discipline: lcfs-preemptive
claims:
  - p(0) = 1 - lambda*b1
  - mean(busy) = b1/(1 - lambda*b1)
  - mean(sojourn) = mean(busy)
