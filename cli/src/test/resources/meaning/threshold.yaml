# The server starts when N customers are there.
kind: rules
variables: {n: 0..inf, on: 0..1}
serving: on
transitions:
  - {rate: lambda, when: on == 0 and n < N - 1, set: {n: n + 1}}
  - {rate: lambda, when: on == 0 and n == N - 1, set: {n: n + 1, on: 1}}
  - {rate: lambda, when: on == 1, set: {n: n + 1}}
  - {rate: mu, when: on == 1 and n > 1, set: {n: n - 1}}
  - {rate: mu, when: on == 1 and n == 1, set: {n: 0, on: 0}}
