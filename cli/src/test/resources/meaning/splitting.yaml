kind: rules
variables: {n: 1..inf}
transitions:
  - {for: k in 1..n, rate: 'binomial(n, k)*q^k*(1 - q)^(n - k)', set: {n: n + k}}
  - {for: k in 1..n-1, rate: 'binomial(n, k)*q^k*(1 - q)^(n - k)', set: {n: n - k}}
