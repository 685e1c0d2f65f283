# Gallager (6.96). The integral takes the density of the service time, 1/b, and not its distribution function, u/b.
kind: mg1
arrival: lambda
service: uniform(0, b)
claims:
  - jump(1,1) = integral(u/b lambda u exp(-lambda u), u, 0, b) # refuted
  - jump(1,1) = integral(1/b lambda u exp(-lambda u), u, 0, b) # proved
