# Gallager, Discrete Stochastic Processes, Exercise 6.19.
title: Three jobs in a cycle of two queues
kind: network
population: 3
nodes:
  - {name: first, service: mu1}
  - {name: second, service: mu2}
routing: [[0, 1], [1, 0]]
parameters: {r: mu2/mu1}
claims:
  - p(2,1) = r^2/(1 + r + r^2 + r^3)
  - throughput(first) = mu2*(1 + r + r^2)/(1 + r + r^2 + r^3)
  - W = 3/throughput(first)
