# Gallager (6.95). A step from i to j takes j − i + 1 arrivals in the service time u. Here i = 2 and j = 4.
kind: mg1
arrival: lambda
service: deterministic(u)
claims:
  - jump(2,4) = (lambda u)^(4 + 2 + 1) exp(-lambda u)/(4 - 2 + 1)! # refuted
  - jump(2,4) = (lambda u)^(4 - 2 + 1) exp(-lambda u)/(4 - 2 + 1)! # proved
