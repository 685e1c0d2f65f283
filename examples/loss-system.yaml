# Two classes share three servers, and nobody waits. Only the loads x and y matter.
kind: rules
title: Two classes in a loss system
variables: {a: 0..3, b: 0..3}
transitions:
  - {rate: x*mu, when: a + b < 3, set: {a: a + 1}}
  - {rate: y*nu, when: a + b < 3, set: {b: b + 1}}
  - {rate: a*mu, set: {a: a - 1}}
  - {rate: b*nu, set: {b: b - 1}}
claims:
  - reversible
  - prob(a + b == 3) = ((x + y)^3/3!)/sum((x + y)^k/k!, k, 0, 3)
