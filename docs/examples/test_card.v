// A synthesisable video controller for an Am81C458. After reset it loads the chip and reads a
// register back. It then draws a test card in VGA's timing, four dots to each load.
`timescale 1ns / 1ps

module test_card #(
    parameter WIDTH = 640,  // a multiple of 32
    parameter HEIGHT = 480,  // a multiple of 16
    parameter DATA_LEAD = 2  // clocks for which write data stands before CE rises
) (
    input wire clk,
    input wire reset,
    // The processor's port
    output reg ce_n = 1,
    output reg rw = 1,
    output reg [1:0] ac = 0,
    inout wire [7:0] d,
    // The video port, with the first dot in the lowest bits
    output reg ld = 0,
    output reg [31:0] pixels = 0,
    output reg [7:0] overlays = 0,
    output reg blank_n = 0,
    output reg sync_n = 1
);
    // ---- Loading the chip: one bus cycle in eight clocks ----

    localparam [1:0] ADDRESS = 0, PALETTE = 1, CONTROL = 2, OVERLAY = 3;
    localparam [7:0] COMMAND = 8'h43;  // 4:1, the palette and both overlay planes on
    localparam READ_BACK = 12, COLOURS = 14;

    reg [2:0] phase = 0;
    reg [3:0] step = 0;
    reg [7:0] entry = 0, data = 0;
    reg [1:0] gun = 0;
    reg driving = 0, answered = 0, loaded = 0;

    // An entry's top three bits switch green, red and blue on, and the others are their level.
    wire lit = gun == 0 ? entry[6] : gun == 1 ? entry[7] : entry[5];
    wire [7:0] shade = lit ? {entry[4:0], entry[4:2]} : 8'd0;

    // Each step's AC and data. The last step repeats for all the colours.
    function [9:0] cycle(input [3:0] number);
        case (number)
            0: cycle = {ADDRESS, 8'd4};
            1: cycle = {CONTROL, 8'hff};  // the read mask
            2: cycle = {ADDRESS, 8'd5};
            3: cycle = {CONTROL, 8'h00};  // the blink mask
            4: cycle = {ADDRESS, 8'd7};
            5: cycle = {CONTROL, 8'h00};  // the test register
            6: cycle = {ADDRESS, 8'd1};
            7, 8, 9: cycle = {OVERLAY, 8'h80};  // grey
            10: cycle = {ADDRESS, 8'd6};
            11, READ_BACK: cycle = {CONTROL, COMMAND};
            13: cycle = {ADDRESS, 8'd0};
            default: cycle = {PALETTE, shade};
        endcase
    endfunction

    assign d = driving ? data : 8'bz;

    always @(posedge clk) begin
        if (reset) begin
            {phase, step, entry, gun, driving, answered, loaded} <= 0;
            ce_n <= 1;
        end else if (!loaded) begin
            phase <= phase + 1;
            if (phase == 0) {rw, ac, data} <= {step == READ_BACK, cycle(step)};
            if (phase == 1) ce_n <= 0;
            if (phase == 3'd5 - DATA_LEAD[2:0]) driving <= !rw;
            if (phase == 5) ce_n <= 1;
            if (phase == 5 && rw) answered <= d == COMMAND;
            if (phase == 6) driving <= 0;
            if (phase == 7 && step != COLOURS) step <= step + 1;
            if (phase == 7 && step == COLOURS) begin
                gun <= gun == 2 ? 0 : gun + 1;
                if (gun == 2) {loaded, entry} <= {1'b0, entry} + 9'd1;
            end
        end
    end

    // ---- The raster. It starts at a retrace, so that the first picture is whole ----

    reg [11:0] x = 0, y = HEIGHT;
    wire hsync = x >= WIDTH + 16 && x < WIDTH + 112;
    wire vsync = y >= HEIGHT + 10 && y < HEIGHT + 12;

    // Eight colour bars above, and a ramp of each colour below.
    function [7:0] pixel(input integer dot, input integer line);
        integer colour, level;
        begin
            colour = line < HEIGHT / 2 ? 7 - dot / (WIDTH / 8) : 15 - line / (HEIGHT / 16);
            level = line < HEIGHT / 2 ? 31 : dot / (WIDTH / 32);
            pixel = {colour[2:0], level[4:0]};
        end
    endfunction

    // A frame two dots wide, on the overlay.
    function [1:0] overlay(input integer dot, input integer line);
        overlay = {1'b0, dot < 2 || dot >= WIDTH - 2 || line < 2 || line >= HEIGHT - 2};
    endfunction

    integer n;
    always @(posedge clk) begin
        if (reset || !(loaded && answered)) begin
            {x, ld, blank_n} <= 0;
            y <= HEIGHT;
            sync_n <= 1;
        end else begin
            x <= x == WIDTH + 159 ? 0 : x + 1;
            if (x == WIDTH + 159) y <= y == HEIGHT + 44 ? 0 : y + 1;
            ld <= x[1];  // it rises two clocks after the port has changed
            if (x[1:0] == 0) begin
                for (n = 0; n < 4; n = n + 1) begin
                    pixels[8*n+:8] <= pixel({20'd0, x} + n, {20'd0, y});
                    overlays[2*n+:2] <= overlay({20'd0, x} + n, {20'd0, y});
                end
                blank_n <= x < WIDTH && y < HEIGHT;
                sync_n <= hsync == vsync;
            end
        end
    end
endmodule
