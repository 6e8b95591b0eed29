source: {type: uniform, alphabet: 26}
codes: [{type: lz77, window: 64}]
