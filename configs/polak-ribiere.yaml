# How close does Polak–Ribière come with the plainest line search, the best α of 0, 0.01, … 0.99?
# The exact step stands beside it as the yardstick.
name: polak-ribiere
problems: [exponential-bowl, exponential-bowl-tilted]
starts: standard
methods:
  - {label: grid, name: conjugate-gradient, beta: polak-ribiere, restart: 3, step: grid}
  - {label: exact, name: conjugate-gradient, beta: polak-ribiere, restart: 3, step: exact}
stop: {rule: gradient, tolerance: [1e-2, 1e-4, 1e-6]}
