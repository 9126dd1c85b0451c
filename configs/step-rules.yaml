# With the direction fixed at −g, how much does the step rule matter?
name: step-rules
dimensions: {from: 12, to: 96}
problems:
  - {label: ellipsoid, name: ellipsoid, condition: 100, shift: random}
  - laplacian
methods:
  - {label: constant, name: gradient-descent, step: constant}
  - {label: halving, name: gradient-descent, step: halving}
  - {label: adaptive, name: gradient-descent, step: adaptive}
  - {label: random, name: gradient-descent, step: random}
  - {label: armijo, name: gradient-descent, step: armijo}
  - {label: exact, name: gradient-descent, step: exact}
  - {label: wolfe, name: gradient-descent, step: wolfe}
  - {label: barzilai-borwein, name: gradient-descent, step: barzilai-borwein}
stop: {rule: distance, tolerance: 1e-4}
