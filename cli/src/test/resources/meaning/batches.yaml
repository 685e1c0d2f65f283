kind: rules
variables: {n: 0..inf}
transitions:
  - {rate: lambda, set: {n: n + 2}}
  - {rate: mu, set: {n: n - 3}}
