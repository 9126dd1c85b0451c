# Fewer iterations are not less time: which family of methods is cheapest as n grows?
name: cpu-cost
dimensions: {from: 12, to: 272}
starts: {count: 20}
problems:
  - {label: ellipsoid, name: ellipsoid, condition: 1000, rotation: pairs, shift: random}
  - laplacian
methods:
  - gradient-descent
  - {label: heavy-ball, name: heavy-ball, momentum: optimal}
  - {label: nesterov, name: nesterov, restart: gradient}
  - memory-gradient
  - conjugate-gradient
  - multi-step
  - variable-metric
  - lbfgs
  - newton
  - r-algorithm
stop: {rule: gradient, tolerance: 1e-6, max-iterations: 300000}
