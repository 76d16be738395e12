# The installed modules and bridges under Icarus Verilog and Verilator. $prefix is the installed copy.
. "$srcdir/tests/peers/harness.sh"
have iverilog vvp verilator python3 convert || finish
modules=$(pkg-config --variable=verilogdir dotclock-hdl)
card="$manual/examples/test_card_tb.v $manual/examples/test_card.v"

icarus() {
    iverilog -g2012 -y "$modules" -o simulation "$@" &&
        vvp -M "$(pkg-config --variable=vpidir dotclock-hdl)" -m dotclock simulation
}

# Unoptimised, since these run for less time than they take to build.
verilate() {
    rm -rf obj_dir
    verilator -j 0 -y "$modules" -o simulation -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' "$@" \
        -LDFLAGS "$(pkg-config --libs dotclock-hdl)" >build.log &&
        (ulimit -c 0 && obj_dir/simulation)
}

is_card() {
    python3 "$srcdir/tests/peers/test_card.py" "$2" "$3" >expected.ppm
    if convert test_card.png -depth 8 -strip got.ppm && cmp -s expected.ppm got.ppm; then pass; else
        fail "$1: the picture is wrong"
    fi
    rm -f test_card.png
}

# stops PATTERN COMMAND...: with an error, and after a line that matches.
stops() {
    pattern=$1
    shift
    if ! "$@" >out 2>&1 && grep -Eq -- "$pattern" out; then pass; else fail "$*: no '$pattern' in: $(cat out)"; fi
}

equal "a module for each chip" "$("$DOTCLOCK" list | awk '/^  (am81|ne5)/ { print $1 ".v" }' | sort)" "$(ls "$modules")"
for module in "$modules"/*.v; do
    chip=$(basename "$module" .v)
    equal "$chip's ports" "$("$DOTCLOCK" info "$chip" | awk '/^Pins/, /^$/ { if (/^  / && $1 !~ /_out$/) print $1 }')" \
        "$(sed -En 's/^    (input|output|inout) (wire|real) (\[.*\] )?([a-z0-9_]+),?  .*/\4/p' "$module")"
    succeeds verilator --lint-only --timing -Wall "$module"
done

# ---- The manual's walk ----

prints '^0 findings$' sh -e -c "$(commands_in verilog.md 1 2)"
is_card Icarus 640 480
prints '^0 findings$' sh -e -c "$(commands_in verilog.md 1 3)"
is_card Verilator 640 480
late=$(blocks_in verilog.md text 1)
stops 'FATAL' sh -e -c "$(commands_in verilog.md 1 4)"
equal "late data in Icarus" "$late" "$(grep '^tb' out)"
stops 'Assertion failed' verilate --binary -GDATA_LEAD=1 -GFATAL=1 $card
equal "late data in Verilator" "$late" "$(grep '^tb' out)"

# Of 782 cycles, one is a read. They are 8 clocks of 39.722 ns apart.
prints '^781 findings$' icarus -Ptb.DATA_LEAD=1 -Ptb.WIDTH=64 -Ptb.HEIGHT=32 $card
equal "ten of them, and the sum" "11 at 3.197621 us 781 times, first at 337.637 ns" \
    "$(grep -c '^tb.dac: write data' out) $(sed -n '10s/.*; \(.*\) (.*/\1/p; $s/.*at worst.*; \(.*\) (.*/\1/p' out)"
is_card "with findings" 64 32

# ---- Every chip, at several timescales. Levels and delays are the datasheets' ----

