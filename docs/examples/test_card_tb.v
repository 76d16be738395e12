// Runs test_card.v with an Am81C458 for one frame, and writes the picture: see verilog.md.
`timescale 1ns / 1ps

module tb;
    parameter WIDTH = 640, HEIGHT = 480, DATA_LEAD = 2, FATAL = 0;

    reg clk = 0, reset = 1;
    always #19.861 clk <= !clk;  // 25.175 MHz

    wire ce_n, rw, ld, blank_n, sync_n;
    wire [1:0] ac;
    wire [7:0] d, overlays;
    wire [31:0] pixels;
    real r_mv, g_mv, b_mv;

    test_card #(.WIDTH(WIDTH), .HEIGHT(HEIGHT), .DATA_LEAD(DATA_LEAD)) controller (.*);

    am81c458 #(.grade(125), .fatal(FATAL), .frames("test_card.png")) dac (
        .pixa(pixels[7:0]), .pixb(pixels[15:8]), .pixc(pixels[23:16]), .pixd(pixels[31:24]),
        .ovla(overlays[1:0]), .ovlb(overlays[3:2]), .ovlc(overlays[5:4]), .ovld(overlays[7:6]),
        .pixe(8'd0), .ovle(2'd0),
        .*
    );

    initial begin
        #100 reset = 0;
        // 782 bus cycles, then a frame and the start of its retrace.
        repeat (782 * 8 + (WIDTH + 160) * (HEIGHT + 45 + 15)) @(posedge clk);
        $display("%0d findings", dac.findings);
        $finish;
    end
endmodule
