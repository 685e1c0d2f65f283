# An arrival at an idle server passes those in orbit.
kind: rules
variables: {n: 0..inf, j: 0..1}
customers: n + j
transitions:
  - {rate: 1, when: j == 0, set: {j: 1}}
  - {rate: 1, when: j == 1, set: {n: n + 1}}
  - {rate: 3, when: j == 0 and n > 0, set: {n: n - 1, j: 1}}
  - {rate: 2, when: j == 1, set: {j: 0}}
serving: j
