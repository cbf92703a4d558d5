// Dumps one frame of the link, and the start of the next, for `panelsim replay`.
`timescale 1ps / 1ps

module dump_bench;
    wire CLK;
    wire [3:0] D;

    display dut (.clock(CLK), .lanes(D));

    initial begin
        $dumpfile("demo.vcd");
        $dumpvars(1, dump_bench);
        repeat (526 * 872) @(posedge CLK);
        $finish;
    end
endmodule
