title: Splitting and death
kind: population
initial: {n: 1}
transitions:
  - {rate: lambda n, set: {n: n + 1}}
  - {rate: mu n, set: {n: n - 1}}
claims:
  - mean(n,t) = exp((lambda - mu) t)
parameters: {lambda: 1, mu: 2}
