version: 1
name: hsd050jdw2-b00
title: HannStar HSD050JDW2-B00, 5-inch automotive panel, one LVDS link in sync mode, and SPI
datasheet: HSD050JDW2-B00
width: 800
height: 480
receivers: [lvds, parallel, power]

# §6.4.1 note 1: the back porches are fixed, so DE has no say in where the picture lies.
settings:
  mode: sync
  h_back_porch: 16
  v_back_porch: 24

options:
  input: lvds
  mapping: vesa-24
  data_mirror: off
  clock_edge: rising
  hs_polarity: low
  vs_polarity: low
  de_polarity: high
  clock_pause: 10

pins:
  CK1: {role: lvds_clock, aliases: [CLK]}
  D11: {role: lvds_lane0, aliases: [D0]}
  D12: {role: lvds_lane1, aliases: [D1]}
  D13: {role: lvds_lane2, aliases: [D2]}
  D14: {role: lvds_lane3, aliases: [D3]}
  RESET: {role: reset, default: 1}
  STBYB: {role: standby, default: 1}
  BISTEN: {role: self_test, default: 0}
  SHLR: {role: scan_right, default: 1}
  UPDN: {role: scan_down, default: 1}
  VCC: {role: supply, default: 1, aliases: [VDD]}
  BL: {role: backlight, default: 1}
  # The transmitter's input, which `input: parallel` takes in place of the link.
  PCLK: {role: pixel_clock, aliases: [CLK, DCLK]}
  HS: {role: hsync, aliases: [HSYNC]}
  VS: {role: vsync, aliases: [VSYNC]}
  DE: {role: data_enable, aliases: [DEN]}
  R: {role: red, width: 8, aliases: [RED]}
  G: {role: green, width: 8, aliases: [GREEN]}
  B: {role: blue, width: 8, aliases: [BLUE]}

rules:
  clock.frequency: {symbol: 1/TClock, min: 25.03, typ: 27.21, max: 54, unit: MHz, section: 6.4.1}
  clock.period: {symbol: TLVCLYC, min: 9.52, unit: ns, section: 6.2.2}
  clock.running: {max: 0, section: 6.9.4.2, basis: inferred}
  lvds.frequency:
    {symbol: FLVCLYC, min: 15, max: 110, unit: MHz, section: "6.2.2, 6.4.2", tied: [clock.frequency, clock.period]}
  lvds.clock_high:
    {symbol: TLVCH, min: 3.5, typ: 4, max: 4.5, section: 6.2.2, basis: assumed, tied: [lvds.clock_low]}
  lvds.clock_low:
    {symbol: TLVCL, min: 2.5, typ: 3, max: 3.5, section: 6.2.2, basis: assumed, tied: [lvds.clock_high]}
  lvds.position: {symbol: TPOS0..6, min: -0.2, typ: 0, max: 0.2, section: 6.2.2, within_cycle: true}
  lvds.eye: {symbol: TEYEW, min: 0.6, section: 6.2.2, within_cycle: true, tied: [lvds.position]}
  ssc.depth: {symbol: SSCMR, max: 3, unit: "%", section: 6.4.2}
  ssc.frequency:
    symbol: SSCMF
    limits:
      - {min: line_rate, max: 100, clock_below: 40 MHz}
      - {min: line_rate, max: 150, clock_from: 40 MHz}
    unit: kHz
    section: 6.4.2
  frame.rate: {min: 57, typ: 60, max: 63, unit: Hz, section: 6.4.1, basis: assumed}
  h.total: {symbol: TH, min: 855, typ: 872, max: 1200, section: 6.4.1, tied: [h.front_porch]}
  h.sync: {symbol: Thpw, min: 6, typ: 12, max: 254, section: 6.4.1}
  h.back_porch: {symbol: Thbp, min: 16, typ: 16, max: 16, section: 6.4.1}
  h.active: {symbol: THD, min: 800, typ: 800, max: 800, section: 6.4.1}
  h.front_porch: {symbol: Thfp, min: 50, typ: 56, max: 250, section: 6.4.1}
  v.total: {symbol: Tv, min: 488, typ: 520, max: 750, section: 6.4.1, tied: [v.front_porch, v.active]}
  v.sync: {symbol: Tvpw, min: 1, typ: 3, max: 254, section: 6.4.1}
  v.back_porch: {symbol: Tvbp, min: 24, typ: 24, max: 24, section: 6.4.1}
  v.active: {symbol: Tvd, min: 480, typ: 480, max: 480, section: 6.4.1}
  v.front_porch: {symbol: Tvfp, min: 6, typ: 16, max: 170, section: 6.4.1}
  input.unknown: {max: 0, section: 6.9.4.2, basis: inferred}
