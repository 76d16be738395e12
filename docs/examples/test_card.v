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
    wire last_dot = x == WIDTH + 159, last_line = y == HEIGHT + 44;
    wire hsync = x >= WIDTH + 16 && x < WIDTH + 112;
    wire vsync = y >= HEIGHT + 10 && y < HEIGHT + 12;

    // The card is a grid of 32 columns and 16 rows.
    reg [11:0] column_ends = 0, row_ends = 0;
    reg [4:0] column = 0;
    reg [3:0] row = 0;

    // Eight colour bars above, and a ramp of each colour below. A frame is on the overlay.
    wire [7:0] pixel = row[3] ? {~row[2:0], column} : {~column[4:2], 5'd31};
    wire [1:0] overlay = {1'b0, x < 2 || x >= WIDTH - 2 || y < 2 || y >= HEIGHT - 2};
    reg [23:0] earlier_pixels = 0;
    reg [5:0] earlier_overlays = 0;

    always @(posedge clk) begin
        if (reset || !(loaded && answered)) begin
            {x, ld, blank_n} <= 0;
            y <= HEIGHT;
            sync_n <= 1;
        end else begin
            x <= last_dot ? 0 : x + 1;
            if (last_dot) y <= last_line ? 0 : y + 1;
            if (last_dot || x == column_ends) begin
                column <= last_dot ? 0 : column + 1;
                column_ends <= (last_dot ? -12'd1 : x) + WIDTH[16:5];
            end
            if (last_dot && (last_line || y == row_ends)) begin
                row <= last_line ? 0 : row + 1;
                row_ends <= (last_line ? -12'd1 : y) + HEIGHT[15:4];
            end

            earlier_pixels <= {pixel, earlier_pixels[23:8]};
            earlier_overlays <= {overlay, earlier_overlays[5:2]};
            if (x[1:0] == 3) begin
                pixels <= {pixel, earlier_pixels};
                overlays <= {overlay, earlier_overlays};
                blank_n <= x < WIDTH && y < HEIGHT;
                sync_n <= hsync == vsync;
            end
            ld <= x[1] != x[0];  // it rises two clocks after the port has changed
        end
    end
endmodule
