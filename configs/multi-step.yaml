# Does a fourth step improve on the three-step method, with either kind of coefficients?
name: multi-step
starts: standard
problems:
  - {name: rosenbrock, dimensions: 2}
  - powell-singular
  - himmelblau
  - two-equations
  - mean-valley-3d
  - beale
  - shallow-valley
  - steep-valley
  - cubic-valley
  - powell-singular-40
  - exponential-ridge
  - data-fit
  - wood
methods:
  - {name: multi-step, steps: [3, 4], coefficients: [hessian, gradient]}
stop: {rule: three-part, tolerance: [1e-6, 1e-8], max-iterations: 10000}
