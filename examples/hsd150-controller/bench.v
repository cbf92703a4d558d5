// Runs the controller for a frame and a few lines, and dumps the panel's pins to trace.vcd.
`timescale 1ps / 1ps

module bench;
    parameter CLOCK_KHZ = 32500;  // what the controller is told; the clock itself is 32.5 MHz
    parameter USE_REV = 1;
    parameter LINES = 808;

    reg clk = 0, reset = 1;
    always #15385 clk = !clk;

    wire [9:0] x, y;
    wire [17:0] left_dot, right_dot;
    hsd150_picture left (.x(x), .y(y), .dot(left_dot));
    hsd150_picture right (.x(x | 10'd1), .y(y), .dot(right_dot));

    wire CPH1, CPH2, STH, LOAD, REV, POL, CPV, STV1, STV2, OE;
    wire [5:0] OR, OG, OB, ER, EG, EB;
    hsd150_controller #(.CLOCK_KHZ(CLOCK_KHZ), .USE_REV(USE_REV)) controller (.*);

    initial begin
        $dumpfile("trace.vcd");
        $dumpvars(0, CPH1, CPH2, STH, LOAD, REV, POL, CPV, STV1, STV2, OE, OR, OG, OB, ER, EG, EB);
        repeat (8) @(negedge clk);
        reset = 0;
        repeat (LINES * 672) @(negedge clk);
        $finish;
    end
endmodule
