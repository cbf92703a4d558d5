`timescale 1ps / 1ps

module bench;
    parameter OUT = "panelsim-out", EXPECTED = "expected.png", CLOCK_KHZ = 32500;

    reg clk = 0, reset = 1;
    always #15385 clk = !clk;

    wire [9:0] x, y;
    wire [17:0] left_dot, right_dot;
    hsd150_picture left (.x(x), .y(y), .dot(left_dot));
    hsd150_picture right (.x(x | 10'd1), .y(y), .dot(right_dot));

    wire CPH1, CPH2, STH, LOAD, REV, POL, CPV, STV1, STV2, OE;
    wire [5:0] OR, OG, OB, ER, EG, EB;
    hsd150_controller #(.CLOCK_KHZ(CLOCK_KHZ), .USE_REV(0)) controller (.*);

    // VDD and BL are left out, so the panel is on.
    wire [31:0] frames;
    hsd150sx84 #(.OUT_DIR(OUT), .EXPECT(EXPECTED), .STOP_ON_VIOLATION(1)) panel (
        .CPH1, .CPH2, .STH, .LOAD, .REV, .POL, .OR, .OG, .OB, .ER, .EG, .EB,
        .CPV, .STV1, .STV2, .OE, .frame_count(frames));

    initial begin
        repeat (8) @(negedge clk);
        reset = 0;
        wait (frames == 1);
        repeat (40) @(posedge CPV);  // into the next frame, so that the rate is known
        $finish;
    end
endmodule
