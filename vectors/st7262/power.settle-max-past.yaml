version: 1
panel: st7262
recipe: {violate: "power.settle:max"}
expect:
  verdict: pass
  fail: []
  warn: [power.settle]
  diagnoses: []
  measured:
    power.settle: {max: 20.000000001 ms}
