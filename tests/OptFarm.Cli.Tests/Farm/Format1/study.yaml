# results.db is this study as OptFarm 0.1.0 stored it, first with one random start and then with two, and with the host's name
# and the version's commit replaced. rows.tsv is what the sqlite3 shell read from it. Later releases must open the store and
# resume this study in it, so none of the three files ever changes.
name: format-1
seed: 1
dimensions: [2, 5]
starts: {count: 2, range: [-2, 2]}
problems:
  - {name: ellipsoid, condition: [10, 1000], rotation: pairs, shift: random}
  - {name: rosenbrock, dimensions: 2, starts: {points: [[-1.2, 1], [1, 1]]}}
  - label: яр
    formula: (x1 - 2)^2 + (x2 - x1)^4
    constraints: ["x1^2 + x2^2 <= 0.8"]
methods:
  - lbfgs
  - {label: relaxed, name: gradient-descent, step: {name: constant, relaxation: [1, 2.5]}}
stop: {max-iterations: 300}
