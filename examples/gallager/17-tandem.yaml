# Gallager, Discrete Stochastic Processes, Exercise 6.17 b and c.
title: A job's time through two queues
kind: network
nodes:
  - {name: first, service: mu1, arrival: lambda}
  - {name: second, service: mu2}
routing: [[0, 1], [0, 0]]
claims:
  - mean(exp(-s*sojourn)) = (mu1 - lambda)/(mu1 - lambda + s)*(mu2 - lambda)/(mu2 - lambda + s)
