# The (1,7) and (2,7) constraints of magnetic recording. For fair bits, 1 / cost is the code rate.
title: Run-length channels
sweep:
  d: [1, 2]
  L: {from: 1, to: 10}
source: {type: uniform, alphabet: 2}
channel: {type: runlength, d: d, k: 7}
codes:
  - {type: csiszar, block: L}
  - {type: arithmetic}
monte_carlo: {letters: 3e4, trials: 8, seed: 1}
plots:
  - {x: L, y: cost}
