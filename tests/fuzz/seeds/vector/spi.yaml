version: 1
panel: hsd050jdw2-b00
recipe: {video: off, spi: "page 2; write 0x12 0x75; read 0x12", set: {volts: SCK, RESET: "0,1@1us"}}
expect: {verdict: pass}
