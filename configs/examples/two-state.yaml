# The source of Savari 1996, Examples 2.1 and 2.2: long runs of zeros and long runs of ones.
title: Dictionaries for a two-state source
sweep:
  k: [2, 3, 4, 6, 8, 10, 12, 14, 16, 24, 32, 40, 48, 64, 80, 96, 128, 192, 256, 384, 512, 1024]
define: {stay: 0.99}
source: {type: markov, transitions: [[stay, 1 - stay], [1 - stay, stay]]}
codes:
  - {type: tunstall, size: 2^k, label: one per state}
  - {type: merged_tunstall, size: 2^k, label: one for both, when: k <= 16}
monte_carlo: {letters: 1e6, trials: 16, seed: 1}      # the coder stores its words, so stops at 2^22
plots:
  - {x: k, y: excess, log: x, x_label: log2 of the dictionary size}
  - {x: k, y: redundancy, log: xy, x_label: log2 of the dictionary size}
