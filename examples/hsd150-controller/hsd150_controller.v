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
    parameter USE_REV = 1  // send bright dots inverted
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
    output reg [5:0] OR, OG, OB, ER, EG, EB,
    output reg CPV, STV1, STV2, OE
);
    localparam PAIRS = 512, H_TOTAL = 672;
    localparam ROWS = 768, V_TOTAL = 806;
    localparam CPV_TO_LOAD = 37 * CLOCK_KHZ / 10000;  // 3.7 us
    localparam [9:0] LOAD_RISE = 520, LOAD_FALL = LOAD_RISE + 64;
    localparam [9:0] CPV_RISE = LOAD_RISE - CPV_TO_LOAD[9:0];
    localparam [9:0] CPV_FALL = (CPV_RISE + H_TOTAL / 2) % H_TOTAL;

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

    // The pulses. POL and the gate start pulses change as a line begins, far from what samples them.
    always @(posedge clk) begin
        if (reset) begin
            {STH, LOAD, POL, CPV, STV1, STV2, OE} <= 0;
        end else begin
            case (h)
                0: begin
                    STH  <= 1;
                    STV1 <= v == 0;
                    STV2 <= v < 3;
                    POL  <= v[0] != odd_frame;  // by row and by frame, so that no pixel sees DC
                end
                1: STH <= 0;
                CPV_FALL: CPV <= 0;
                CPV_RISE: {CPV, OE} <= 2'b11;
                LOAD_RISE: {LOAD, OE} <= 2'b10;
                LOAD_FALL: LOAD <= 0;
                default: ;
            endcase
        end
    end

    // The dots follow STH by one clock.
    assign x = {h[8:0] - 9'd1, 1'b0};
    assign y = v;

    // Green's top bit tells a bright pair; inverting those keeps the bus mostly low.
    wire bright = USE_REV != 0 && left_dot[11] && right_dot[11];
    always @(posedge clk) begin
        if (reset) begin
            {REV, OR, OG, OB, ER, EG, EB} <= 0;
        end else if (h >= 1 && h <= PAIRS && v < ROWS) begin
            if (bright) begin
                {REV, OR, OG, OB, ER, EG, EB} <= {1'b1, ~left_dot, ~right_dot};
            end else begin
                {REV, OR, OG, OB, ER, EG, EB} <= {1'b0, left_dot, right_dot};
            end
        end
    end
endmodule
