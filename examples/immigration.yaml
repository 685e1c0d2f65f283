# Individuals split and die, and others come from outside.
kind: population
title: A population with immigration
initial: {n: 0}
transitions:
  - {rate: lambda n + nu, set: {n: n + 1}}
  - {rate: mu n, set: {n: n - 1}}
claims:
  - mean(n,t) = nu (1 - exp((lambda - mu) t))/(mu - lambda)
