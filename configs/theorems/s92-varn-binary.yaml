title: Bounds on Varn's code for two letters
claim:
  citation: Savari 1992, 2.18 to 2.24 and Theorem 2.1
  statement: >-
    With two channel letters, the cost of the last node expanded is pinned by Krause's equality.
    Summing gives bounds on the mean cost of K words, and the upper one is always below Krause's.
sweep:
  c: [1, 2, pi, 10]
  K: {from: 3, to: 3000, points: 40, scale: log}
source: {type: uniform, alphabet: K}
channel: {type: memoryless, costs: [c, 1]}
codes:
  - {type: varn, with: [last_inner_cost, factorial_bound]}
checks:
  - name: The last node expanded is not too cheap (2.18)
    value: varn.last_inner_cost
    at_least: log2(K - 2 + 2^(channel.capacity * c)) / channel.capacity - c
    control: log2(K - 1) / channel.capacity
  - name: Nor too dear (2.18)
    value: varn.last_inner_cost
    at_most: log2(K - 1) / channel.capacity
    control: log2(K - 2) / channel.capacity
  - name: The mean cost lies between the bounds 2.24
    value: varn.cost
    at_least: varn.cost.lower_bound
    at_most: varn.factorial_bound
    control: log2(K) / channel.capacity
  - name: The upper bound is below Krause's by the margin of Theorem 2.1
    value: channel.capacity * (c - varn.factorial_bound) + log2(K)
    at_least: >-
      log2(e) - channel.capacity
      + (channel.capacity * c - log2(e) / (12 * K) + log2(2 * K / pi) / 2) / K
    control: log2(e) - channel.capacity + (channel.capacity * c + log2(2 * K / pi) / 2) / K
plots:
  - x: K
    y: excess_cost
    where: c == 2
    columns: [exact, asymptotic, upper_bound]
    curves: [{label: Krause's bound, y: c}]
    log: x
thorough:
  sweep: {K: {from: 3, to: 3000}}
