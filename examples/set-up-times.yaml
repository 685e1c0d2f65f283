# The server switches off when it is idle, and the next customer must wait for it to start.
kind: rules
title: A queue with set-up times
variables: {n: 0..inf, on: 0..1}
serving: on
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: theta, when: n > 0, set: {on: on + 1}}
  - {rate: mu, when: on == 1 and n > 1, set: {n: n - 1}}
  - {rate: mu, when: on == 1 and n == 1, set: {n: 0, on: 0}}
claims:
  - L = lambda/(mu - lambda) + lambda/theta
