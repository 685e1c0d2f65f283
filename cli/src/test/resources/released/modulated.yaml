kind: modulated
arrival: [1, 3]
service: [4, 2]
switching:
  - [0, 1]
  - [2, 0]
