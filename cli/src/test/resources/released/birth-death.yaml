kind: birth-death
title: A queue with impatient customers
birth: 5
death: 2*min(n, 2) + 0.3*max(n - 2, 0)
servers: 2
claims:
  - 5 = 2 (L - Lq) + 0.3 Lq
