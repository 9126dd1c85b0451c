# What do the step rules do, step by step? Each goes down an ellipse, the same ellipse turned by 45 degrees, and
# Rosenbrock's valley. The report draws every path over the level lines, and f - f* against the iteration.
# Three rules fail in the valley: the constant step is too long for it, the fixed distances shrink too soon, and
# minimal-residual stalls where no step along -g makes the gradient smaller.
name: trajectories
dimensions: 2
starts: {points: [[-1.2, 1]]}
problems:
  - {label: ellipse, name: ellipsoid, condition: 5}                           # x^2 + 5y^2
  - {label: turned-ellipse, name: ellipsoid, condition: 5, rotation: pairs}
  - rosenbrock
methods:
  - {label: constant, name: gradient-descent, step: {name: constant, size: 0.15}}
  - {label: halving, name: gradient-descent, step: halving}
  - {label: adaptive, name: gradient-descent, step: adaptive}
  - {label: random, name: gradient-descent, step: random}
  - {label: armijo, name: gradient-descent, step: armijo}
  - {label: wolfe, name: gradient-descent, step: wolfe}
  - {label: fixed-distance, name: gradient-descent, step: {name: fixed-distance, size: 0.3, decay: 0.95}}
  - {label: exact, name: gradient-descent, step: exact}
  - {label: minimal-residual, name: gradient-descent, step: minimal-residual}
  - {label: conjugate-gradient, name: conjugate-gradient, step: exact}
stop: {rule: gradient, tolerance: 1e-5}
