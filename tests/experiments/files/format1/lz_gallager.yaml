source: {type: uniform, alphabet: 3}
codes: [{type: lz_gallager}]
