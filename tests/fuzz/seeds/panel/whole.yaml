version: 1
name: whole
receivers: [stn, spi, power]
settings: {data_bits: 2}
options: {invert: on, fail_flag_register: "01:02"}
pins:
  CLK: {role: stn_clock, aliases: [CP]}
  LP: {role: stn_latch}
  FLM: {role: stn_frame, default: 0, may_be_open: true}
  D: {role: stn_data, width: 4}
  CS: {role: spi_select}
  SCK: {role: spi_clock}
  SDI: {role: spi_in}
  VCC: {role: supply}
rules:
  spi.setup: {min: 60, unit: ns, basis: assumed, section: "1", within_cycle: false}
spi:
  header: [{field: read, bits: 1, value: 1}, {field: address, bits: 7}]
  bit_order: lsb_first
  sample_edge: falling
  page_address: 0
  fail_flags: {groups: [8, 2], group_select: {page: 2, address: 3, bit: 6}, no_clock: 0x11}
  gamma: {pages: [9, 10, 11], greys: [0, 128, 255], low_bytes: 1, top_bits: 4}
  registers: [{page: 2, address: 3, reset: [1, 2], name: A}]
