kind: rules
variables: {n: 0..inf}
transitions:
  - {rate: 1, when: n < 3, set: {n: n + 1}}
  - {rate: 1, set: {n: n - 1}}
