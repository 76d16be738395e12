# What a board has after `restore` and `reset`: the command line's, the state's, or a file's.
. "$srcdir/tests/program/harness.sh"

# said WHAT OUTPUT NOTES COMMAND...: its results, and all that it printed beside them.
said() {
    what=$1 output=$2 notes=$3
    shift 3
    equal "$what" "$output" "$(result "$@" 2>notes)"
    equal "$what: the notes" "[$notes]" "[$(cat notes)]"
}

value() { result "$@" | awk '{ print $2 }'; }

succeeds bare cad --set dac.load=75 --set screen.headroom=5 -e 'set crtc.line 9' -e 'save dim.state'
millivolts() { result bare cad "$@" -e 'probe 0 0' | awk '$2 == "millivolts" { print $4 }'; }
said "a state's setting holds" -1428 '' millivolts -e 'restore dim.state'
said "and outlasts a reset" -1428 '' millivolts -e 'restore dim.state' -e reset
said "--set wins over it" -952 "note: --set dac.load=50 wins over the state's value" \
    millivolts --set dac.load=50 -e 'restore dim.state'
said "the same value needs no note" -1428 '' millivolts --set dac.load=75 -e 'restore dim.state'
said "a register" "0x007 0x05" "note: --set crtc.line=7 wins over the state's value" \
    value bare cad --set crtc.line=7 -e 'restore dim.state' -e 'show crtc.line' -e 'show screen.headroom'
said "a setting that is a field" "0x009 0x0c" "note: --set screen.headroom=12 wins over the state's value" \
    value bare cad --set screen.headroom=12 -e 'restore dim.state' -e 'show crtc.line' -e 'show screen.headroom'
succeeds bare cad --set bank.size=8K -e 'save bank.state'
said "a setting that cannot change" 00 'note: the state was saved with another bank.size, which only --set can change' \
    bare cad -e 'restore bank.state' -e 'peek bank.window:0x3fff'
succeeds bare cgthree --set fbc.monitor=6 -e 'save sense.state'
sense() { bare cgthree "$@" -e 'restore sense.state' -e 'read 0x400011' -e reset -e 'read 0x400011'; }
said "the monitor sense from a state" "61 61" '' sense
said "and from --set" "41 41" "note: --set fbc.monitor=4 wins over the state's value" sense --set fbc.monitor=4
succeeds bare cgthree -e 'run 1 frames' -e 'save fast.state'
prints 'above the speed grade' bare cgthree --set dac.grade=80 -e 'restore fast.state' -e check

after="set crtc.raster 1"
equal "a stopped raster with sync in its picture" "ffffff 000000 ffffff 000000" "$(
    result bare cad -e 'palette set 0 0xffffff' -e 'set crtc.h_delay 50' -e 'run 1 frames' -e 'set crtc.raster 0' \
        -e 'save stopped.state' -e "$after" -e 'run 1 frames' -e 'pixel 399 0' -e 'pixel 400 0'
    result bare cad -e 'restore stopped.state' -e "$after" -e 'run 1 frames' -e 'pixel 399 0' -e 'pixel 400 0')"

# ROMs. Even with --bare, --rom is loaded.
bytes 11 22 33 >old.bin
bytes 44 >new.bin
succeeds bare cad --rom old.bin -e 'save old.state'
said "a state's ROM holds, through a reset too" "11 22 11 22" '' \
    bare cad -e 'restore old.state' -e 'peek 0 2' -e reset -e 'peek 0 2'
said "--rom wins over it" "44 00" "note: --rom new.bin wins over the state's rom" \
    bare cad --rom new.bin -e 'restore old.state' -e 'peek 0 2'
said "the same ROM needs no note" "11 22" '' bare cad --rom old.bin -e 'restore old.state' -e 'peek 0 2'
said "so does a font from --set" "$(result bare cad -e 'peek fixed:0x141')" \
    "note: --set font.file=fonts/fixed.font wins over the state's font" \
    bare cad --set font.file=fonts/fixed.font -e 'restore old.state' -e 'peek font:0x141'
succeeds bare cad -e 'load font:0 old.bin' -e 'save font.state'
said "or one that --set has sized" "$(result bare cad -e 'peek font:0')" \
    "note: --set font.size=14 wins over the state's font" \
    bare cad --set font.size=14 -e 'restore font.state' -e 'peek font:0'
