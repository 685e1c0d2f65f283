kind: rules
variables: {n: 0..inf}
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: 'min(n,2)*mu', set: {n: n - 1}}
