# How do the main method families scale when n runs to the tens of thousands, and 400 starts make the intervals tight?
#
#   optfarm check configs/overnight.yaml --estimate
#   optfarm run configs/overnight.yaml --max-time 8h
#
# Small dimensions run first, so whatever the night allows is a whole study of smaller range.
# The same command goes on where it stopped.
name: overnight
seed: 2026
dimensions: {from: 12, to: 24576}
starts: {count: 400, range: [-2, 2]}
problems:
  - rosenbrock
  - {name: ellipsoid, condition: [100, 10000], rotation: pairs, shift: random}
  - laplacian
methods:
  - {label: barzilai-borwein, name: gradient-descent, step: barzilai-borwein}
  - {name: conjugate-gradient, beta: [polak-ribiere-plus, hager-zhang]}
  - {name: lbfgs, memory: [3, 6, 20]}
  - newton
stop: {rule: gradient, tolerance: 1e-6, max-iterations: 200000}
