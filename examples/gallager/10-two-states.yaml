# Gallager, Discrete Stochastic Processes, Example 6.3.1 and Exercise 6.10.
title: A server with no waiting room
kind: ctmc
states: [idle, serving]
transitions: [[idle, serving, lambda], [serving, idle, mu]]
claims:
  - eigenvalue(2) = -lambda - mu
  - P(idle,serving,t) = lambda*(1 - exp(-(lambda + mu)*t))/(lambda + mu)
  - diff(P(idle,idle,t), t) = mu*P(idle,serving,t) - lambda*P(idle,idle,t)
