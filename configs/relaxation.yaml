# How do the iterations of gradient descent depend on its constant step, relaxation/L?
# Theory: they fall as 1/relaxation, are fewest just below 2, and beyond 2 the method diverges.
name: relaxation
dimensions: 30
problems: [ellipsoid, laplacian]
methods:
  - label: constant
    name: gradient-descent
    step:
      name: constant
      relaxation: [0.1, 0.2, 0.3, 0.5, 0.75, 1, 1.25, 1.5, 1.75, 1.9, 1.95, 1.98, 1.99, 1.999, 2, 2.01, 2.1, 2.5]
stop: {rule: distance, tolerance: 1e-4}
