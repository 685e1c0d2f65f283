kind: birth-death
birth: 1
death: 2
discipline: lcfs-preemptive
