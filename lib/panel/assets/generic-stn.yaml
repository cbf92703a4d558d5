version: 1
name: generic-stn
title: Any monochrome passive-matrix STN panel; it measures the mode and has no limits
receivers: [stn]

options:
  width: auto
  height: auto
  clock_edge: falling
  data_bits: 4
  invert: off

pins:
  CLK: {role: stn_clock, aliases: [CP, CL2, XCK], about: Stores the next pixels of the line}
  LP: {role: stn_latch, aliases: [CL1, LOAD], about: Its fall latches the line and moves the scan down a row}
  FLM: {role: stn_frame, aliases: [YD, FRAME], about: High at the latch of the top row}
  D: {role: stn_data, width: 8, aliases: [DATA], about: "The highest bit is the leftmost pixel, and 1 is dark"}

rules:
  clock.frequency: {unit: MHz}
  clock.period: {unit: ns}
  data.setup: {unit: ns, within_cycle: true}
  data.hold: {unit: ns, within_cycle: true}
  frame.rate: {unit: Hz}
  h.total: {}
  h.active: {}
  h.blank: {}
  v.total: {}
  v.active: {}
  v.blank: {}
  input.unknown: {max: 0, basis: inferred}
