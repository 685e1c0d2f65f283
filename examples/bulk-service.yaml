# The server takes two customers at a time, or one if there is no other.
kind: rules
title: A queue with bulk service
variables: {n: 0..inf}
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: mu, set: {n: max(n - 2, 0)}}
claims:
  - level(m) = (1 - r) r^m, r = (sqrt(1 + 4 lambda/mu) - 1)/2
