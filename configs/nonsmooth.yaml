# On functions with kinks, how much does Shor's space dilation gain over plain subgradient steps?
# A subgradient does not vanish near a kink, so runs stop on f − f*.
name: nonsmooth
dimensions: {from: 12, to: 68}
starts: {count: 10}
problems: [weighted-abs, max-square]
methods:
  - {label: subgradient, name: gradient-descent, step: {name: fixed-distance, size: 1, decay: [0.99, 0.999, 0.9999]}}
  - r-algorithm
stop: {rule: gap, tolerance: 1e-4, max-iterations: 200000}
