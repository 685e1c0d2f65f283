# Gallager, Discrete Stochastic Processes, Exercise 6.28, with two servers and a service of three slots.
title: A loss system in slots
kind: rules
time: discrete
variables: {a: 0..1, b: 0..1, c: 0..1}
transitions:
  - {probability: lambda, set: {a: if(a + b < 2, 1, 0), b: a, c: b}}
  - {probability: 1 - lambda, set: {a: 0, b: a, c: b}}
parameters: {r: lambda/(1 - lambda)}
claims:
  - prob(a + b + c == 0) = 1/(1 + 3*r + 3*r^2)
  - prob(a + b == 2) = r^2/(1 + 3*r + 3*r^2)
