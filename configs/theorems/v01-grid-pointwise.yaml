title: The grid code on single texts
claim:
  citation: Visweswariah, Kulkarni and Verdú 2001, Theorem 3
  statement: >
    For large M and any text longer than M, the grid code's rate exceeds the text's empirical
    entropy by at most 5 a log(e) / (2 sqrt(log M)) + a (k (a - 1) + 1) log log M / log M.
sweep:
  p: [0.001, 0.1, 0.5]
  k: {from: 6, to: 16, step: 2}
# A small p gives nearly periodic and nearly constant texts, which the grid fits worst.
source: {type: markov, transitions: [[p, 1 - p], [1 - p / 2, p / 2]]}
codes:
  - type: universal_grid
    label: chain
    size: 2^k
    with: &rows [pointwise_redundancy, pointwise_bound, pointwise_margin]
  - type: universal_grid
    label: coin
    size: 2^k
    source: {type: memoryless, probabilities: [1 - p, p]}
    with: *rows
monte_carlo: {letters: 1e5, trials: 4, seed: 1}
checks:
  - name: Theorem 3 with one state, on every trial
    value: coin.pointwise_margin.measured
    at_most: 0
    eventually: true
    control: -coin.pointwise_bound.measured + 1 / k
  - name: Theorem 3 with two states, on every trial
    value: chain.pointwise_margin.measured
    at_most: 0
    eventually: true
    control: -chain.pointwise_bound.measured + 1 / k
plots:
  - x: k
    y: pointwise_redundancy
    where: p == 0.1
    log: y
    x_label: log2 M
    curves: [{label: bound for one state, y: coin.pointwise_bound.measured}]
thorough:
  sweep: {k: {from: 6, to: 22, step: 1}}
  monte_carlo: {letters: 5e6}
