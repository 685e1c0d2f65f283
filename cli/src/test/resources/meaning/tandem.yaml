# R. R. P. Jackson 1954. The two queues are independent in the steady state.
kind: rules
variables: {a: 0..inf, b: 0..inf}
customers: a + b
serving: min(a, 1) + min(b, 1)
transitions:
  - {rate: lambda, set: {a: a + 1}}
  - {rate: mu1, set: {a: a - 1, b: b + 1}}
  - {rate: mu2, set: {b: b - 1}}
