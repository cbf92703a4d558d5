version: 1
panel: st7262
recipe: {boundary: "power.settle:max"}
expect:
  verdict: pass
  fail: []
  warn: []
  diagnoses: []
  pass: [power.settle]
  measured:
    power.settle: {max: 20 ms}
