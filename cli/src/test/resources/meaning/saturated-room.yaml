kind: rules
variables: {n: 0..3}
customers: n
transitions:
  - {rate: 1, set: {n: 'min(n + 1, 3)'}}
  - {rate: 1, set: {n: 'max(n - 1, 0)'}}
