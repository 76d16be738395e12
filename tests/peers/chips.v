// One of every chip's module. Each is written to, read back where it can be, and made to show a level.
// A file before this one gives the `timescale, and `NS: a nanosecond in its unit.
module tb;
    reg clk = 0;
    always #(25 * `NS) clk <= !clk;  // it rises at 25 ns, and every 50 ns after that

    task pause(input integer ns);
        #(ns * `NS);
    endtask

    function integer now;
        now = $rtoi($realtime / `NS + 0.5);
    endfunction

    // Until 200 ns after the start, only the clock moves. Other inputs change as it falls.
    reg blank = 1, driving = 0;
    reg [12:0] data = 0;

    // ---- Am81C458 and Am81C451 ----
    reg ld = 0, ce_n = 1, rw = 0;
    reg [1:0] ac = 0;
    wire [7:0] d458 = driving ? data[7:0] : 8'bz, d451 = driving ? data[7:0] : 8'bz;
    real r458, g458, b458, r451, g451, b451;
    always #(100 * `NS) ld <= !ld;

`define PORTS .clk, .ld, .ce_n, .rw, .ac, .blank_n(1'b1), .sync_n(1'b1), .pixa(8'd0), .pixb(8'd0), \
    .pixc(8'd0), .pixd(8'd0), .pixe(8'd0), .ovla(2'd0), .ovlb(2'd0), .ovlc(2'd0), .ovld(2'd0), .ovle(2'd0)
    am81c458 #(.grade(80.0)) u458 (`PORTS, .d(d458), .r_mv(r458), .g_mv(g458), .b_mv(b458));
    am81c451 #(.grade("165"), .load(75), .sync_on_green(0)) u451 (
        `PORTS, .d(d451), .r_mv(r451), .g_mv(g451), .b_mv(b451));

    task mpu(input read, input [1:0] register, input [7:0] value);
        {rw, ac, driving, data} = {read, register, !read, 5'd0, value};
        pause(50);
        ce_n = 0;
        pause(99);
        if (read) $display("after 99 ns: 458 %0d, 451 %h", d458 === 8'hff, d451);
        pause(2);
        if (read) $display("after 101 ns: 458 %0d", d458 === 8'hff);
        pause(49);
        ce_n = 1;
        pause(50);
        driving = 0;
    endtask

    // ---- Am8151A ----
    reg en_n = 1, wr = 0;
    wire [7:0] d8151 = driving ? data[7:0] : 8'bz;
    real video;
    am8151a #(.\logic ("ecl")) u8151 (
        .clk, .a(8'd7), .d(d8151), .en_n, .wr, .overlay(1'b0), .wb(1'b0), .blank, .hsync(1'b0),
        .vsync(1'b0), .video_mv(video));

    // ---- Am8159 ----
    reg s1 = 1, s0 = 1;
    wire [12:0] cd = driving ? data : 13'bz;
    real r8159, g8159, b8159;
    am8159 u8159 (
        .clk, .va(6'd9), .sa(6'd9), .cd, .s1, .s0, .hl(1'b0), .ron(1'b0), .gon(1'b0), .bon(1'b0), .blank,
        .hsync(1'b0), .vsync(1'b0), .blink(1'b0), .r_mv(r8159), .g_mv(g8159), .b_mv(b8159));

    // ---- NE5150, NE5151 and NE5152 ----
    reg write_r_n = 1;
    real r5150, g5150, b5150, r5151, g5151, b5151, r5152, g5152, b5152;
`define COMPOSITE .clk, .white(1'b0), .bright(1'b0), .blank, .sync(1'b0)
`define MEMORIES .a(4'd3), .d(data[3:0]), .write_r_n, .write_g_n(1'b1), .write_b_n(1'b1)
    ne5150 u5150 (`COMPOSITE, `MEMORIES, .r_mv(r5150), .g_mv(g5150), .b_mv(b5150));
    ne5152 u5152 (`COMPOSITE, `MEMORIES, .r_mv(r5152), .g_mv(g5152), .b_mv(b5152));
    ne5151 u5151 (`COMPOSITE, .r(4'd0), .g(4'd14), .b(4'd15), .r_mv(r5151), .g_mv(g5151), .b_mv(b5151));

    // ---- Am8152A and Am8152B: cells of eight dots, all foreground and highlighted ----
    wire [1:0] vid, mclk1, mclk2, tclk2, hsdld, vsdld, vid_b;
    real ma, n_ma, ma_b, n_ma_b;
`define CELLS .clk, .dd(9'd0), .clk1dr(3'd1), .clk2dr(4'd6), .tb(2'd0), .dw(1'b0), .fore(1'b1), \
    .cblank(1'b0), .rev(1'b0), .fs(1'b1), .bs(1'b0), .grlvl(1'b0), .blank(1'b0), .hsync(1'b0), \
    .vsync(1'b0), .ssel(1'b0), .reset(1'b0)
`define CLOCKS(n) .mclk1(mclk1[n]), .mclk2(mclk2[n]), .tclk2(tclk2[n]), .hsdld(hsdld[n]), .vsdld(vsdld[n])
    am8152a u8152a (`CELLS, `CLOCKS(0), .vid, .vidout_ma(ma), .vidout_n_ma(n_ma));
    am8152b #(.aadj(10.0)) u8152b (`CELLS, `CLOCKS(1), .vid(vid_b), .vidout_ma(ma_b), .vidout_n_ma(n_ma_b));

    task time_cell(input n);
        integer rose;
        wait (!mclk2[n]);
        wait (mclk2[n]);
        rose = now();
        wait (!mclk2[n]);
        wait (mclk2[n]);
        $display("MCLK2: every %0d ns, %0d ns after the clock", now() - rose, (rose - 25) % 50);
    endtask

    integer edge_at;
    initial begin
        $dumpfile("chips.vcd");
        $dumpvars(0, tb);
        pause(200);
        mpu(0, 0, 6);
        mpu(0, 2, 8'h40);
        mpu(0, 0, 0);
        mpu(0, 1, 8'hff);
        mpu(0, 1, 8'h00);
        mpu(0, 1, 8'h00);
        mpu(0, 0, 0);
        mpu(1, 1, 0);

        {wr, s0, driving, data} = {3'b101, 13'h00ff};
        pause(50);
        {en_n, s1, write_r_n} = 0;
        pause(100);
        {en_n, s1, write_r_n} = 3'b111;
        pause(50);
        {wr, s0, driving} = 3'b010;
        pause(100);
        {en_n, s1} = 0;
        pause(100);
        $display("read: 8151A %h, 8159 %h", d8151, cd);
        {en_n, s1} = 2'b11;
        pause(200);

        $display("blank: 8151A %.0f, 8159 %.0f, 5150 %.0f", video, r8159, r5150);
        blank = 0;
        edge_at = now() + 25;
        @(r5150) $display("5150: %0d ns after the clock", now() - edge_at);
        @(r8159) $display("8159: %0d ns after the clock", now() - edge_at);
        pause(1000);
        $display("458: %.0f %.0f %.0f", r458, g458, b458);
        $display("451: %.0f %.0f %.0f", r451, g451, b451);
        $display("8151A: %.0f", video);
        $display("8159: %.0f %.0f %.0f", r8159, g8159, b8159);
        $display("5150: %.0f %.0f", r5150, g5150);
        $display("5152: %.0f %.0f", r5152, g5152);
        $display("5151: %.0f %.0f %.0f", r5151, g5151, b5151);
        $display("8152: %0d %.1f, %0d %.1f", vid, ma, vid_b, ma_b);
        time_cell(0);
        time_cell(1);

        // Two cycles that suit the 165 MHz grade, and are too short for the 80 MHz one.
        pause(10000 - now());
        {rw, ac} = 3'b100;
        for (integer low = 80; low <= 90; low = low + 10) begin
            pause(200 - low);
            ce_n = 0;
            pause(low);
            ce_n = 1;
        end
        pause(50);
        $display("findings: %0d %0d", u458.findings, u451.findings);
        $finish;
    end
endmodule
