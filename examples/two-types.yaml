# Krishna Iyer's two types: an individual dies, or gives way to k of the other type.
title: A population of two types
kind: population
initial: {a: 1, b: 0}
transitions:
  - {rate: lambda a, set: {a: a - 1, b: b + k}}
  - {rate: lambda b, set: {b: b - 1, a: a + k}}
  - {rate: mu a, set: {a: a - 1}}
  - {rate: mu b, set: {b: b - 1}}
claims:
  - mean(a,t) + mean(b,t) = exp(((k - 1) lambda - mu) t)
