kind: ctmc
title: Two machines and one repairer
states: [both, one, none]
transitions:
  - [both, one, 2*xi]
  - [one, none, xi]
  - [one, both, eta]
  - [none, one, eta]
claims:
  - passage(both, none) = (3 xi + eta)/(2 xi^2)
parameters: {xi: 1/3, eta: 2}
