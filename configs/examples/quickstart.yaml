# How far above the entropy is a Tunstall code with 2^k phrases?
title: Tunstall's code on a biased coin
sweep:
  k: {from: 2, to: 16}
source: {type: memoryless, probabilities: [0.3, 0.7]}
codes:
  - {type: tunstall, size: 2^k}
monte_carlo: {letters: 1e6, trials: 16}
