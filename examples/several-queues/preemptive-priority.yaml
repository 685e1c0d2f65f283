# White and Christie 1958. Class b is served only while no customer of class a is present.
kind: rules
title: Two classes with preemptive priority
variables: {a: 0..inf, b: 0..inf}
transitions:
  - {rate: lambda1, set: {a: a + 1}}
  - {rate: lambda2, set: {b: b + 1}}
  - {rate: mu1, set: {a: a - 1}}
  - {rate: mu2, when: a == 0, set: {b: b - 1}}
claims:
  - mean(b) = lambda2/(mu2*(1 - lambda1/mu1 - lambda2/mu2))*(1 + mu2*lambda1/(mu1*(mu1 - lambda1)))
