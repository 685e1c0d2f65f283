# When the queue empties the server takes vacations of two exponential stages, until it comes back to find work.
kind: rules
title: A queue with multiple vacations
variables: {n: 0..inf, stage: 0..2} # stages of the vacation still to go
initial: {stage: 2}
serving: if(stage == 0, 1, 0)
transitions:
  - {rate: lambda, set: {n: n + 1}}
  - {rate: 2*theta, when: stage == 2 or n > 0, set: {stage: stage - 1}}
  - {rate: 2*theta, when: stage == 1 and n == 0, set: {stage: 2}}
  - {rate: mu, when: stage == 0 and n > 1, set: {n: n - 1}}
  - {rate: mu, when: stage == 0 and n == 1, set: {n: 0, stage: 2}}
claims:
  # The time until service starts is that of M/M/1 plus the mean rest of a vacation.
  - W - 1/mu = lambda/(mu (mu - lambda)) + 3/(4 theta)
