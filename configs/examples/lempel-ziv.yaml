# One pass over the longest text gives every length. LZ78 also has an exact value while the text is
# short, and a prediction at any length.
title: The Lempel-Ziv codes on a biased coin
sweep:
  n: [30, 100, 300, 1000, 3000, 1e4, 3e4, 1e5, 3e5, 1e6]
source: {type: memoryless, probabilities: [0.3, 0.7]}
codes:
  - {type: lz78}
  - {type: lzw}
  - {type: lz77, window: 2^12, when: n > 2^12}
monte_carlo: {letters: n, trials: 16}
plots:
  - {x: n, y: redundancy, log: xy}
