# Yechiali 2007. A disaster clears the system, and those who come during the repair (j = 0) may give up.
kind: rules
title: Disasters, and impatience during the repair
variables: {n: 0..inf, j: 0..1}
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: mu, when: j == 1, set: {n: n - 1}}
  - {rate: eta, when: j == 1, set: {n: 0, j: 0}}
  - {rate: gamma, when: j == 0, set: {j: 1}}
  - {rate: n*xi, when: j == 0, set: {n: n - 1}}
claims:
  - prob(j == 0) = eta/(gamma + eta)
  - mean(if(j == 0, n, 0)) = lambda*prob(j == 0)/(gamma + xi)
