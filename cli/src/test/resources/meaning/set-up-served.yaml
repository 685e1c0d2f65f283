# An idle server switches off, and takes time to start again.
kind: rules
variables: {n: 0..inf, j: 0..1}
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: theta, when: j == 0 and n > 0, set: {j: 1}}
  - {rate: mu, when: j == 1 and n > 1, set: {n: n - 1}}
  - {rate: mu, when: j == 1 and n == 1, set: {n: 0, j: 0}}
serving: j