said "what was loaded outlasts a reset" "44 22" '' bare cad --rom old.bin -e 'load 0 new.bin' -e reset -e 'peek 0 2'
said "a ROM from a pipe is read once" "11 22" '' \
    sh -c 'cat old.bin | "$0" run cad --headless --bare --rom /dev/stdin -e reset -e "peek 0 2"' "$DOTCLOCK"

# editing CHANGE ARGUMENT...: makes the change once the board is open, and then runs the commands on
# standard input.
editing() {
    change=$1
    shift
    rm -f opened
    { until [ -e opened ] || [ -e ended ]; do sleep 0.02; done; eval "$change"; cat; } |
        { bare cad "$@" -e 'save opened' --script - || { touch ended; false; }; }
}
cp old.bin mine.bin
printf 'reset\npeek 0 3\nload 1 old.bin\nreset\npeek 0 2\n' >commands
said "edit, build, reset" "44 00 00 44 11" 'note: mine.bin has changed, and was loaded again' \
    editing 'cp new.bin mine.bin' --rom mine.bin <commands
printf 'reset\nrestore old.state\npeek 0 2\n' >commands
cp new.bin mine.bin
bytes 55 >same-size.bin
said "a change that keeps size and date, and wins over a state" "55 00" \
    "note: mine.bin has changed, and was loaded again note: --rom mine.bin wins over the state's rom" \
    editing 'touch -r mine.bin same-size.bin; cp -p same-size.bin mine.bin' --rom mine.bin <commands
printf 'reset\npeek 0\n' >commands
said "a file that is gone" 55 'note: mine.bin cannot be read now, so rom stays as it is' \
    editing 'rm mine.bin' --rom mine.bin <commands
cp "$srcdir/roms/fonts/fixed.font" mine.font
printf 'reset\npeek font:0 2\n' >commands
said "a font" "01 01" 'note: mine.font has changed, and was loaded again' \
    editing 'printf "height 1\nascent 1\nglyphs A\n ##\n" >mine.font' --set font.file=mine.font <commands
if have script; then
    printf ':0100000011EE\n:00000001FF\n' >mine.hex
    rm -f opened
    { echo 'write ram:0 7'; echo 'save opened'; until [ -e opened ]; do sleep 0.02; done
        echo ':01' >mine.hex; printf 'reset\npeek 0\npeek ram:0\nquit\n'; } |
        timeout 60 script -qec "'$DOTCLOCK' run cad --headless --bare --rom mine.hex --script -" /dev/null |
        tr -d '\r' | sed 's/^\(> \)*//' >said
    equal "a broken file fails the reset, and changes nothing" "mine.hex:1 11 07" \
        "$(grep -Eo '^(mine.hex:1|[0-9]{2}$)' said)"
fi

have_firmware || finish
# di; then ld hl,(4000h); inc hl; ld (4000h),hl; ld b,0; djnz $; jr back: 3,380 T-states a turn. A
# frame of 16.683 ms has 19.7 turns at 4 MHz, and 197.4 at 40.
bytes f3 2a 00 40 23 22 00 40 06 00 10 fe 18 f3 >count.bin
turns() {
    set -- $(result headless cad "$@" -e 'peek16 ram:0' -e 'run 1 frames' -e 'peek16 ram:0' 2>notes)
    [ $# = 2 ] && echo $(((0x$2 - 0x$1 + 5) / 10))
}
for clock in 4 40; do
    succeeds headless cad --rom count.bin --set cpu.clock=${clock}MHz -e 'run 5 frames' -e "save $clock.state"
done
equal "tens of turns: the state's clock, a slower one and a faster one" "2 2 20" "$(turns -e 'restore 4.state'
    turns --set cpu.clock=4MHz -e 'restore 40.state'; turns --set cpu.clock=40MHz -e 'restore 4.state')"
old="restore $srcdir/tests/data/terminal-v1.state"
equal "a state of release 0.1.0 reads its keys at another clock" 0x0000 \
    "$(value headless terminal --set cpu.clock=20MHz -e "$old" -e 'run 8 frames' -e 'show keyboard.waiting')"
finish
