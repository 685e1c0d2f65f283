# Krishna Iyer (20)–(23) give (λ − μ)t + 1 as the mean length of a queue that starts with one customer.
# At λ = 1, μ = 2 and t = 1 that is 0, although the queue then holds one customer with a chance above 1/4.
kind: birth-death
birth: 1
death: 2
claims:
  - P(1,1,1) <= (1 - 2)*1 + 1 # refuted
  - P(1,1,1) > 1/4 # proved
