# Jobs pass a front end, a pool of workers and a store; some go round again.
title: An open network with feedback
kind: network
nodes:
  - {name: front, service: mu1, arrival: lambda}
  - {name: workers, service: mu2, servers: 2}
  - {name: store, service: mu3, servers: inf}
routing:
  - [0, 1, 0]
  - [0, 0, 1/2]
  - [1/2, 0, 0]
claims:
  - throughput(front) = 4 lambda/3
  - L(store) = 2 lambda/(3 mu3)
  - L = lambda W
