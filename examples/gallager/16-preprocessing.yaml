# Gallager, Discrete Stochastic Processes, Exercise 6.16 d.
title: Some jobs are prepared first
kind: network
nodes:
  - {name: first, service: mu1, arrival: q*lambda}
  - {name: second, service: mu2, arrival: (1 - q)*lambda}
routing: [[0, 1], [0, 0]]
claims:
  - p(i,j) = (1 - q*lambda/mu1)*(q*lambda/mu1)^i*(1 - lambda/mu2)*(lambda/mu2)^j
