# Does Fletcher–Reeves gain from forgetting its direction every n steps?
name: restarts
problems:
  - {name: rosenbrock, starts: {points: [[-1.2, 1]]}}
  - {name: powell-singular, starts: {points: [[3, -1, 0, 1]]}}
  - {name: cubic-valley, starts: {points: [[-1.2, 1]]}}
  - {name: mean-valley-3d, starts: {points: [[-1.2, 2, 0]]}}
methods:
  - {label: fletcher-reeves, name: conjugate-gradient, beta: fletcher-reeves, restart: [never, n], step: exact}
# Tolerances this loose stop well short of f*, so any run that converges counts as solved.
stop: {rule: three-part, tolerance: [1e-2, 1e-3, 1e-4, 1e-5], solved-gap: 1}
