# Naor 1969. A service is worth 20, and a unit of time in the system costs 1.
title: The capacity that is best for all
kind: birth-death
birth: 1
death: 1
capacity: K
claims:
  - argmax(20*throughput - L, K, 1, 20) = 5
