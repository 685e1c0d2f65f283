# Equation (20) of Yechiali (1973) as it reads in a machine-scanned copy, and as it should.
kind: modulated
arrival: [rho*mu1, rho*mu2]
service: [mu1, mu2]
switching:
  - [0, eta1]
  - [eta2, 0]
claims:
  - p_{im} = p_i (1-\rho)^m        # refuted
  - p_{im} = p_i (1-\rho) \rho^m   # proved
