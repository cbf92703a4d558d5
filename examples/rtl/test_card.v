// An 800 x 480 picture as a function of position: a sunset over a grid, above colour bars and a
// grey ramp. The white border shows a shift of one pixel, and the bars a mirror or a wrong mapping.
// expected.png is the same picture.
`timescale 1ps / 1ps

module test_card (
    input wire clock,
    input wire [31:0] x, y,
    output reg [23:0] rgb  // one clock later
);
    localparam HORIZON = 270, BARS = 420, RAMP = 450;

    function [23:0] colour(input [31:0] red, green, blue);
        colour = {red[7:0], green[7:0], blue[7:0]};
    endfunction

    // What depends on the row alone.
    wire [31:0] altitude = HORIZON - y, depth = y - HORIZON + 20;
    wire [31:0] from_sun = (y - 170) * (y - 170);
    wire sun_row = from_sun < 125 * 125 && y % 18 + 10 >= y / 14;
    wire [31:0] sun_span = sun_row ? 125 * 125 - from_sun : 0;
    wire grid_row = 400 / depth / 2 != 400 / (depth + 1) / 2;
    wire [23:0] sky = colour(14 + y * y / 340, 10 + y * y / 1100, 56 + y / 3);
    wire [23:0] sun = colour(255, 250 - y * 3 / 4, 40 + y / 3);
    wire [23:0] mountain = colour(36 + y / 8, 14, 70 + y / 8);
    wire [23:0] grid = colour(250 - depth, 40 + depth, 240);
    wire [23:0] ground = colour(70 - depth / 3, 8, 90 - depth / 3);
    wire inside_border = y > 0 && y < 479;

    always @(posedge clock) begin : draw
        reg [31:0] aside;  // from the middle
        aside = x < 400 ? 399 - x : x - 400;
        if (!inside_border || aside >= 399) rgb <= 24'hffffff;
        else if (y < HORIZON)
            if (aside < 170) rgb <= aside * aside < sun_span ? sun : sky;
            else rgb <= altitude + (x % 114 < 57 ? 57 - x % 114 : x % 114 - 57) < aside / 4
                      ? mountain : sky;
        else if (y < BARS) rgb <= grid_row || (aside + 1) % depth < 2 ? grid : ground;
        else if (y < RAMP) rgb <= colour(x / 200 % 2 - 1, x / 400 - 1, x / 100 % 2 - 1);
        else rgb <= colour(x * 8 / 25, x * 8 / 25, x * 8 / 25);
    end
endmodule
