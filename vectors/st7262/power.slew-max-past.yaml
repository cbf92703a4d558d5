version: 1
panel: st7262
recipe: {violate: "power.slew:max"}
expect:
  verdict: fail
  fail: [power.slew]
  warn: []
  diagnoses: []
  measured:
    power.slew: {max: 20.000000001 ms}
