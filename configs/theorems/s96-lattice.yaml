title: Tunstall's excess oscillates on a lattice
claim:
  citation: Savari 1996, Theorems B.2 and B.3
  statement: >-
    When all self-informations are multiples of a span d, the tree grows a whole level of tied
    strings at a time. The excess then has no limit. It follows a periodic function of x, the part
    of the last level that has been expanded.
unit: nats
sweep:
  f: {from: 0.05, to: 0.95, step: 0.15}      # about this part of level m is expanded
  m: {from: 6, to: 46, step: 5}
define:
  d: ln(2)
  H: 3/2 * d
  h2: 5/2 * d^2
  M: 2 * floor(2^m * (1 + f) * d / H) + 1
source: {type: unifilar, emit: [[1/2, 1/4, 1/4], [1/4, 1/4, 1/2]], next: [[0, 0, 1], [0, 1, 1]]}
codes:
  - {type: tunstall, size: M, with: [cutoff, state_information]}
  - {type: khodak, label: below, threshold: 2^(m - 1), with: [inner_nodes]}
  - {type: khodak, label: through, threshold: 2^m, with: [inner_nodes]}
checks:
  - name: The strings below a level number as in B.4
    value: H * below.inner_nodes[0] / 2^m
    tends_to: d / (exp(d) - 1)
    within: 1e-6
    control: 1
  - name: The strings up to a level number as in B.5
    value: H * through.inner_nodes[0] / 2^m
    tends_to: d * exp(d) / (exp(d) - 1)
    within: 1e-6
    control: 1
  - name: The cutoff follows B.3
    value: tunstall.cutoff[0] - ln(M) + ln(d / (exp(d) - 1) + H * ((M - 1) / 2 - below.inner_nodes[0]) / 2^m)
    tends_to: ln(H / 2)
    within: 1e-6
    control: ln(H)
  - name: A phrase's entropy follows B.6
    for_each: source.stationary
    value: tunstall.state_information[index] - ln(M) + ln(d / (exp(d) - 1) + f * d) + d / 2 - f * d
    tends_to: ln(H / 2) + h2 / (2 * H)
    within: 1e-6
    control: ln(H / 2) + h2 / (2 * H) + d / 2
  - name: The excess follows Theorem B.3
    value: tunstall.excess
    tends_to: ln(2 / H) - h2 / (2 * H) + ln(d / (exp(d) - 1) + f * d) + d / 2 - f * d
    within: 1e-6
    control: ln(2 / H) - h2 / (2 * H)
  - name: The asymptotic column carries the oscillation
    value: tunstall.excess
    tends_to: tunstall.excess.asymptotic
    within: 1e-6
    control: ln(2 / H) - h2 / (2 * H)
plots:
  - x: f
    y: excess
    subjects: [tunstall]
    where: m == 46
    curves: [{label: without a lattice, y: ln(2 / H) - h2 / (2 * H)}]
    x_label: part of the last level that is expanded
thorough:
  sweep: {f: {from: 0.05, to: 0.95, step: 0.05}, m: {from: 6, to: 101, step: 5}}
