# Gallager, Discrete Stochastic Processes, Exercise 6.24, with two nodes of two servers.
title: A network of nodes with two servers
kind: network
nodes:
  - {name: first, service: mu1, servers: 2, arrival: lambda}
  - {name: second, service: mu2, servers: 2}
routing: [[0, 1], [1/2, 0]]
claims:
  - marginal(first,0) = (mu1 - lambda)/(mu1 + lambda)
  - p(3,1) = marginal(first,3)*marginal(second,1)
