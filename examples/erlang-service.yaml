# M/E_k/1: service takes k exponential stages.
kind: rules
title: A queue with Erlang service
parameters: {k: 3}
variables: {n: 0..inf, stage: 1..k}
serving: 1
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: k*mu, when: n > 0, set: {stage: stage + 1}}
  - {rate: k*mu, when: stage == k, set: {n: n - 1, stage: 1}}
claims:
  # The formula of Pollaczek and Khinchine.
  - Wq = (1 + 1/k)/2 * lambda/(mu (mu - lambda))
