source: {type: memoryless, probabilities: [0.55, 0.45]}
codes: [{type: nissenbaum_feder, size: 2^32, estimator: ctw, depth: 8, reset: false}]
