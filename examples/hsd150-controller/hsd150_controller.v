// A timing controller for the HSD150SX84: 1024 x 768, two dots to a clock.
//
//   clock  0   1           512     520       584     672
//   STH   /~\_________________________________________/~\
//   dots  ___X===============X___________________________
//   CPV   ~~~~~\______/~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~   rises 3.7 us before LOAD
//   OE    ____________/~~~~~~~~~~~~~\____________________
//   LOAD  __________________________/~~~~~~~~~\__________
//
// Every output changes on the rise of `clk`, and the panel gets that clock inverted. So setup and
// hold are half a period each, even in a simulation with no delays.
`timescale 1ps / 1ps

module hsd150_controller #(
    parameter CLOCK_KHZ = 32500,
    parameter USE_REV = 1  // send a pair inverted when that makes fewer pins switch
) (
    input wire clk,
    input wire reset,

    // The picture: the dots at (x, y) and (x + 1, y) as {red, green, blue}, within the same cycle.
    output wire [9:0] x,
    output wire [9:0] y,
    input wire [17:0] left_dot,
    input wire [17:0] right_dot,

    output wire CPH1, CPH2,
    output reg STH, LOAD, REV, POL,
    output wire [5:0] OR, OG, OB, ER, EG, EB,
    output reg CPV, STV1, STV2, OE
);
    localparam PAIRS = 512, H_TOTAL = 672;
    localparam ROWS = 768, V_TOTAL = 806;
    localparam LOAD_RISE = 520, LOAD_FALL = LOAD_RISE + 64;
    localparam CPV_RISE = LOAD_RISE - 37 * CLOCK_KHZ / 10000;
    localparam CPV_FALL = (CPV_RISE + H_TOTAL / 2) % H_TOTAL;

    assign CPH1 = ~clk;
    assign CPH2 = ~clk;

    // Where the scan is. It comes out of reset one line before the top row.
    reg [9:0] h, v;
    reg odd_frame;
    always @(posedge clk) begin
        if (reset) begin
            h <= 0;
            v <= V_TOTAL - 1;
            odd_frame <= 1;
        end else if (h != H_TOTAL - 1) begin
            h <= h + 1;
        end else begin
            h <= 0;
            v <= v == V_TOTAL - 1 ? 0 : v + 1;
            if (v == V_TOTAL - 1) odd_frame <= !odd_frame;
        end
    end

    // The source driver's controls.
    always @(posedge clk) begin
        STH  <= !reset && h == 0;
        LOAD <= !reset && h >= LOAD_RISE && h < LOAD_FALL;
        POL  <= !reset && v[0] != odd_frame;  // by row and by frame, so that no pixel sees DC
    end

    // The gate driver's. The start pulses change as a line begins, far from the rise of CPV.
    always @(posedge clk) begin
        if (reset || h == CPV_FALL) CPV <= 0;
        else if (h == CPV_RISE) CPV <= 1;
        OE   <= !reset && h >= CPV_RISE && h < LOAD_RISE;
        STV1 <= !reset && v == 0;
        STV2 <= !reset && v < 3;
    end

    // The dots follow STH by one clock.
    wire active = h >= 1 && h <= PAIRS && v < ROWS;
    assign x = (h - 10'd1) << 1;
    assign y = v;

    function [5:0] ones(input [35:0] bits);
        reg [35:0] sum;
        begin
            sum  = bits - ((bits >> 1) & 36'o333333333333) - ((bits >> 2) & 36'o111111111111);
            sum  = ((sum + (sum >> 3)) & 36'o070707070707) % 63;
            ones = sum[5:0];
        end
    endfunction

    reg [35:0] bus;
    assign {OR, OG, OB, ER, EG, EB} = bus;
    always @(posedge clk) begin
        if (reset) begin
            {REV, bus} <= 0;
        end else if (active && USE_REV != 0 && ones({left_dot, right_dot} ^ bus) > 18) begin
            {REV, bus} <= {1'b1, ~left_dot, ~right_dot};
        end else if (active) begin
            {REV, bus} <= {1'b0, left_dot, right_dot};
        end
    end
endmodule
