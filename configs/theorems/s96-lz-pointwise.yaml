title: Lempel-Ziv against a text's own entropy
claim:
  citation: Savari 1996, Theorems 4.3 to 4.5
  statement: >
    The redundancy bound holds for each text with its empirical entropy in place of the source's,
    under any fixed next-state function or Markov order. A text of zero empirical entropy costs
    o(1 / ln n) bits a letter.
sweep:
  k: {from: 8, to: 19, step: 1}
source: {type: markov, transitions: [[0.6, 0.3, 0.1], [0.2, 0.7, 0.1], [0.3, 0.2, 0.5]]}
codes:
  - {type: lz78, with: &rows [pointwise_redundancy, pointwise_bound, pointwise_margin]}
  - {type: lzw, with: *rows}
  - {type: lz_gallager, with: *rows}
  - {type: lzw, label: order_2, order: 2, with: *rows}
  - {type: lz78, label: order_0, order: 0, with: *rows}
  - {type: lzw, label: zeros, source: &zeros {type: memoryless, probabilities: [1, 0]}, with: *rows}
monte_carlo: {letters: 2^k, trials: 8, seed: 1}
checks:
  - name: Theorem 4.3 for the three codes, on every trial
    value: >-
      max(max(lz78.pointwise_margin.measured, lzw.pointwise_margin.measured),
      lz_gallager.pointwise_margin.measured)
    at_most: 0
    eventually: true
    control: -0.15
  - name: Theorem 4.4, on a string of zeros
    value: zeros.pointwise_redundancy.measured * k * ln(2)
    tends_to: 0
    within: 0.6
    control: 2
  - name: That string has sqrt(2 n) phrases
    value: zeros.phrases.measured
    equals: sqrt(2 * 2^k)
    within: 1
    control: sqrt(2^k)
  - name: Theorem 4.5 for orders 0 and 2, on every trial
    value: max(order_0.pointwise_margin.measured, order_2.pointwise_margin.measured)
    at_most: 0
    eventually: true
    control: -0.3
plots:
  - x: k
    y: pointwise_redundancy
    subjects: [lz78, lzw, lz_gallager, zeros]
    x_label: log2 n
    curves:
      - {label: bound for LZ78 and Gallager, y: lz78.pointwise_bound.measured}
      - {label: bound for LZW, y: lzw.pointwise_bound.measured}
thorough:
  sweep: {k: {from: 8, to: 25, step: 1}}
