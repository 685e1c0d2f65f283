# N servers that break down and are repaired (Mitrani and Avi-Itzhak 1968).
kind: rules
title: Unreliable servers
parameters: {N: 3, lambda: 2, mu: 1, xi: 0.1, eta: 1}
variables: {jobs: 0..inf, working: 0..N}
serving: working
transitions:
  - {rate: lambda, set: {jobs: jobs + 1}}
  - {rate: "min(jobs, working)*mu", set: {jobs: jobs - 1}}
  - {rate: working*xi, set: {working: working - 1}}
  - {rate: (N - working)*eta, set: {working: working + 1}}
claims:
  - mean(working) = N eta/(xi + eta)
