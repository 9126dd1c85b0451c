# How do iterations and CPU time grow with the dimension, and which method is cheapest?
name: scaling
seed: 2026
dimensions: {from: 12, to: 1086}   # 12, 17, 24, 34, … 1086
starts: {count: 30, range: [-2, 2]}
problems:
  - rosenbrock
  - {label: ellipsoid, name: ellipsoid, condition: 10000, rotation: pairs, shift: random}
  - laplacian
methods:
  - lbfgs
  - {label: cg, name: conjugate-gradient}
  - {label: cg-restarted, name: conjugate-gradient, beta: fletcher-reeves, restart: powell}
  - {label: barzilai-borwein, name: gradient-descent, step: barzilai-borwein}
stop: {rule: gradient, tolerance: 1e-6, max-iterations: 200000}
