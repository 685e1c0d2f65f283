# A chain in discrete time: tomorrow's weather depends on today's.
title: Dry days and wet days
kind: dtmc
states: [dry, wet]
matrix: [[1 - a, a], [b, 1 - b]]
claims:
  - p(wet) = a/(a + b)
  - mean(hit(state == wet)) = 1/a
