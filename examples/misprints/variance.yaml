# The variance of the M/M/1 queue with its square in the wrong place, and in the right one.
kind: modulated
arrival: rho*mu
service: mu
claims:
  - Var = rho^2/(1 - rho)  # refuted
  - Var = rho/(1 - rho)^2  # proved
