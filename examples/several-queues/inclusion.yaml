# Reuveni, Eliazar and Yechiali 2011. When a gate opens, all that waits behind it moves on.
kind: rules
title: The asymmetric inclusion process
variables: {a: 0..inf, b: 0..inf}
transitions:
  - {rate: lambda, set: {a: a + 1}}
  - {rate: mu1, set: {a: 0, b: b + a}}
  - {rate: mu2, set: {b: 0}}
claims:
  - mean(a) = lambda/mu1
  - mean(b) = lambda/mu2
