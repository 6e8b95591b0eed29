title: Bounds on Varn's code for any alphabet
claim:
  citation: Savari 1992, 2.9 and 2.29 to 2.36
  statement: >-
    Exhaustive codes on the cheapest letters bound the cost of Varn's code from above. In 2.32 and
    2.35, (alpha - 1)! must be (alpha + 1)!, and in 2.35 the power of e must divide.
sweep:
  c: [1, 3, 8]
  a: {from: 2, to: 2000, points: 25, scale: log}
define:
  K: 2 * a + 3
  g: 2 + c
source: {type: uniform, alphabet: K}
channel: {type: memoryless, costs: [c, 1, 1]}
codes:
  - {type: varn, with: [averaging_bound, factorial_bound, integral_bound]}
  - type: varn
    label: exhaustive
    exhaustive: true
    with: [last_inner_cost, factorial_bound, integral_bound]
checks:
  - name: The bound from averages (2.9)
    value: varn.cost
    at_most: varn.averaging_bound
    control: 0.8 * varn.averaging_bound
  - name: The last node expanded (2.30)
    value: exhaustive.last_inner_cost
    at_least: log2(2 * a + 2^(channel.capacity * c)) / channel.capacity - c
    at_most: log2(2 * a + 1) / channel.capacity
    control: log2(a + 1) / channel.capacity
  - name: 2.34 with (alpha - 1)!
    form: printed
    expect: refuted
    value: exhaustive.cost
    at_most: exhaustive.factorial_bound - 2 * log2(a * (a + 1)) / (K * channel.capacity)
  - name: 2.34 with (alpha + 1)!
    form: corrected
    value: exhaustive.cost
    at_most: exhaustive.factorial_bound
    control: exhaustive.factorial_bound - 1
  - name: 2.35 with the factor e^(alpha - 1) is the bound that 2.33 gives
    form: printed
    expect: refuted
    value: K * exhaustive.integral_bound
    equals: >-
      (a + 1) * g + 2 + 2 * log2(K^(a + 3/2) / 5^(5/2) * e^(a - 1)) / channel.capacity
  - name: 2.35 with the divisor e^(alpha - 1) bounds the cost
    form: corrected
    value: K * exhaustive.cost
    at_most: >-
      (a + 1) * g + 2 + 2 * log2(K^(a + 3/2) / 5^(5/2) / e^(a - 1)) / channel.capacity
    control: >-
      (a + 1) * g + 2 + 2 * log2(K^(a + 3/2) / 5^(5/2) / e^(2 * a)) / channel.capacity
  - name: The best alphabet bounds the code that need not be exhaustive (2.36)
    value: varn.cost
    at_most: min(varn.factorial_bound, varn.integral_bound)
    control: varn.cost.lower_bound
plots:
  - {x: K, y: excess_cost, where: c == 8, columns: [exact, asymptotic, upper_bound], log: x}
thorough:
  sweep: {a: {from: 2, to: 2000}}
