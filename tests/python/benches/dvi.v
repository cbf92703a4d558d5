// Two frames of 16x8 on DVI: red on the left, green below, and blue in odd columns.
// The words are those of DVI 1.0, section 3.2, each sent with its lowest bit first.
`timescale 1ns/1ps
module bench;
    parameter SPOILT = 0;  // one control word in the second frame's blanking is no word at all
    localparam [9:0] DARK = 10'b0100000000, LIT = 10'b1000000000, IDLE = 10'b1101010100;
    reg clock = 0, red = 0, green = 0, blue = 0;
    reg [9:0] r, g, b;
    integer frame, x, y, i;

    generic_dvi #(.JSON("dvi.json")) panel(.CLK(clock), .D0(blue), .D1(green), .D2(red));

    initial begin
        for (frame = 0; frame < 2; frame = frame + 1)
            for (y = -4; y < 12; y = y + 1)
                for (x = 0; x < 48; x = x + 1) begin
                    {r, g, b} = {3{IDLE}};
                    if (y >= 0 && y < 8 && x < 16)
                        {r, g, b} = {x < 8 ? LIT : DARK, y >= 4 ? LIT : DARK, x[0] ? LIT : DARK};
                    if (SPOILT && frame == 1 && y == 2 && x == 30) g = 10'b1101010101;
                    for (i = 0; i < 10; i = i + 1)
                        #4 {clock, red, green, blue} = {i < 5, r[i], g[i], b[i]};
                end
        $finish;
    end
endmodule
