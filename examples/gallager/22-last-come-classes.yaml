# Gallager, Discrete Stochastic Processes, Exercises 6.22 e and 6.23 b.
title: Two classes, last come first served
kind: mg1
arrival: lambda1 + lambda2
service: hyperexponential(lambda1/(lambda1 + lambda2), mu1, lambda2/(lambda1 + lambda2), mu2)
discipline: lcfs-preemptive
parameters: {rho: lambda1/mu1 + lambda2/mu2}
claims:
  - p(m) = (1 - rho)*rho^m
  - mean(busy) = rho/((lambda1 + lambda2)*(1 - rho))
