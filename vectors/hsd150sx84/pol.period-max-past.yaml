version: 1
panel: hsd150sx84
recipe: {violate: "pol.period:max"}
expect:
  verdict: pass
  fail: []
  warn: [pol.period, pol.width]
  measured:
    pol.period: {max: 3 lines}
