title: Cyclic lattice sources
claim:
  citation: Savari 1996, Theorem B.5 and Example B.1
  statement: >-
    In this source a letter costs a multiple of ln 2, but a return to any state costs a multiple of
    2 ln 2. Even and odd levels of the tree then hold different states, so the counts of strings and
    the law at parsing points depend on the parity of the last level and never settle.
unit: nats
sweep:
  odd: [0, 1]
  f: [1/5, 2/5, 3/5, 4/5]               # about this part of level m is expanded, from state 0
  j: {from: 2, to: 18, step: 2}
define:
  m: 2 * j + odd
  d: ln(2)
  H: 4/3 * d
  on: (2 - odd) / 3                     # the stationary mass of the states on level m
  # The limits B.27 and B.28: the other states are one level down, and these are two.
  before: 2 * d * ((1 - on) * exp(-d) + on * exp(-2 * d)) / (1 - exp(-2 * d))
  after: 2 * d * ((1 - on) * exp(-d) + on) / (1 - exp(-2 * d))
  M: 2 * floor(2^m * (before + f * (after - before)) / H) + 1
source: {type: markov, transitions: [[1/4, 1/4, 1/2], [1/4, 1/4, 1/2], [1/2, 1/2, 0]]}
codes:
  - {type: tunstall, size: M, with: [cutoff, parse_transition]}
  - {type: khodak, label: below, threshold: 2^(m - 1), with: [inner_nodes]}
  - {type: khodak, label: through, threshold: 2^m, with: [inner_nodes]}
checks:
  - name: The cycles have twice the span of the letters
    value: source.lattice_span
    equals: 2 * d
    control: d
  - name: The strings below a level number as in B.27
    value: H * below.inner_nodes[0] / 2^m
    tends_to: before
    within: 1e-6
    control: d / (exp(d) - 1)
  - name: The strings up to a level number as in B.28
    value: H * through.inner_nodes[0] / 2^m
    tends_to: after
    within: 1e-6
    control: d * exp(d) / (exp(d) - 1)
  - name: The cutoff follows B.26
    value: tunstall.cutoff[0] - ln(M) + ln(before + H * ((M - 1) / 2 - below.inner_nodes[0]) / 2^m)
    tends_to: ln(H / 2)
    within: 1e-6
    control: ln(H)
  - name: Phrases from state 0 end in state 2 as B.25 says
    value: tunstall.parse_transition[2]
    tends_to: (1 - odd) * f / 2 + odd * (1 - f) / 2
    within: 1e-6
    control: 1/4                        # equation 2.15
  - name: The asymptotic column, which takes the theorem on to the excess, is reached
    value: tunstall.excess
    tends_to: tunstall.excess.asymptotic
    within: 1e-6
    control: ln(2 / H) - 2 * d^2 / (2 * H) + ln(d + f * d) + d / 2 - f * d      # Theorem B.3
plots:
  - x: m + f
    y: parse_transition[2]
    subjects: [tunstall]
    along: f
    where: j == 18
    x_label: levels expanded
    y_label: probability that a phrase from state 0 ends in state 2
thorough:
  sweep: {f: {from: 0.1, to: 0.9, step: 0.1}, j: {from: 2, to: 50, step: 2}}
