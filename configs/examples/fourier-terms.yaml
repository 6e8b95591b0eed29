# With log-odds 1/2 the odd harmonics die out as the block grows, and the even ones never do.
title: The Fourier terms of Shannon's excess
sweep:
  n: {from: 1, to: 40}
source: {type: memoryless, weights: [1, sqrt(2)]}
codes:
  - {type: shannon, block: n}
analyses:
  - {type: fourier, block: n, harmonics: 12, with: [term, amplitude]}
plots:
  - x: n
    y: partial_sum
    columns: [exact, lower_bound, upper_bound]
    curves: [{label: Shannon's excess, y: shannon.excess}]
    title: Twelve harmonics, and Vaaler's bounds
  - {x: index, y: amplitude, where: n == 1 or n == 40, x_label: harmonic}
