# The second stream flows only while the first line is busy.
kind: rules
variables: {a: 0..1, b: 0..1}
parameters: {first: 1, second: 1}
customers: a + b
servers: 2
transitions:
  - {rate: first, set: {a: a + 1}}
  - {rate: second, when: a == 1, set: {b: b + 1}}
  - {rate: 1, set: {a: a - 1}}
  - {rate: 1, set: {b: b - 1}}
