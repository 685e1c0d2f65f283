# Gallager, Discrete Stochastic Processes, Exercise 6.21: the class of the customer in service is drawn as the service starts.
title: Two classes that share one rate of service
kind: mg1
arrival: lambda1 + lambda2
service: hyperexponential(lambda1/(lambda1 + lambda2), mu, lambda2/(lambda1 + lambda2), mu)
claims:
  - L = (lambda1 + lambda2)/(mu - lambda1 - lambda2)
