# Gallager (6.75). With ρ_j = λ/μ_(j+1), the product for m jobs ends at j = m − 1.
kind: network
nodes:
  - {service: n mu, arrival: lambda}
routing: [[0]]
claims:
  - p(m) = p(0) product(lambda/((j + 1) mu), j, 0, m) # refuted
  - p(m) = p(0) product(lambda/((j + 1) mu), j, 0, m - 1) # proved
