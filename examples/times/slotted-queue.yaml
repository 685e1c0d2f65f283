# Hunter 1983. In each slot a customer comes with probability a, and one leaves with probability b.
title: A queue in slots
kind: rules
time: discrete
variables: {n: 0..inf}
transitions:
  - {probability: if(n == 0, a, a*(1 - b)), set: {n: n + 1}}
  - {probability: b*(1 - a), set: {n: n - 1}}
  - {probability: a*b, when: n > 0, set: {n: n}, arrives: 1}  # one comes as another leaves
claims:
  - prob(n == 0) = 1 - a/b
  - mean(n) = a*(1 - a)/(b - a)
  - W = (1 - a)/(b - a)
