version: 1
panel: st7262
recipe: {boundary: "power.slew:max"}
expect:
  verdict: pass
  fail: []
  warn: []
  diagnoses: []
  pass: [power.slew]
  measured:
    power.slew: {max: 20 ms}
