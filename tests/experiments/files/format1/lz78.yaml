source: {type: uniform, alphabet: 256}
codes: [{type: lz78}]
