# Example 6.1 of Drmota and Szpankowski (2017), run to its end, encoded and decoded.
title: Khodak's variable-to-variable code
source: {type: memoryless, probabilities: [2/3, 1/3]}
codes:
  - {type: khodak_vv, epsilon: 0.4, with: [step_extra, step_probability]}
  - {type: khodak_vv, label: signed, construction: signed, denominator: 5}
monte_carlo: {letters: 2e5, trials: 8, seed: 1}
plots: []
