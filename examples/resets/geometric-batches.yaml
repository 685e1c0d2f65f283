# Gross and Harris 1974. A batch has k customers with the probability (1 - a) a^(k - 1).
kind: rules
title: Batches of geometric size
variables: {n: 0..inf}
transitions:
  - {for: k in 1..inf, rate: lambda*(1 - a)*a^(k - 1), set: {n: n + k}}
  - {rate: mu, set: {n: n - 1}}
claims:
  - L = rho/((1 - a)*(1 - rho)), rho = lambda/(mu*(1 - a))
