# A call that finds the first line busy takes the second.
kind: rules
variables: {a: 0..1, b: 0..1}
customers: a + b
servers: 2
transitions:
  - {rate: 1, set: {a: a + 1}}
  - {rate: 1, when: a == 1, set: {b: b + 1}}
  - {rate: 1, set: {a: a - 1}}
  - {rate: 1, set: {b: b - 1}}
