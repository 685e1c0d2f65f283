# Peccoud and Ycart 1995. Molecules are made while the gene is on, and each decays at the rate d.
kind: rules
title: A gene that switches on and off
variables: {n: 0..inf, g: 0..1}
servers: inf
transitions:
  - {rate: a, when: g == 0, set: {g: 1}}
  - {rate: b, when: g == 1, set: {g: 0}}
  - {rate: k, when: g == 1, set: {n: n + 1}}
  - {rate: d*n, set: {n: n - 1}}
claims:
  - G(z) = hyp1f1(a/d, (a + b)/d, k*(z - 1)/d)
  - Var/L = 1 + k*b/((a + b)*(a + b + d))
