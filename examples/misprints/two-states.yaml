# A two-state chain. The two rows of P(t) are not alike: each starts from its own state.
kind: ctmc
states: [0, 1]
generator:
  - [-lambda, lambda]
  - [mu, -mu]
claims:
  - P(1,1,t) = lambda (1 - exp(-(lambda + mu) t))/(lambda + mu) # refuted
  - P(1,1,t) = (lambda + mu exp(-(lambda + mu) t))/(lambda + mu) # proved
