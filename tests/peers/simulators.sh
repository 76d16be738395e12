# Reads and replays what Icarus Verilog and Verilator write for palette.v. Verilator's build is too slow for
# `make check`.
. "$srcdir/tests/program/harness.sh"

bench=$srcdir/tests/peers/palette.v
list() { "$builddir/dotclock-list-changes" am81c458 "$@"; }

# Sums up the changes: each cycle as AC:DATA, the least data setup time, the clock's rises, and the
# first of each four dots that are shown.
summary() {
    list "$@" 2>notes | awk '
        function number(bits,    n, i) {
            for (i = 1; i <= length(bits); i++)
                n = 2 * n + substr(bits, i, 1)
            return n
        }
        {
            time = substr($1, 2) + 0
            for (i = 2; i <= NF; i++) {
                split($i, change, "=")
                rose = pin[change[1]] change[2] == "01"
                pin[change[1]] = change[2]
                if (change[1] == "d")
                    since = time
                if (!rose || time <= 10000)
                    continue
                clocks += change[1] == "clk"
                if (change[1] == "ld" && pin["blank_n"] == 1)
                    dots = dots number(pin["pixa"])
                if (change[1] != "ce_n")
                    continue
                printf "%s%d:%02x ", pin["rw"] == 1 ? "r" : "", number(pin["ac"]), number(pin["d"])
                if (!setup || time - since < setup)
                    setup = time - since
            }
        }
        END { print "setup", setup, "clocks", clocks, "dots", dots }'
}

# expected SETUP. The run lasts 100 + 23 * 140 + 192 * 40 + 2 = 11,002 ns: rises at 15 to 10,995.
expected() {
    frame=0000111122223333
    echo 0:04 2:ff 0:05 2:00 0:06 2:40 0:07 2:00 0:00 1:ff 1:00 1:00 1:00 1:ff 1:00 1:00 1:00 1:ff \
        1:ff 1:80 1:40 0:00 r1:ff setup "$1" clocks 1099 dots $frame$frame$frame
}

# Dot x of line y has the colour (x + y) % 4.
for y in 0 1 2 3; do
    for x in 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15; do
        set -- "ff 00 00" "00 ff 00" "00 00 ff" "ff 80 40"
        shift $(((x + y) % 4))
        bytes $1
    done
done >dots
{ printf 'P6\n16 4\n255\n' && cat dots; } >expected.ppm

# replays WHO OPTION...: to that picture, the testbench's accesses, and no finding.
replays() {
    who=$1
    shift
    succeeds "$DOTCLOCK" replay am81c458 palette.vcd --strict --dump got.ppm --accesses got.poke "$@"
    equal "$who's picture" "16x4 of 32x8, 100 MHz, 3125 kHz, 390625.00 Hz, found by sync; 2 complete" \
        "$(sed -n 's/^picture: //p' err)"
    succeeds cmp expected.ppm got.ppm
    equal "$who's accesses" "$(expected 0 | sed 's/ r1:ff.*/ 1:/')" \
        "$(sed 's/.* dac://; s/ 0x/:/; s/^[0-9]$/&:/' got.poke)"
}

# The only finding is row 9, once for each of the 22 writes.
finds_late_data() {
    "$DOTCLOCK" replay am81c458 palette.vcd --strict "$@" >found 2>err
    equal "--strict" 1 $?
    equal "late data" "dac: write data setup time is 39 ns at worst, and must be at least 40 ns; 22 times, \
first at 210 ns (Am81C451/458 switching characteristics, no. 9)" "$(cat found)"
}

icarus() { iverilog -g2012 -o simulation "$@" "$bench" && vvp simulation; }

if have iverilog vvp; then
    succeeds icarus
    refuses "is ambiguous: .* 'tb\.dac\.[a-z]*'; choose with --scope tb or --scope dac" \
        list palette.vcd
    for scope in tb dac; do
        equal "Icarus, --scope $scope" "$(expected 50000)" "$(summary palette.vcd --scope $scope)"
    done
    prints '^@0 ld=x pixa=xxxxxxxx .* ce_n=x rw=x ac=xx d=zzzzzzzz clk=x$' list palette.vcd \
        --scope dac
    prints '^@220000 d=zzzzzzzz clk=0$' list palette.vcd --scope dac
    replays Icarus --scope dac
    if have vcd2fst fst2vcd; then
        succeeds vcd2fst palette.vcd palette.fst
        equal "through GTKWave" "$(expected 50000)" "$(fst2vcd palette.fst | summary - --scope dac)"
    fi
    if have gtkwave xvfb-run; then # its own export gives every alias an id code of its own
        cat >export.tcl <<'END'
for {set i 0} {$i < [gtkwave::getNumFacs]} {incr i} {
    gtkwave::addSignalsFromList [list [gtkwave::getFacName $i]]
}
gtkwave::/File/Export/Write_VCD_File_As exported.vcd
gtkwave::/File/Quit
END
        succeeds xvfb-run -n 199 -a gtkwave -S export.tcl palette.vcd
        equal "GTKWave's export" "$(expected 50000)" "$(summary exported.vcd --scope dac)"
    fi
    succeeds icarus -Ptb.DATA_SETUP=39
    equal "Icarus, with late data" "$(expected 39000)" "$(summary palette.vcd --scope dac)"
    finds_late_data --scope tb
fi

# Verilator has no x or z, and gives connected nets one id code, so no --scope is needed.
if have verilator; then
    rm -f palette.vcd
    succeeds verilator --binary --trace -Wno-fatal --top-module tb -CFLAGS -O0 "$bench"
    succeeds obj_dir/Vtb
    equal "Verilator" "$(expected 50000)" "$(summary palette.vcd)"
    equal "Verilator, --scope dac" "$(expected 50000)" "$(summary palette.vcd --scope dac)"
    replays Verilator
fi
finish
