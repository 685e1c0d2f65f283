# MAP/PH/1. Arrivals have D0 = [[-4, 1], [1, -2]] and D1 = [[2, 1], [0, 1]]. Service starts in stage 1 at rate 8, and
# with probability 1/2 needs stage 2 at rate 4. An empty queue has only the two phases of the arrivals.
kind: qbd
title: A MAP/PH/1 queue
phases: [a1, b1, a2, b2]
up:
  - [2, 1, 0, 0]
  - [0, 1, 0, 0]
  - [0, 0, 2, 1]
  - [0, 0, 0, 1]
local:
  - [0, 1, 4, 0]
  - [1, 0, 0, 4]
  - [0, 0, 0, 1]
  - [0, 0, 1, 0]
down:
  - [4, 0, 0, 0]
  - [0, 4, 0, 0]
  - [4, 0, 0, 0]
  - [0, 4, 0, 0]
boundary:
  - local: [[0, 1], [1, 0]]
    up: [[2, 1, 0, 0], [0, 1, 0, 0]]
  - down: [[4, 0], [0, 4], [4, 0], [0, 4]]
claims:
  - 1 - level(0) = throughput/4
