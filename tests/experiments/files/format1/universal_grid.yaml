source: {type: memoryless, probabilities: [0.55, 0.45]}
codes: [{type: universal_grid, size: 2^16}]
