# Gallager (6.90). Each term of the denominator has its own state's mean holding time.
kind: semi-markov
jumps:
  - [0, 1]
  - [1, 0]
holding: [u1, u2]
claims:
  - p(1) = embedded(1) u1/(embedded(1) u1 + embedded(2) u1) # refuted
  - p(1) = embedded(1) u1/(embedded(1) u1 + embedded(2) u2) # proved