expected="after 99 ns: 458 0, 451 f0
after 101 ns: 458 1
read: 8151A ff, 8159 00ff
blank: 8151A -784, 8159 -785, 5150 -746
5150: 8 ns after the clock
8159: 112 ns after the clock
458: 714 340 54
451: 1429 108 108
8151A: -71
8159: -71 -71 -714
5150: -71 -674
5152: 4929 4326
5151: -674 -112 -71
8152: 3 13.3, 3 10.0
MCLK2: every 400 ns, 23 ns after the clock
MCLK2: every 400 ns, 25 ns after the clock
tb.u458: CE low time is 80 ns, and must be at least 100 ns; at 10.2 us (Am81C451/458 switching characteristics, no. 4)
tb.u458: CE low time is 90 ns, and must be at least 100 ns; at 10.4 us (Am81C451/458 switching characteristics, no. 4)
findings: 2 0"
scale() { printf '`timescale %s\n`define NS %s\n' "$1" "$2" >scale.v; }
for timescale in '1ns/1ns 1' '1fs/1fs 1e6' '1ms/1ps 1e-6' '1us/100fs 1e-3'; do
    scale $timescale
    equal "Icarus at $timescale" "$expected" "$(icarus scale.v "$srcdir/tests/peers/chips.v" 2>&1 | grep -v '^VCD info')"
done
equal "Verilator" "$expected" "$(verilate --binary --trace scale.v "$srcdir/tests/peers/chips.v" 2>&1 | grep -v 'Verilog .finish')"
prints '^r-111\.[0-9]* ' cat chips.vcd # the NE5151's green

cat >top.v <<'END'
`timescale 1ps / 1ps
module top (input clk, input [3:0] r, output real r_mv, g_mv, b_mv);
    ne5151 dac (.g(r), .b(r), .white(1'b0), .bright(1'b0), .blank(1'b0), .sync(1'b0), .*);
endmodule
END
equal "Verilator without --timing" "-674 -71" "$(verilate --cc --exe --build --prefix Vtop top.v "$srcdir/tests/peers/harness.cpp" 2>&1)"

# ---- Small testbenches, in Icarus ----

# bench CHIP PARAMETERS PORTS BODY: the clock rises at 10 ns, and every 20 ns until 1000 ns.
bench() {
    printf '%s\n' '`timescale 1ns / 1ps' "module tb; reg clk = 0; always #10 clk = !clk; initial #1000 \$finish;
        $4
        $1 #($2) chip (.clk, $3); endmodule" >bench.v
    icarus bench.v
}
idle=".white(1'b0), .bright(1'b0), .sync(1'b0)"
# Pictures of 2x2 dots, in lines of 3 and frames of 4 lines. Red counts the frames.
raster="int n = 0; always @(negedge clk) n++; wire blank = n % 3 == 2 || n % 12 < 6; wire [3:0] r = n / 12;"
raster_bench() { bench ne5151 "$1" "$idle, .blank, .r, .g(4'd0), .b(4'd15)" "$raster"; }

