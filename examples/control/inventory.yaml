# Schwarz, Sauer, Daduna, Kulik and Szekli 2006. Each service uses an item, and Q are ordered when r are left.
kind: rules
title: A queue with an (r, Q) inventory
variables: {n: 0..inf, k: 0..r + Q}
assume: [r < Q]
transitions:
  - {rate: lambda, when: k > 0, set: {n: n + 1}}
  - {rate: mu, set: {n: n - 1, k: k - 1}}
  - {rate: nu, when: k <= r, set: {k: k + Q}}
claims:
  - L = lambda/(mu - lambda)
  - prob(k == 0) = lambda/(lambda + Q*nu*(1 + nu/lambda)^r)
