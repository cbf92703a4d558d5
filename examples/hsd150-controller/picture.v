// What the example shows: red grows to the right, green runs down and up in columns of 64 dots, and
// blue makes diagonal stripes in which every dot differs from its neighbours.
`timescale 1ps / 1ps

module hsd150_picture (
    input  wire [ 9:0] x,
    input  wire [ 9:0] y,
    output reg  [17:0] dot
);
    always @* dot = {x[9:4], x[6] ? ~y[9:4] : y[9:4], x[5:0] + y[5:0]};
endmodule
