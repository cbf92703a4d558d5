version: 1
name: st7262
title: Sitronix ST7262, 800 x 480 driver, parallel RGB with 16-bit SPI
datasheet: ST7262
width: 800
height: 480
receivers: [parallel, spi, power]

settings:
  spi_wires: 3

# The straps DCLKPOL, HDPOL and VDPOL choose the edge and the polarities.
options:
  mode: de
  clock_edge: falling
  hs_polarity: auto
  vs_polarity: auto
  de_polarity: high
  h_back_porch: auto
  v_back_porch: auto

pins:
  DCLK: {role: pixel_clock, aliases: [PCLK, CLK]}
  HSYNC: {role: hsync, aliases: [HS]}
  VSYNC: {role: vsync, aliases: [VS]}
  DE: {role: data_enable, aliases: [DEN]}
  R: {role: red, aliases: [DR, RED]}
  G: {role: green, aliases: [DG, GREEN]}
  B: {role: blue, aliases: [DB, BLUE]}
  CS: {role: spi_select}
  SCL: {role: spi_clock, aliases: [SCK]}
  SDA: {role: spi_in}
  GRB: {role: reset}
  DISP: {role: standby}
  VDD: {role: supply, volts: 3.3}
  VDDI: {role: rail, volts: 3.3, default: 1}
  PVDD: {role: rail, volts: 3.3, default: 1}
  BL: {role: backlight}

spi:
  header:
    - {field: read, bits: 1, value: 1}
    - {field: address, bits: 7}

rules:
  clock.frequency: {symbol: Fclk, min: 23, typ: 25, max: 27, unit: MHz, section: 7.3.4}
  h.total: {symbol: Th, min: 808, typ: 816, max: 896, section: 7.3.4, tied: [h.back_porch, h.front_porch]}
  h.active: {symbol: Thdisp, min: 800, max: 800, section: 7.3.4}
  h.back_porch: {symbol: Thbp, min: 4, typ: 8, max: 48, section: 7.3.4}
  h.front_porch: {symbol: Thfp, min: 4, typ: 8, max: 48, section: 7.3.4}
  h.sync: {symbol: Thw, min: 2, typ: 4, max: 8, section: 7.3.4}
  v.total: {symbol: Tv, min: 488, typ: 496, max: 504, section: 7.3.4, tied: [v.back_porch, v.front_porch]}
  v.active: {symbol: Tvdisp, min: 480, max: 480, section: 7.3.4}
  v.back_porch: {symbol: Tvbp, min: 4, typ: 8, max: 12, section: 7.3.4}
  v.front_porch: {symbol: Tvfp, min: 4, typ: 8, max: 12, section: 7.3.4}
  v.sync: {symbol: Tvw, min: 2, typ: 4, max: 8, section: 7.3.4}
  input.unknown: {max: 0, basis: inferred}

  clock.duty: {from: DCLK rises, to: DCLK falls, while: signals, min: 40 %, typ: 50 %, max: 60 %, section: 9.3.4}
  # The lines of ST7262 §7.3.4 last 29.9 to 39 us, so no trace can meet both tables. Either will do.
  h.period:
    from: line
    to: line
    limits: [{min: 55, typ: 60, max: 65}, {min: 29.9, max: 39}]
    unit: us
    section: 9.3.4
    basis: assumed
    tied: [clock.frequency]
  vs.setup: {setup: VSYNC, to: sampling edge, min: 12 ns, section: 9.3.4}
  vs.hold: {hold: VSYNC, from: sampling edge, min: 12 ns, section: 9.3.4}
  hs.setup: {setup: HSYNC, to: sampling edge, min: 12 ns, section: 9.3.4}
  hs.hold: {hold: HSYNC, from: sampling edge, min: 12 ns, section: 9.3.4}
  data.setup: {min: 12 ns, section: 9.3.4, within_cycle: true}
  data.hold: {min: 12 ns, section: 9.3.4, within_cycle: true}

  spi.cs_setup: {min: 50 ns, section: 9.3.3}
  spi.cs_hold: {min: 50 ns, section: 9.3.3}
  spi.setup: {min: 50 ns, section: 9.3.3}
  spi.hold: {min: 50 ns, section: 9.3.3}
  spi.clock_high: {min: 50 ns, section: 9.3.3, tied: [spi.hold]}
  spi.clock_low: {min: 50 ns, section: 9.3.3, tied: [spi.setup]}
  spi.read_high: {from: SCL rises, to: SCL falls, while: read, min: 300 ns, section: 9.3.3}
  spi.read_low: {from: SCL falls, to: SCL rises, while: read, min: 300 ns, section: 9.3.3}
  spi.cs_high: {min: 400 ns, section: 9.3.3}

  power.slew: {from: VDD rises 0%, to: VDD rises 99%, max: 20 ms, symbol: TPOR, section: 9.3.1}
  reset.width: {from: GRB falls, to: GRB rises, min: 10 us, symbol: tRSTW, section: 9.3.1}
  reset.to_spi: {from: GRB rises, to: CS falls, min: 100 ms, section: 7.1 h}
  power.on_to_reset: {from: VDD on, to: GRB rises, min: 0 ms, ordered: true, section: "11.1"}
  reset.to_disp: {from: GRB rises, to: DISP rises, min: 10 ms, ordered: true, section: "11.1"}
  power.signals_to_backlight: {min: 250 ms, section: "11.1"}
  backlight.to_disp: {from: BL falls, to: DISP falls, min: 5 ms, ordered: true, section: "11.2"}
  disp.to_signals: {from: DISP falls, to: signals stop, min: 100 ms, ordered: true, section: "11.2", basis: inferred}
