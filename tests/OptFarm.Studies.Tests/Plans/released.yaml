# Every built-in option at the default with which it was released, as a resolved study spells it out. Each label is the text
# that the entry adds to a run's id. Stored results rest on both, so add lines for new options and never edit one.
starts: {count: 30, range: [-2, 2]}
problems:
  - {label: ellipsoid, name: ellipsoid, condition: 100, rotation: none, shift: none}
  - {label: weighted-abs, name: weighted-abs, condition: 100}
  - label: "formula<a*x[1]^2 + x[2]^2; x[1] + x[2] - 1 <= 0; minimum 0; minimizer 0, 0>(a=1E-05)"
    formula: a*x1^2 + x2^2
    parameters: {a: 1e-5}
    constraints: [x1 + x2 <= 1]
    minimum: 0
    minimizer: [["0", "0"]]
methods:
  - label: gradient-descent
    name: gradient-descent
    step: {name: armijo, shrink: 0.5, c1: 0.0001}
    gradient: {name: exact}
    penalty: {name: exterior, r: 1, factor: 10, tolerance: 1e-6}
  - {label: "heavy-ball(step=constant(relaxation=1))", name: heavy-ball, momentum: 0.9}
  - {label: "nesterov(step=constant(relaxation=1))", name: nesterov, momentum: schedule, restart: never}
  - {label: memory-gradient, name: memory-gradient, inner-tolerance: 1e-8, step: armijo}
  - {label: "conjugate-gradient(step=wolfe(c2=0.1))", name: conjugate-gradient, beta: polak-ribiere-plus, restart: never}
  - {label: "conjugate-gradient(beta=formula(formula=gy/dy),step=wolfe(c2=0.1))", name: cg, beta: {formula: gy / dy}}
  - {label: multi-step, name: multi-step, steps: 3, coefficients: gradient, restart: never, step: exact}
  - {label: "variable-metric(step=wolfe(c2=0.9))", name: variable-metric, update: bfgs, restart: never}
  - {label: "variable-metric(restart=n,step=wolfe(c2=0.1),update=pearson-2)", name: variable-metric, update: pearson-2}
  - {label: "lbfgs(step=wolfe(c2=0.9))", name: lbfgs, memory: 6, step: {name: wolfe, c1: 0.0001}}
  - {label: newton, name: newton, step: armijo}
  - {label: r-algorithm, name: r-algorithm, dilation: 3, step: {name: shor, size: 1, shrink: 0.9, grow: 1.1}}
  - {label: "newton(step=fixed-distance)", name: newton, step: {name: fixed-distance, size: 0.1, jitter: 0, decay: 1}}
  - {label: "newton(step=halving)", name: newton, step: {name: halving, size: 1, shrink: 0.5, reset: never}}
  - {label: "newton(step=adaptive)", name: newton, step: {name: adaptive, size: 1, shrink: 0.5, grow: 1.5, reset: never}}
  - {label: "newton(step=random)", name: newton, step: {name: random, a: 0.25, b: 0.75}}
  - {label: "newton(step=goldstein)", name: newton, step: {name: goldstein, a: 0.25, b: 0.75}}
  - {label: "newton(step=hager-zhang)", name: newton, step: {name: hager-zhang, c1: 0.1, c2: 0.9, epsilon: 1e-6}}
  - {label: "newton(step=barzilai-borwein)", name: newton, step: {name: barzilai-borwein, memory: 10}}
  - {label: "newton(step=minimal-residual)", name: newton, step: {name: minimal-residual, tolerance: 1e-6}}
  - {label: "newton(step=golden-section)", name: newton, step: {name: golden-section, swann: 0.1, tolerance: 1e-6}}
  - {label: "newton(step=fibonacci)", name: newton, step: {name: fibonacci, swann: 0.1, tolerance: 1e-6}}
  - {label: "newton(step=dsc-powell)", name: newton, step: {name: dsc-powell, swann: 0.1, tolerance: 1e-6}}
  - {label: "newton(step=brent)", name: newton, step: {name: brent, swann: 0.1, tolerance: 1e-6}}
  - {label: "newton(step=grid)", name: newton, step: {name: grid, spacing: 0.01, max: 1}}
  - {label: "newton(gradient=central)", name: newton, gradient: central}
  - {label: "newton(penalty=barrier)", name: newton, penalty: {name: barrier, form: log, r: 1, factor: 10, tolerance: 1e-7}}
stop: {label: stop, rule: gradient, tolerance: 1e-6, max-iterations: 100000, solved-gap: 0.0001}
