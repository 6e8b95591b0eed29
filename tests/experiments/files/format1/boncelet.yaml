source: {type: memoryless, probabilities: [0.55, 0.45]}
codes: [{type: boncelet, size: 2^12}]