equal "x and z" "tb.chip: r was x or z when the chip sampled it, and counted as 0; at 110 ns (NE515x model) -192 1" \
    "$(bench ne5151 '' "$idle, .blank(1'b0), .r, .g(4'd0), .b(4'd0), .r_mv" 'reg [3:0] r = 0; real r_mv;
        initial begin #42 r = 4'"'"'bx; #2 r = 0; #56 r = 4'"'"'b11xz; #20 $display("%.0f %0d", r_mv, chip.findings); r = 0; end')"
map=".va(6'd0), .sa(6'd0), .s0(1'b1), .hl(1'b0), .ron(1'b0), .gon(1'b0), .bon(1'b0), .blank(1'b1), .hsync(1'b0), .vsync(1'b0)"
prints '^tb.chip: blink was x or z .*; 50 times, first at 10 ns' bench am8159 '' "$map, .s1(1'b1)" ''
equal "a strobe" "tb.chip: s1 went to x or z, which starts no cycle; at 205 ns (Am8159 model)" \
    "$(bench am8159 '' "$map, .blink(1'b0), .s1" "reg s1; initial begin #105 s1 = 1; #100 s1 = 1'bz; end")"
stops 'at 990 ns' bench ne5151 '.fatal(1)' "$idle, .blank(1'b0), .r, .g(r), .b(r)" \
    'reg [3:0] r = 0; initial begin #989.5 r = 1; #0.5 #0 $finish; end'

equal "check_from" "tb.chip: r was x or z when the chip sampled it, and counted as 0; at 990 ns (NE515x model)" \
    "$(bench ne5151 '.check_from(970.001)' "$idle, .blank(1'b0), .g(4'd0), .b(4'd0)" '')"

# Black is 674.4 mV below ground across 37.5 ohms, so 450 mV across 25: a load of 37.5 beside the chip's 75.
for parameters in '.load(37.5)' '.load("37.5")' '.load(0 ? "1000000" : "37.5"), .corner(0 ? "maximum" : "typ")'; do
    equal "$parameters" -450 "$(bench ne5151 "$parameters" "$idle, .blank(1'b0), .r(4'd0), .g(4'd0), .b(4'd0), .r_mv" \
        'real r_mv; final $display("%.0f", r_mv);' 2>&1)"
done
for load in '"75"' 75 "8'd75"; do
    equal "a load of $load" -674 "$(bench ne5151 ".load($load)" "$idle, .blank(1'b0), .r(4'd0), .g(4'd0), .b(4'd0), .r_mv" \
        'real r_mv; final $display("%.0f", r_mv);' 2>&1)"
done
succeeds raster_bench '.frames({"p", 1 ? "1.png" : "1234.png"})'
succeeds test -s p1.png

# An Am8152A's cell of 160 ns, whose data comes that long after TCLK2. Row 7 wants it 25 ns before the
# next. The last two come after the dot clock's edge that takes the cell.
cells=".clk1dr(3'd3), .clk2dr(4'd6), .tb(2'd0), .dw(1'b0), .fore(1'b0), .cblank(1'b0), .rev(1'b0), .fs(1'b0),
    .bs(1'b0), .grlvl(1'b0), .blank(1'b0), .hsync(1'b0), .vsync(1'b0), .ssel(1'b0), .reset(1'b0), .dd, .tclk2"
for delay in 135 136 150 159; do
    bench am8152a '.mode("crystal"), .clock("10MHz")' "$cells" \
        "reg [8:0] dd = 0; wire tclk2; always @(posedge tclk2) dd <= #$delay dd + 1; final \$display(\"end\");" >out
    equal "cell data after $delay ns" "$([ $delay = 135 ] && echo end || echo $((160 - delay)) ns, no. 7)" \
        "$(sed 's/.* clock is \([0-9]* ns,\).* \(no. [0-9]*\))/\1 \2/; q' out)"
done

succeeds raster_bench '.frames("100%%-%02d.ppm")'
equal "numbered frames" "100%-00.ppm 100%-01.ppm 100%-02.ppm 100%-03.ppm" "$(ls 100*)"
equal "the last" "$(printf 'P6\n2 2\n255\n' | od -An -tx1; for _ in 1 2 3 4; do bytes 33 00 ff; done | od -An -tx1)" \
    "$(head -c 11 100%-03.ppm | od -An -tx1; tail -c +12 100%-03.ppm | od -An -tx1)"
prints 'no picture for none.png: every dot was blanked' bench ne5151 '.frames("none.png")' \
    "$idle, .blank(1'b1), .r(4'd0), .g(4'd0), .b(4'd0)" ''
prints 'part.png may be only a part' bench ne5151 '.frames("part.png")' "$idle, .blank(1'b0), .r(4'd0), .g(4'd0), .b(4'd0)" ''
succeeds test -s part.png -a ! -e none.png

stops '^tb.chip: frames: f%s.png: write one %d' raster_bench '.frames("f%s.png")'
stops '^tb.chip: frames: %d%d.png: write one %d' raster_bench '.frames("%d%d.png")'
stops '^tb.chip: frames: f.gif: .* ends in .png or .ppm' raster_bench '.frames("f.gif")'
stops '^tb.chip: frames: gone/f.png: No such file' raster_bench '.frames("gone/f.png")'
ln -s /dev/full full.png
stops '^tb.chip: full.png: No space left' raster_bench '.frames("full.png")'
stops "^tb.chip: corner: 'worst' is not one of typ.min.max" raster_bench '.corner("worst")'
stops "^tb.chip: corner: '100' is not one of" raster_bench '.corner(100)'
stops '^tb.chip: load: 0 is outside 1 to' raster_bench '.load(0)'
echo 'module tb; reg clk = 0; initial #5000000 clk = 1; ne5151 chip (.clk); endmodule' >slow.v
stops 'without a `timescale' icarus slow.v
finish
