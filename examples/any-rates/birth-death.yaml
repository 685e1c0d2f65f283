# Feller 1939. Nothing is known of the rates but that they are positive.
kind: birth-death
title: A birth–death process with any rates
functions: [lambda, mu]
birth: lambda(n)
death: mu(n)
claims:
  - p(n) = p(0)*product(lambda(k)/mu(k + 1), k, 0, n - 1)
