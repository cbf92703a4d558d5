`timescale 1ns / 1ps
module cocotb_pins (
    input wire pclk, de,
    input wire [4:0] red, blue,
    input wire [5:0] green,
    input wire select_n, clock, mosi, miso
);
endmodule
