# Krishna Iyer (20)–(30). Constant rates let a count fall below zero, so these are the moments of a free walk.
# queue-mean.yaml tries the same mean on the queue.
kind: population
initial: {a: 1, b: 0}
transitions:
  - {rate: lambda, set: {a: a + 1}}
  - {rate: mu, set: {a: a - 1, b: b + 1}}
  - {rate: mu, set: {b: b - 1}}
claims:
  - mean(a,t) = (lambda - mu) t + 1 # proved
  - variance(b,t) = mu t # refuted
  - variance(b,t) = 2 mu t # proved
