# 0 absorbs.
kind: rules
variables: {n: 0..inf}
initial: {n: 1}
transitions:
  - {rate: lambda, when: n > 0, set: {n: n + 1}}
  - {rate: mu, when: n > 0, set: {n: n - 1}}
