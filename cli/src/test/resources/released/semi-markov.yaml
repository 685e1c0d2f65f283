title: A machine with servicing and repairs
kind: semi-markov
states: [running, service, repair]
jumps:
  - [0, 3/4, 1/4]
  - [1, 0, 0]
  - [1, 0, 0]
holding: [u, s, r]
claims:
  - p(running) = 4 u/(4 u + 3 s + r)
parameters: {u: 10, s: 1, r: 5/2}
