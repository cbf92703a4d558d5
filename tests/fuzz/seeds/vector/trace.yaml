version: 1
panel: hsd050jdw2-b00
trace: trace.vcd
bindings: {SCK: SCK}
options: {strict: false, waive: [spi.duty], tie: {RESET: 1}, delay: {SDI: 1ns}}
expect:
  warn: [spi.framing]
  measured: {spi.cs_setup: {value: 200, within: 1}}
  registers: {"02:12": 0x35}
