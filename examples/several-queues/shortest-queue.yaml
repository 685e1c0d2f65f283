# Haight 1958; Kingman 1961. No finite formula is known, but the digits are proved.
kind: rules
title: Joining the shorter of two queues
variables: {a: 0..inf, b: 0..inf}
serving: min(a, 1) + min(b, 1)
transitions:
  - {rate: lambda, when: a < b, set: {a: a + 1}}
  - {rate: lambda, when: a > b, set: {b: b + 1}}
  - {rate: lambda/2, when: a == b, set: {a: a + 1}}
  - {rate: lambda/2, when: a == b, set: {b: b + 1}}
  - {rate: mu, set: {a: a - 1}}
  - {rate: mu, set: {b: b - 1}}
parameters: {lambda: 1, mu: 1}
claims:
  - L ~ 1.42632075
