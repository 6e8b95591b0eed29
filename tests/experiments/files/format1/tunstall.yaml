source: {type: file, path: text.txt}
codes: [{type: tunstall, size: 2^10}]
