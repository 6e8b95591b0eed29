# Shannon's telegraph: a dot costs 2, a dash 4, a letter space 3 and a word space 6.
# State 1 follows a space, and there no space may be sent.
title: Shannon's telegraph
sweep:
  L: {from: 1, to: 8}
source: {type: memoryless, probabilities: [0.5, 0.3, 0.2]}
channel:
  type: finite_state
  costs: [[2, 4, 3, 6], [2, 4, inf, inf]]
  next: [[0, 0, 1, 1], [0, 0, 1, 1]]
codes:
  - {type: csiszar, block: L}
  - {type: arithmetic}
monte_carlo: {letters: 5e4, trials: 8, seed: 1}
plots:
  - {x: L, y: cost}
