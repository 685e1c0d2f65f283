# Customers come alone or in threes.
kind: rules
title: A queue with batch arrivals
variables: {n: 0..inf}
transitions:
  - {rate: lambda/2, set: {n: n + 1}}
  - {rate: lambda/2, set: {n: n + 3}}
  - {rate: mu, set: {n: n - 1}}
claims:
  - L = 7 lambda/(2 (mu - 2 lambda))
