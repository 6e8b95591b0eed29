title: The code of Nissenbaum and Feder on single texts
claim:
  citation: Visweswariah, Kulkarni and Verdú 2001, Theorems 5 and 6
  statement: >
    For large M the rate on any long text exceeds its empirical entropy by at most a constant times
    log log M / log M. Without resets the constant is 1.
sweep:
  p: [0.1, 0.3, 0.5]
  k: [8, 12, 16, 20, 24, 32]
source: {type: markov, transitions: [[1 - p, p], [0.6, 0.4]]}
codes:
  - type: nissenbaum_feder
    label: reset
    size: 2^k
    source: {type: memoryless, probabilities: [1 - p, p]}
    with: &rows [pointwise_redundancy, pointwise_bound, pointwise_margin]
  - {type: nissenbaum_feder, label: chain_reset, size: 2^(k / 4 + 6), with: *rows}
  - {type: nissenbaum_feder, label: adaptive, size: 2^k, reset: false, with: *rows}
monte_carlo: {letters: 4e4, trials: 4, seed: 1}
checks:
  - name: Theorem 5 with one state, on every trial
    value: reset.pointwise_margin.measured
    at_most: 0
    eventually: true
    control: -0.98 * reset.pointwise_bound.measured
  - name: Theorem 5 with two states, on every trial
    value: chain_reset.pointwise_margin.measured
    at_most: 0
    eventually: true
    control: -0.98 * chain_reset.pointwise_bound.measured
  - name: Theorem 6, on every trial
    value: adaptive.pointwise_margin.measured
    at_most: 0
    eventually: true
    control: -0.98 * adaptive.pointwise_bound.measured
plots:
  - x: k
    y: pointwise_redundancy
    subjects: [reset, adaptive]
    where: p == 0.3
    log: y
    x_label: log2 M
    curves:
      - {label: Theorem 5, y: reset.pointwise_bound.measured}
      - {label: Theorem 6, y: adaptive.pointwise_bound.measured}
thorough:
  sweep: {k: [8, 12, 16, 24, 32, 48, 64, 80, 96]}
  monte_carlo: {letters: 2e6}
