# The balance equations have the solution (1/4)(3/4)^n, which sums to 1. Yet the process explodes.
kind: birth-death
birth: 3/5*2^n
death: 2/5*2^n
claims:
  - recurrence = positive-recurrent # refuted
  - recurrence = transient # proved
  - not regular # proved
