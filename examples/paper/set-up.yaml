# The model of set-up.tex. The server switches off when the queue empties, and needs time to start again.
title: A queue with set-up times
kind: rules
variables: {n: 0..inf, j: 0..1}
serving: j
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: theta, when: j == 0 and n > 0, set: {j: 1}}
  - {rate: mu, when: j == 1, set: {n: n - 1, j: min(n - 1, 1)}}
