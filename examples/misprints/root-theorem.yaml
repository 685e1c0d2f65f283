# Yechiali (1973), Section II: Q has n - 1 distinct real roots in (0,1). This model has none.
kind: modulated
arrival: [1, 2, 1]
service: [3, 4, 2]
switching:
  - [0, 3, 0]
  - [0, 0, 3]
  - [3, 0, 0]
claims:
  - roots_in_01 = 2   # refuted
  - roots_inside = 2  # proved
