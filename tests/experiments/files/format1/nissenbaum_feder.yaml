source: {type: file, path: text.txt}
codes: [{type: nissenbaum_feder, size: 2^64, reset: false}]
