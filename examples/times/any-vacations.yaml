# Fuhrmann and Cooper 1985. Vacations add their mean residual time to the wait.
title: Any service time, and any vacations
kind: mg1
arrival: lambda
service: general(b)
vacation: general(v)
claims:
  - Wq = lambda*b2/(2*(1 - lambda*b1)) + v2/(2*v1)
