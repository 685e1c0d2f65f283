# Kendall 1948, as Krishna Iyer uses it. Nothing is known of the rates but that they are positive.
kind: population
title: A population with any rates in time
functions: [lambda, mu]
initial: {n: 1}
transitions:
  - {rate: lambda(t)*n, set: {n: n + 1}}
  - {rate: mu(t)*n, set: {n: n - 1}}
claims:
  - mean(n,t) = exp(integral(lambda(u) - mu(u), u, 0, t))
