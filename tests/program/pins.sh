# dotclock pins, traces and the scope.
. "$srcdir/tests/program/harness.sh"

pins() {
    rows=$1
    shift
    printf "$rows" | "$DOTCLOCK" pins "$@"
}

# Levels: 28.44 V / 2000 ohms * 75 ohms * LSBs / 423, for 283, 28 and 423 LSBs.
equal "am8151a" "video_mv,d_out -713.521,z -713.521,255 -70.596,z -70.596,z -70.596,z -1066.5,z" \
    "$(pins 'a,d,en_n,wr,hsync\n1,255,0,1,0\n1,0,0,0,0\n1,0,1,0,0\n1,0,1,0,1\n1,0,1,0,1\n1,0,1,0,1\n' am8151a)"
equal "am8159, with another load" "r_mv,g_mv,b_mv,cd_out -1428,-1428,-1428,z -1428,-1428,-1428,26" \
    "$(pins 'sa,cd,s0,hl\n1,0x1abc,0,0\n1,0,1,1\n' am8159 load=75)"
equal "ne5152: a missing _n column is 1" "r_mv,g_mv,b_mv 4325.6,4928.6,4325.6" "$(pins 'd,write_g_n\n15,0\n' ne5152)"
equal "ne5151" "r_mv,g_mv,b_mv 0,-603,-40.2" "$(pins 'r,g,b,bright\n15,0,14,1\n' ne5151)"
equal "a bus, bit by bit" "r_mv,g_mv,b_mv -241.2,-603,-603" "$(pins 'r[3],r[0],bright\n1,1,1\n' ne5151)"
equal "am81c451" "r_mv,g_mv,b_mv,d_out 54,339.75,54,z 54,339.75,54,z 54,339.75,54,7" \
    "$(pins 'ce_n,rw,d\n0,0,7\n1,0,0\n0,1,0\n' am81c451)"
equal "am8152b" "vid,vidout_ma,vidout_n_ma,mclk1,mclk2,hsdld,vsdld 0,0,13.3,1,1,0,0 3,13.3,0,0,0,0,1" \
    "$(pins 'dd,fs,vsync\n1,1,1\n0,0,0\n' am8152b)"
equal "with the PLL there is no reset pin" "0 1" \
    "$(for mode in flow crystal; do pins 'reset\n1\n' am8152a mode=$mode | sed 1d | cut -d, -f4; done)"

refuses "^stdin:1: column 2: unknown column 'blnk'; did you mean 'blank'" pins 'a,blnk\n' am8151a
refuses "^stdin:1: column 1: unknown column 'zork'" pins 'zork\n1\n' am8151a
refuses '^stdin:3: column 2 \(sa\): 64 is too wide' pins 'va,sa\n0,0\n0,64\n' am8159
refuses '^stdin:2: column 2 \(sa\): the row is short' pins 'va,sa\n0\n' am8159
refuses '^stdin:2: column 3: the header names only 2' pins 'va,sa\n0,0,0\n' am8159
refuses '^stdin:1: column 2: .* is column 1 too' pins 'va,VA\n' am8159
refuses "^stdin:2: column 1 .*'#DIV/0!'" pins 'va,sa\n#DIV/0!,0\n' am8159
refuses '^stdin:2: column 1 .*short' pins 'va;sa\n; 1\n' am8159
refuses "^stdin:2: column 1 .*'1.000'" pins 'cd\n1.000\n' am8159
refuses '^stdin:1: a header must come first' pins '1,2\n' am8159
refuses "no setting 'laod'; did you mean 'load'" pins '' am8159 laod=1
refuses 'no pin face' pins '' ram

equal "a million rows" 1000001 "$({ echo r; yes 7 | head -n 1000000; } | "$DOTCLOCK" pins ne5151 | wc -l | tr -d ' ')"

succeeds pins 'r,bright\n15,1\n0,1\n' ne5151 --vcd pins.vcd
equal "levels as real values" "#0 r0 #10000 r-603 #20000" "$(grep -E '^#|^r.* H$' pins.vcd | sed 's/ H//')"
succeeds bare cgthree --set 'board.name=$end a' -e 'trace sun.vcd' -e 'write dac:0 7' -e 'run 2 lines' -e 'trace off'
equal "a board's name stays a name" '$scope module _end_a $end' "$(grep -m1 scope sun.vcd)"
equal "LD rises for every fourth dot" 752 "$(grep -c '^1A$' sun.vcd)"
equal "the processor's cycle is in the trace" 1 "$(grep -c '^0N$' sun.vcd)"
succeeds bare imaging -e 'trace three.vcd' -e 'run 1 lines'
succeeds sh -c "sed -n 's/^#//p' three.vcd | sort -nuc"
if have vcd2fst fst2vcd; then
    for name in pins sun three; do
        vcd2fst $name.vcd $name.fst >/dev/null
        equal "GTKWave reads $name.vcd" "$(grep -c '^r' $name.vcd) $(grep -c var $name.vcd)" \
            "$(fst2vcd $name.fst | grep -c '^r') $(fst2vcd $name.fst | grep -c '$var')"
    done
fi

for board in $(boards); do
    succeeds bare "$board" -e 'run to 9 9' -e 'save before' -e 'scope 20 scope.png' -e 'probe 1 1' -e 'save after'
    succeeds cmp before after
done
if have convert; then
    # Green's trace: at white over the picture, and at sync after it.
    bare -e 'set dac.overlay[0] 0xffffff' -e 'scope 5 scope.png'
    equal "the scope's waveform" "62E078 62E078" \
        "$(convert scope.png -format '%[hex:p{400,232}] %[hex:p{920,415}]' info:)"
fi
refuses 'the lines are 0 to 1064' bare -e 'scope 1065 scope.png'
finish
