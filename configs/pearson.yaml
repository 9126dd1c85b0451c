# With values of f alone, which settings make Pearson's third method cheapest?
# Each entry varies one setting; the others stay at central differences with h = 1e-4, DSC–Powell to 0.01 from
# Swann's parameter 0.1, and a restart every n steps, without which inexact steps can collapse H. Compare f_evals.
name: pearson
problems: [power]
starts: {points: [[-1.2, 0]]}
methods:
  - label: differences
    name: pearson-3
    restart: n
    gradient: {name: [forward, backward, central], h: [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6]}
    step: {name: dsc-powell, tolerance: 1e-2}
  - label: line-search
    name: pearson-3
    restart: n
    gradient: {name: central, h: 1e-4}
    step: {name: [dsc-powell, golden-section], tolerance: [1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6]}
  - label: bracket
    name: pearson-3
    restart: n
    gradient: {name: central, h: 1e-4}
    step: {name: dsc-powell, tolerance: 1e-2, swann: [0.001, 0.01, 0.1, 0.3, 1]}
stop: {rule: gap, tolerance: 1e-12, max-iterations: 1000}
