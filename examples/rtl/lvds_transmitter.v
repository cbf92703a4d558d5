// A 7:1 LVDS transmitter with the VESA 24-bit mapping. The serialiser is a behavioural stand-in
// for an FPGA's PLL and output shift registers.
`timescale 1ps / 1ps

module lvds_transmitter #(
    parameter BIT_TIME = 5250  // ps; seven make one clock of 27.21 MHz
) (
    output reg pixel_clock,
    input wire [23:0] rgb,
    input wire hsync, vsync, data_enable,
    output reg clock,
    output reg [3:0] lanes
);
    wire [7:0] r = rgb[23:16], g = rgb[15:8], b = rgb[7:0];

    wire [27:0] next = {
        // lane 3, lane 2, lane 1, lane 0
        1'b0, data_enable, b[1], g[0],  // sent first
        b[7], vsync,       b[0], r[5],
        b[6], hsync,       g[5], r[4],
        g[7], b[5],        g[4], r[3],
        g[6], b[4],        g[3], r[2],
        r[7], b[3],        g[2], r[1],
        r[6], b[2],        g[1], r[0]
    };

    // The link's clock reads 1100011 across a word.
    reg [27:0] word;
    always begin
        word = next;
        {pixel_clock, clock, lanes} = {2'b01, word[27:24]};
        #BIT_TIME lanes = word[23:20];
        #BIT_TIME {clock, lanes} = {1'b0, word[19:16]};
        #BIT_TIME lanes = word[15:12];
        #BIT_TIME {pixel_clock, lanes} = {1'b1, word[11:8]};
        #BIT_TIME {clock, lanes} = {1'b1, word[7:4]};
        #BIT_TIME lanes = word[3:0];
        #BIT_TIME;
    end
endmodule
