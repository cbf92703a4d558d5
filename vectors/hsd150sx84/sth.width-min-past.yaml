version: 1
panel: hsd150sx84
recipe: {violate: "sth.width:min"}
expect:
  verdict: fail
  fail: [sth.width]
  warn: []
  measured:
    sth.width: {min: 24.999 ns}
