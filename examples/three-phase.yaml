# A reversible phase process: the roots are real and distinct, as Yechiali's theorem says.
kind: modulated
arrival: [1, 2, 5]
service: [6, 4, 3]
switching:
  - [0, 2, 0]
  - [1, 0, 1]
  - [0, 3, 0]
