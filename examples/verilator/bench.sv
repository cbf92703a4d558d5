// Writes a register of the panel over SPI and reads it back, while the test card is on its way.
`timescale 1ps / 1ps

module bench #(
    parameter string OUT = "panelsim-out",
    parameter string EXPECTED = "../rtl/expected.png",
    parameter int BROKEN = 0
);
    wire clock, miso;
    wire [3:0] lanes;
    logic select_n = 1, spi_clock = 0, mosi = 0;
    int frames;

    display dut (.clock, .lanes);

    hsd050jdw2_b00 #(.OUT_DIR(OUT), .EXPECT(EXPECTED), .REQUIRE("spi.hold frame.rate")) panel (
        .CK1(clock), .D11(lanes[0]), .D12(lanes[1]), .D13(lanes[2]), .D14(lanes[3]),
        .SCS(select_n), .SCK(spi_clock), .SDI(mosi), .SDO(miso), .frame_count(frames));

    // The header is the read bit, two bits of chip ID and five of address.
    task automatic transfer(input bit read, input [4:0] address, input [7:0] sent,
                            output [7:0] received);
        logic [15:0] word = {read, 2'b00, address, sent};
        #2us select_n = 0;
        repeat (16) begin
            mosi = word[15];
            word <<= 1;
            #200ns spi_clock = 1;
            received = {received[6:0], miso};
            if (BROKEN != 0) mosi = word[15];
            #200ns spi_clock = 0;
        end
        #200ns select_n = 1;
    endtask

    initial begin
        logic [7:0] value;
        transfer(0, 5'h00, 8'h02, value);  // page 2
        transfer(0, 5'h12, 8'h75, value);
        transfer(1, 5'h12, 8'h00, value);
        $display("register 02:12 reads %h", value);
        if (value != 8'h75) $fatal(1, "it should read 75");

        wait (frames == 1);
        repeat (20 * 872) @(posedge clock);  // into the next frame, so that the rate is known
        $finish;
    end
endmodule
