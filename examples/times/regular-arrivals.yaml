# Kendall 1953. The time in the system is exponential, whatever the distribution between arrivals.
title: Arrivals after two stages
kind: gm1
interarrival: erlang(2, 2*lambda)
service: mu
claims:
  - mean(sojourn^2) = 2*W^2
  - arriving(n == 0) = 1/(mu*W)
