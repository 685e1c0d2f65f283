# Eisenberg 1972. The server empties a queue (s = 0 or 2), and then walks to the other at the rate g.
kind: rules
title: Exhaustive polling of two queues
variables: {a: 0..inf, b: 0..inf, s: 0..3}
initial: {s: 1}
serving: if(s == 0 or s == 2, 1, 0)
transitions:
  - {rate: lambda, set: {a: a + 1}}
  - {rate: lambda, set: {b: b + 1}}
  - {rate: mu, when: s == 0, set: {a: a - 1, s: 'if(a == 1, 1, 0)'}}
  - {rate: g, when: s == 1, set: {s: 'if(b > 0, 2, 3)'}}
  - {rate: mu, when: s == 2, set: {b: b - 1, s: 'if(b == 1, 3, 2)'}}
  - {rate: g, when: s == 3, set: {s: 'if(a > 0, 0, 1)'}}
claims:
  - mean(a + b) = 2*lambda*(1/mu + (2*lambda/mu^2)/(1 - 2*lambda/mu) + 1/(2*g) + (1 - lambda/mu)/(g*(1 - 2*lambda/mu)))
