# dotclock replay: the manual's walk, the options, and what can go wrong.
. "$srcdir/tests/program/harness.sh"
replay() { "$DOTCLOCK" replay "$@"; }
# blocks KIND: the manual's blocks of that kind.
blocks() { sed -n "/^\`\`\`$1\$/,/^\`\`\`\$/p" "$srcdir/docs/replay.md" | grep -v '^```'; }

# fails PATTERN ARGUMENT...: notes may come before the error.
fails() {
    pattern=$1
    shift
    replay "$@" >out 2>err
    status=$?
    if [ $status = 2 ] && tail -n 1 err | grep -Eq -- "$pattern"; then pass; else
        fail "replay $*: status $status, and not '$pattern' but: $(cat err)"
    fi
}

# noted PATTERN: the last command's standard error has it.
noted() { if grep -q -- "$1" err; then pass; else fail "no '$1' in: $(cat err)"; fi; }

# pixels FILE WIDTH X,Y...: of a PPM.
pixels() {
    file=$1 width=$2
    shift 2
    for at in "$@"; do
        od -An -tx1 -N3 -j $(($(head -n 3 "$file" | wc -c) + 3 * (${at#*,} * width + ${at%,*}))) "$file" | tr -d ' '
    done
}

# ---- The manual's card ----

cp "$srcdir/docs/examples/card.awk" .
awk -f card.awk >made-up.vcd
card() { replay am8159 made-up.vcd --map clk=DOTCLK "$@"; }
finding='dac: write pulse width is 40 ns at worst, and must be at least 70 ns; 1 time, first at 52.88 us (Am8159 switching characteristics, no. 14)'

# The bars are three quarters bright, the grey scale steps by two, and the ring is white.
equal "the finding" "$finding" "$(result card --dump card.ppm --accesses card.poke 2>err)"
equal "the picture" "cccccc cccc00 00cccc 0000cc 222222 ffffff" "$(pixels card.ppm 160 5,5 25,5 45,5 125,5 25,90 80,8)"
equal "the accesses" "32 write dac:0 0xcc write dac:31 0x0f" "$(wc -l <card.poke | tr -d ' ' && sed -n '1p;$p' card.poke)"
equal "they are a script" "0x00cc 0x0fff" "$(result bare cad --script card.poke -e 'show dac.map[1]' -e 'show dac.map[15]' | awk '{ print $2 }')"
card --strict >out 2>err
equal "--strict" "1 $finding" "$? $(cat out)"
succeeds card --strict --resolution 60ns
noted '^a resolution of 60 ns is too coarse to judge row 14, write pulse width'
noted 'too coarse to order some changes and their clock'
succeeds card --map 'hsync=!HSYNC' --map 'vsync=!VSYNC'
noted "^picture: none, since every dot is blanked.*--map 'PIN=!SIGNAL'"
succeeds replay am8159 made-up.vcd --clock 10
noted '^picture: none, in 0 clocks of 10 Hz'

succeeds replay am8159 - --clock 10MHz --dump supplied.ppm <made-up.vcd
succeeds cmp card.ppm supplied.ppm
prints 'clock period is 11.111 ns at worst, and must be at least 12 ns; 1 time' replay am8159 made-up.vcd --clock 90M

if have sigrok-cli; then
    mkdir walk && cp card.awk walk
    equal "the manual's walk" "$(blocks text)" "$(cd walk && blocks sh | PATH=${DOTCLOCK%/*}:$PATH sh -e 2>&1)"
    succeeds headless cad --bare --set crtc.h_display=20 --set crtc.v_active=96 -e 'image walk/card.png' \
        -e 'run 1 frames' -e 'expect-frame card.ppm'
    for format in csv csv:time=true:dedup=true; do
        sigrok-cli -i walk/card.sr -O $format >card.csv
        prints '40 ns at worst.* no\. 14\)$' replay am8159 card.csv --map clk=DOTCLK --dump csv.ppm --accesses csv.poke
        succeeds cmp card.ppm csv.ppm
        succeeds cmp card.poke csv.poke
    done
fi

# ---- --out ----

# changes NAME FILE: a variable's, as TIME=VALUE.
changes() {
    awk -v name="$1" '$1 == "$var" && $5 == name { id = $4 } /^#/ { time = substr($1, 2) }
        NF == 2 && $2 == id { print time "=" substr($1, 2) }' "$2"
}

# Table 2's sync is -1071 mV. The first begins at dot 168, whose clock is at 16.85 us. It comes out two
# clocks and no. 4's 12 ns later.
succeeds card --out out.vcd
equal "an output's delay" "17062000=-1071" "$(changes g_mv out.vcd | grep -m1 =-1071)"
equal "the finding's counter" "0=0 52880000=1" "$(changes no_14_write_pulse_width out.vcd | sed 's/=0*\(.\)/=\1/')"
equal "its own output replays" "$finding" "$(result replay am8159 out.vcd --dump again.ppm 2>err)"
succeeds cmp card.ppm again.ppm

# From blank's -785 mV, that step passes its middle at the same time, and takes 3 ns from 10% to 90%.
succeeds card --out shaped.vcd --analog
equal "a shaped step" "-928 3" "$(changes g_mv shaped.vcd | awk -F= '$1 == 17062000 { printf "%.0f ", $2 }
    $1 > 17000000 && $1 < 17100000 { if ($2 < -813.6 && !a) a = $1; if ($2 < -1042.4 && !b) b = $1 }
    END { printf "%.0f", (b - a) / 1000 }')"
succeeds sh -c "grep '^#' shaped.vcd | tr -d '#' | sort -nuc"
equal "and replays" "$finding" "$(result replay am8159 shaped.vcd 2>err)"
if have vcd2fst fst2vcd; then
    succeeds vcd2fst shaped.vcd shaped.fst
    equal "GTKWave reads it" "$(grep -c '^r' shaped.vcd)" "$(fst2vcd shaped.fst | grep -c '^r')"
fi

# ---- Starting registers, in a capture that has lost the table's writes ----

video() { card --map s1=1 --map s0=1 --dump video.ppm "$@"; }
succeeds video
noted '^picture: 15360 dots used registers or colours that the capture has not written'
prints 'was used before it was ever written; 15360 times' video power_up=unknown
succeeds video power_up=unknown --strict --script card.poke
succeeds cmp card.ppm video.ppm
succeeds video 'map[0]=0x00f' -e 'set dac.map[1] 0x0f0' -e 'palette set 2 0x0000ff'
equal "three ways to give one" "ff0000 00ff00 0000ff" "$(pixels video.ppm 160 5,5 25,5 45,5)"

# ---- The processor's port alone, as an analyser sees it: times before the trigger, and reads on D ----

cat >port.csv <<'END'
Time [s],/CE,R/W,AC0,AC1,D0,D1,D2,D3,D4,D5,D6,D7
-0.000001000,1,0,0,0,0,0,1,0,0,0,0,0
-0.000000900,0,0,0,0,0,0,1,0,0,0,0,0
-0.000000820,1,0,0,0,0,0,1,0,0,0,0,0
-0.000000500,0,1,0,0,0,0,1,0,0,0,0,0
-0.000000450,0,1,0,0,1,0,1,0,0,0,0,0
-0.000000400,1,1,0,0,1,0,1,0,0,0,0,0
0.000000000,1,1,0,0,1,0,1,0,0,0,0,0
END
equal "read data" "dac: the data read differs: the capture has 0x05 where the model has 0x04; 1 time, first at -400 ns \
(Am81C451/458 model)" "$(result replay am81c458 port.csv --accesses port.poke 2>err)"
noted 'declares no sample rate.*--resolution'
equal "a script's reads are no findings" 1 "$(replay am81c458 port.csv --script port.poke 2>err | wc -l | tr -d ' ')"
refuses 'would overwrite a script' replay am81c458 port.csv --script port.poke --accesses ./port.poke
equal "a read" "write dac:0 0x04 read dac:0" "$(cat port.poke)"
prints 'CE low time is 80 ns at worst, and must be at least 85 ns' replay am81c458 grade=110 port.csv

# ---- Progress shows on a terminal, while a slow pipe feeds it ----

if have script; then
    # More than a pipe holds comes first, so the pause begins only once the program is reading.
    feed="{ head -c 200000 made-up.vcd; sleep 1.3; tail -c +200001 made-up.vcd; }"
    prints 'at [0-9.]+ us; Ctrl-C stops' script -qec "$feed | '$DOTCLOCK' replay am8159 -" /dev/null
fi

# ---- Errors, none of which costs a file ----

refuses '^dotclock: usage: dotclock replay DEVICE' replay
refuses "the chip's type comes first" replay port.csv
refuses "did you mean 'am81c458'" replay am81458 port.csv
refuses 'ram has no pin face' replay ram port.csv
refuses 'replay needs a capture' replay am81c458
refuses "'card.awk' is a second capture" replay am81c458 port.csv card.awk
refuses "did you mean 'grade'" replay am81c458 grad=80 port.csv
refuses "did you mean '--clock'" replay am81c458 port.csv --clok 1
refuses "'fast' is not a frequency for --clock" replay am81c458 port.csv --clock fast
refuses '--clock is from 1 Hz to 2000 MHz' replay am81c458 port.csv --clock 3GHz
refuses "'5' is not a time for --resolution" replay am81c458 port.csv --resolution 5
refuses '--scope needs a value' replay am81c458 port.csv --scope
refuses 'needs --out' replay am81c458 port.csv --analog
refuses 'a file of their own' replay am81c458 port.csv --out a --accesses a
refuses 'gone.vcd: No such file' replay am81c458 gone.vcd
for option in --out --accesses; do
    refuses 'would overwrite the capture' replay am81c458 port.csv $option ./port.csv
    refuses 'would overwrite the capture' replay am81c458 - $option port.csv <port.csv
    fails 'gone/file: No such file' am81c458 port.csv $option gone/file
    [ ! -w /dev/full ] || fails '/dev/full: No space' am8159 made-up.vcd --map clk=DOTCLK $option /dev/full
done
fails "has no field 'nothing'" am81c458 port.csv -e 'set dac.nothing 1'
fails 'the raster is stopped' am81c458 port.csv -e 'run 1 frames'
fails 'there is no picture for a.png: the capture needs the pixel inputs' am81c458 port.csv --dump a.png
fails 'the whole capture is blanked' am8159 made-up.vcd --map clk=DOTCLK --map blank=1 --dump a.png
fails "neither a processor's cycle nor a pixel could be decoded, and no clock ran.*DOTCLK.*--map" \
    am8159 made-up.vcd --map s1=1

echo kept >kept.poke
{ cat port.csv && echo -0.1,1,1,0,0,1,0,1,0,0,0,0,0; } >backwards.csv
fails '^backwards.csv:9: ' am81c458 backwards.csv --accesses kept.poke
equal "an earlier file is kept" kept "$(cat kept.poke)"
head -c $(($(wc -c <port.csv) - 9)) port.csv >cut.csv
prints 'the data read differs' replay am81c458 cut.csv
noted 'warning: '
exits 1 'expected' replay am8159 out.vcd -e 'expect dac:0 1'

# ---- info ----

prints '^  4 +CE low time +>=100 +>=85 +>=75 +>=70 +checked$' "$DOTCLOCK" info am81c458
prints '^  21 .*<=1.6 +not checked: a logic capture cannot show it$' "$DOTCLOCK" info am81c451
prints '^  tDH +data hold time +>=5 +checked$' "$DOTCLOCK" info ne5151
prints '^  13 .*<=6\+dot +<=6\+dot +checked if the output is captured$' "$DOTCLOCK" info am8152b
prints '^  clk +in ' "$DOTCLOCK" info am8151a
finish
