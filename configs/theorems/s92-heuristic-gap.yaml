title: The heuristic can be arbitrarily far from optimal
claim:
  citation: Savari 1992, 3.17 to 3.19
  statement: >-
    For 2^k equally likely symbols, and a cheap letter whose share q = 2^(-C c) is at most 16/27,
    the heuristic gives all words k letters. Its distance from the best code then grows in
    proportion to k.
sweep:
  q: [0.55, 16/27, 0.6]
  k: {from: 1, to: 12}
define:
  slope: -log2(q * (1 - q)) / 2 - 1
source: {type: uniform, alphabet: 2^k}
channel: {type: memoryless, costs: [-log2(1 - q), -log2(q)]}
codes:
  - {type: cost_huffman}
  - {type: varn}
checks:
  - name: Up to 16/27 all words have k letters
    where: q <= 16/27
    value: cost_huffman.cost
    equals: k * (1 + slope)
    control: varn.cost
  - name: Just past 16/27 they do not
    where: q > 16/27 and k >= 3
    value: abs(cost_huffman.cost - k * (1 + slope))
    at_least: 1e-9
    control: 1
  - name: The gap is at least 3.19
    where: q <= 16/27
    value: cost_huffman.cost - varn.cost
    at_least: k * slope + log2(1 - q)
    control: k * slope
  - name: It grows at the rate that 3.19 gives
    where: q == 16/27
    value: (cost_huffman.cost - varn.cost) / (k * slope)
    tends_to: 1
    within: 0.3
    control: 0
plots:
  - {x: k, y: excess_cost, where: q == 16/27, columns: [exact]}
thorough:
  sweep: {k: {from: 1, to: 16}}
