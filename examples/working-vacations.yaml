# During a vacation the server goes on at a slower rate.
kind: rules
title: A queue with working vacations
parameters: {lambda: 1, mu: 2, nu: 1/2, theta: 1/4}
variables: {n: 0..inf, away: 0..1}
initial: {away: 1}
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: theta, when: n > 0, set: {away: away - 1}}
  - {rate: nu, when: away == 1, set: {n: n - 1}}
  - {rate: mu, when: away == 0 and n > 1, set: {n: n - 1}}
  - {rate: mu, when: away == 0 and n == 1, set: {n: 0, away: 1}}
claims:
  - lambda = mu prob(away == 0) + nu prob(away == 1 and n > 0)
