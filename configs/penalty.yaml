# What does the first weight R of an exterior penalty cost, from inside the region and from outside?
# The ring is not convex and has a second local minimum. The wide disc holds the unconstrained
# minimum, so there the penalty should change nothing once the run is inside.
name: penalty
problems:
  - {label: disc-inside, name: power-on-disc, starts: {points: [[-0.2, 0]]}}
  - {label: disc-outside, name: power-on-disc, starts: {points: [[-1.2, -1], [2, 0.3]]}}
  - {label: ring-inside, name: power-on-ring, starts: {points: [[-0.6, -0.5]]}}
  - {label: ring-outside, name: power-on-ring, starts: {points: [[-1.2, -1], [2, 0.3]]}}
  - label: wide-disc
    formula: (10*(x1 - x2)^2 + (x1 - 1)^2)^4
    constraints: ["x1^2 + x2^2 <= 4"]
    minimum: 0
    minimizer: 1
    starts: {points: [[-1.2, 0], [2, 2]]}
methods:
  - label: pearson-3
    name: pearson-3
    penalty: {name: exterior, r: [0.01, 0.1, 1, 10, 100, 1000, 10000]}
