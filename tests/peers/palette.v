// Loads four of an Am81C458's colours, reads one back, and draws three frames of 16 by 4 dots at
// 4:1. The timing is legal for the 125 MHz grade, unless DATA_SETUP is under row 9's 40 ns.
`timescale 1ns / 100ps

// Stands in for the chip: it only answers a read, with the byte that the testbench expects.
module socket (
    input clk, ld, blank_n, sync_n, ce_n, rw,
    input [1:0] ac,
    input [7:0] pixa, pixb, pixc, pixd,
    inout [7:0] d
);
    reg driving = 0;
    always @(ce_n) driving <= #12 !ce_n && rw;
    assign d = driving ? 8'hff : 8'bz;
endmodule

module tb;
    parameter DATA_SETUP = 50;

    // These are x until the first assignment.
    reg clk, ld, blank_n, sync_n, ce_n, rw;
    reg [1:0] ac;
    reg [7:0] pixa, pixb, pixc, pixd, data;
    reg writing = 0;
    wire [7:0] d = writing ? data : 8'bz;
    integer frame, line, load;

    socket dac (.*);

    // 100 MHz, rising at 15 ns and every 10 ns after that.
    initial begin
        #10 clk = 0;
        forever #5 clk = !clk;
    end

    // 140 ns: CE is low from 20 to 110.
    task cycle(input read, input [1:0] register, input [7:0] value);
        begin
            rw = read;
            ac = register;
            data = value;
            #20 ce_n = 0;
            #(90 - DATA_SETUP) writing = !read;
            #(DATA_SETUP) ce_n = 1;
            #10 writing = 0;
            #20;
        end
    endtask

    task control(input [7:0] address, input [7:0] value);
        begin
            cycle(0, 0, address);
            cycle(0, 2, value);
        end
    endtask

    task colour(input [23:0] rgb);
        begin
            cycle(0, 1, rgb[23:16]);
            cycle(0, 1, rgb[15:8]);
            cycle(0, 1, rgb[7:0]);
        end
    endtask

    // 40 ns: the ports change 20 ns either side of LD's rise.
    task dots(input shown, input sync, input [1:0] first);
        begin
            ld = 0;
            blank_n = shown;
            sync_n = !sync;
            pixa = {6'b0, first};
            pixb = {6'b0, first + 2'd1};
            pixc = {6'b0, first + 2'd2};
            pixd = {6'b0, first + 2'd3};
            #20 ld = 1;
            #20;
        end
    endtask

    initial begin
        $dumpfile("palette.vcd");
        $dumpvars;
        #10 {ld, blank_n, sync_n, ce_n, rw, ac} = 7'b0011100;
        {pixa, pixb, pixc, pixd} = 0;
        #90 control(4, 8'hff);  // the read mask
        control(5, 8'h00);  // no blinking
        control(6, 8'h40);  // 4:1, from the palette
        control(7, 8'h00);  // no test
        cycle(0, 0, 0);
        colour(24'hff0000);
        colour(24'h00ff00);
        colour(24'h0000ff);
        colour(24'hff8040);
        cycle(0, 0, 0);
        cycle(1, 1, 0);  // entry 0's red
        // Dot x of line y has the colour (x + y) % 4. Line 5 holds the vertical sync.
        for (frame = 0; frame < 3; frame = frame + 1)
            for (line = 0; line < 8; line = line + 1)
                for (load = 0; load < 8; load = load + 1)
                    dots(line < 4 && load < 4, line == 5 ? load != 4 : load == 5, line[1:0]);
        #2 $finish;
    end
endmodule
