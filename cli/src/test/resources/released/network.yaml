title: A central server
kind: network
population: 12
nodes:
  - {name: terminals, service: 1/5, servers: inf}
  - {name: processor, service: 20}
  - {name: fast, service: 10}
  - {name: slow, service: 5}
routing:
  - [0, 1, 0, 0]
  - [0.1, 0, 0.6, 0.3]
  - [0, 1, 0, 0]
  - [0, 1, 0, 0]
claims:
  - utilization(fast) = utilization(slow)
  - L(terminals) = 5 throughput(terminals)
