title: M/G/1 with uniform service
kind: mg1
arrival: lambda
service: uniform(0, 2 b)
claims:
  - Wq = 2 lambda b^2/(3 (1 - lambda b))
  - busy_period = b/(1 - lambda b)
parameters: {lambda: 1/2, b: 1}
