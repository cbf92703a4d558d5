// What the example shows: red grows to the right, green downwards, and blue is their exclusive or.
// Every other square of 64 x 64 dots is a negative, which gives REV something to do.
`timescale 1ps / 1ps

module hsd150_picture (
    input  wire [ 9:0] x,
    input  wire [ 9:0] y,
    output wire [17:0] dot
);
    assign dot = {x[9:4], y[9:4], x[5:0] ^ y[5:0]} ^ {18{x[6] ^ y[6]}};
endmodule
