# What it costs a variable-to-fixed code not to know the source: Tunstall's excess stays bounded,
# and that of the two universal codes grows as half of log2 k.
title: Universal dictionaries against Tunstall's
sweep:
  k: [9, 16, 25, 36, 49, 64, 81, 100]
source: {type: memoryless, probabilities: [0.3, 0.7]}
codes:
  - {type: tunstall, size: 2^k}
  - {type: universal_grid, size: 2^k}
  - {type: nissenbaum_feder, size: 2^k}
monte_carlo: {letters: 5e4, trials: 8}
plots:
  - {x: k, y: excess, log: x}
