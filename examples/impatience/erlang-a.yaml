# Palm 1957. Each customer who waits gives up at the rate theta.
kind: birth-death
title: The Erlang-A queue
birth: lambda
death: min(n, c)*mu + max(n - c, 0)*theta
servers: c
claims:
  - delay = A*B/(1 + (A - 1)*B), A = hyp1f1(1, c*mu/theta + 1, lambda/theta), B = (lambda/mu)^c/factorial(c)/sum((lambda/mu)^k/factorial(k), k, 0, c)
