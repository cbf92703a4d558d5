// Sends the test card to an HSD050JDW2-B00, with the typical timing of its datasheet.
// A back porch includes its sync pulse, and the syncs are active low.
`timescale 1ps / 1ps

module display #(
    parameter H_SYNC = 12, H_BACK_PORCH = 16, H_TOTAL = 872,
    parameter V_SYNC = 3, V_BACK_PORCH = 24, V_TOTAL = 520
) (
    output wire clock,
    output wire [3:0] lanes
);
    localparam WIDTH = 800, HEIGHT = 480;

    wire pixel_clock;
    wire [23:0] rgb;
    reg [31:0] h = 0, x = 0, v = V_TOTAL - 2;
    wire active_line = v >= V_BACK_PORCH && v < V_BACK_PORCH + HEIGHT;
    reg hsync = 1, vsync = 1, data_enable = 0;

    always @(posedge pixel_clock) begin
        h <= h == H_TOTAL - 1 ? 0 : h + 1;
        x <= h + 1 - H_BACK_PORCH;
        if (h == H_TOTAL - 1) v <= v == V_TOTAL - 1 ? 0 : v + 1;
        hsync <= h >= H_SYNC;
        vsync <= v >= V_SYNC;
        data_enable <= active_line && h >= H_BACK_PORCH && h < H_BACK_PORCH + WIDTH;
    end

    test_card card (.clock(pixel_clock), .x(x), .y(v - V_BACK_PORCH), .rgb(rgb));
    lvds_transmitter transmitter (
        .pixel_clock(pixel_clock), .rgb(data_enable ? rgb : 24'd0),
        .hsync(hsync), .vsync(vsync), .data_enable(data_enable), .clock(clock), .lanes(lanes));
endmodule
