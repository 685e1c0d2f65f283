# A customer who finds the server busy joins an orbit, and tries again. The rate of retrials is level-dependent.
kind: rules
title: A queue with retrials
variables: {orbit: 0..inf, busy: 0..1}
serving: 0  # of those in the orbit
transitions:
  - {rate: 1, set: {busy: busy + 1}}
  - {rate: 1, when: busy == 1, set: {orbit: orbit + 1}}
  - {rate: orbit/2, set: {busy: busy + 1, orbit: orbit - 1}}
  - {rate: 2, set: {busy: busy - 1}}
claims:
  - mean(orbit) ~ 2.50000000000000000000
