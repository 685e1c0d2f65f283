# Two fast servers in one phase, three slow ones in the other, and room for 20.
kind: modulated
title: Servers that change with the phase
arrival: [1, 3]
service:
  - 2*min(m, 2)
  - min(m, 3)
switching:
  - [0, 1]
  - [2, 0]
capacity: 20
