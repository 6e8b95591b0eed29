title: A stored run
sweep: {m: [2, 4, 8]}
source: {type: memoryless, probabilities: [0.3, 0.7]}
codes: [{type: tunstall, size: m}]
monte_carlo: {letters: 1000, trials: 4}
