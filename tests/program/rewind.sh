# `back` returns to exactly the state that was saved on the way there, whatever happened between.
. "$srcdir/tests/program/harness.sh"

# same_again NAME...: each NAME.state has an equal NAME.again.
same_again() {
    for name in "$@"; do
        if cmp -s "$name.state" "$name.again"; then pass; else fail "$what: going back to $name gave another state"; fi
    done
}

# A board with no processor: the reach, and pixels that no replay draws.
what=cgthree
succeeds headless cgthree -e 'run 400 frames' -e 'write vram:0 9' -e 'palette set 9 0x123456' -e 'run 1 frames' \
    -e 'save far.state' -e 'run 1300 frames' -e 'back 1300 frames' -e 'save far.again'
same_again far
refuses 'reaches back only 1[34].. frames, or 2[012]\.[0-9]* s$' headless cgthree -e 'run 2000 frames' -e 'back 1600 frames'
refuses 'reaches back only 3 frames.*to the reset' headless cgthree -e 'run 9 frames' -e reset -e 'run 3 frames' -e 'back 4 frames'
equal "from within a frame, the first step is to its start" "frame 4 at 0,0 frame 2 at 0,0 frame 0 at 0,0" \
    "$(result headless cgthree -e 'run 4 frames' -e 'run to 9 9' -e 'back 1 frames' -e 'run 1 lines' -e 'back 3 frames' \
        -e 'back 2 frames' | sed 's/.* in //')"
equal "a poke goes with its moment, and later ones are forgotten" "01 00 01 00" \
    "$(result bare cgthree -e 'run 2 frames' -e 'write vram:0 1' -e 'run 1 dots' -e 'write vram:1 2' -e 'run 3 frames' \
        -e 'back 3 frames' -e 'peek vram:0 2' -e 'run 5 frames' -e 'back 1 frames' -e 'peek vram:0 2' | grep -v back)"
if have python3; then
    listen cgthree --bare
    equal "commands that failed are replayed harmlessly" "ok error error failed ok back ok" "$(ask_board 'run 1 frames' \
        'set nothing 1' 'write nowhere:0 1' 'expect 0x400010 9' 'run 2 frames' 'back 1 frames' | sed 's/[: ].*//')"
    succeeds ask_board quit
    board_ends 0
fi
# returns_after SCRIPT: the state a frame after it comes back.
returns_after() {
    what=$1
    succeeds bare cgthree -e 'run 1 frames' --script "$1" -e 'run 1 frames' -e 'save after.state' -e 'run 1 frames' \
        -e 'back 1 frames' -e 'save after.again'
    same_again after
}
printf '102030\n405060\n' >colors.hex
printf 'P6 1 1 255\nabc' >dot.ppm
echo 'palette load colors.hex' >palette.poke
echo 'image dot.ppm' >image.poke
awk 'BEGIN { for (i = 0; i < 30000; i++) print "write vram:" i, i % 251 }' >many.poke
printf 'run 70 frames\nwrite vram:0 1\nrun 70 frames\nback 100 frames\nwrite vram:9999 2\nrun 140 frames\nback 150 frames\n' >twice.poke
for script in palette image many; do returns_after $script.poke; done
equal "a second past" "00 00 01 00" "$(result bare cgthree --script twice.poke -e 'peek vram:0' -e 'peek vram:9999' \
    -e 'write vram:0 1' -e 'run 1 frames' -e 'peek vram:0' -e 'peek vram:9999' | grep -v back)"

# A megabyte of change in each frame fills the cap, and what is left is still right.
head -c 1000000 /dev/zero | tr '\0' a >a.bin
tr a b <a.bin >b.bin
awk 'BEGIN { for (i = 0; i < 200; i++) print "load vram:0", (i % 2 ? "a.bin" : "b.bin") "\nrun 1 frames" }' >full.poke
refuses 'reaches back only [4-9]. frames' bare cgthree --script full.poke -e 'back 100 frames' -e 'expect vram:5 0x62' \
    -e 'back 100 frames' -e quit

succeeds bare micro -e 'record f%d.png' -e 'run 3 frames' -e 'back 1 frames' -e 'run 1 frames'
equal "a replay is not recorded" "f0.png f1.png f2.png f3.png" "$(echo f*.png)"

what='after a restore'
succeeds headless cgthree -e 'restore far.state' -e 'run 1 frames' -e 'back 1 frames' -e 'save far.again'
same_again far
refuses 'trace off' bare cgthree -e 'run 1 frames' -e 'trace t.vcd' -e 'back 1 frames'
refuses 'too much memory for a history' bare cgthree --set vram.size=100M -e 'run 2 frames' -e 'back 1 frames'
have_firmware || finish

# Seeded pokes of every kind at any time, with a state at some frames' starts. Then back to each.
bytes 1 2 3 4 5 6 7 8 >data.bin
printf '4000 variable\n' >first.sym
printf '4100 variable\n' >second.sym
pokes() {
    awk -v seed="$1" -v kinds="$2" 'function random(n) { seed = (seed * 1103 + 12345) % 65521; return seed % n }
    BEGIN {
        count = split(kinds, kind, ";")
        print "symbols first.sym"
        for (stop = 0; stop < 5; stop++) {
            for (i = 1; i <= count; i++) {
                line = kind[1 + (i + stop) % count]
                while (sub(/@/, random(16), line))
                    continue
                gsub(/&/, "\n", line)
                print "run " random(9000) " us\n" line
            }
            print "run " 1 + random(12) " frames\nsave " stop ".state\nwhere"
        }
        print "symbols second.sym\nrun 3 frames\nwhere"
    }'
}

# there_and_back SEED POKES BOARD...
there_and_back() {
    pokes "$1" "$2" >there.poke
    shift 2
    what=$*
    headless "$@" --script there.poke | sed -n 's/^where: .* frame \([0-9]*\) at .*/\1/p' >frames
    awk '{ frame[NR - 1] = $1 } END { for (n = NR - 2; n >= 0; n--) print "back " frame[n + 1] - frame[n] " frames\nsave " n ".again" }' \
        frames >back.poke
    rm -f ./*.again
    succeeds headless "$@" --script there.poke --script back.poke
    same_again 0 1 2 3 4
}
# A poke at a watch comes after the processor's write at that same time, which it must undo.
there_and_back 1 'write vram:@ @ @;fill vram:99 @ @;rect vram @ @ 9 9 @;label vram @ 50 1 @ Hi;palette set 4 0x@0000;palette load colors.hex;load vram:70@ data.bin;set cpu.b @;write variable+4000 @;watch vram:0 60000&run 1 frames&fill vram:0 60000 @&watch off;step 1@' micro
there_and_back 2 'type a@ b\\n;read keyboard:0;stream crtc:0 @;write list:160@ @' terminal

# Every board, and both engines. Stopping and going on changes no frame either.
for board in $(boards); do
    what=$board
    succeeds headless "$board" -e 'run 63 frames' -e 'save frame.state' -e 'run 4 frames' -e 'back 4 frames' -e 'save frame.again'
    same_again frame
done
what='the pin engine'
succeeds headless micro --engine pin -e 'run 2 frames' -e 'step 99' -e 'save step.state' -e 'step 5000' \
    -e 'back 5000 instructions' -e 'save step.again'
same_again step
what='instructions across snapshots'
succeeds headless truecolor -e 'run 999 ms' -e step -e 'save step.state' -e 'step 20000' -e 'load ram:0x3000 data.bin' \
    -e 'step 20000' -e 'back 40000 instructions' -e 'save step.again'
same_again step

what='stopping'
{ printf 'run 20 frames\nbreak 0x38\nwatch dac:0 4 access\nwatch vram:0 0x200000 access\nwatch overlay:0 0x80000\n' && yes 'run 1 frames
next' | head -n 300 && printf 'break off\nwatch off\nrun to 0 0\nrun 2 frames\ntime\nsave stop.again\n'; } >stops.poke
time=$(headless workstation --script stops.poke | tee stops.log | tail -n 1)
succeeds headless workstation -e "run $time ps" -e 'save stop.state'
same_again stop
succeeds grep -q '^watch: blitter' stops.log

# The last picture stays while the raster stands still, for longer than a replay starts before.
succeeds bare micro -e 'palette set 0 0xff0000' -e 'run 3 frames' -e 'set crtc.raster 0' -e 'run 25 s' -e 'set crtc.raster 1' \
    -e 'palette set 0 0x00ff00' -e 'run 3 frames' -e 'expect-pixel 0 0 00ff00' -e 'back 3 frames' \
    -e 'expect-pixel 0 0 ff0000'
refuses 'only 0 frames, or 2[0-3]\.' bare micro -e 'run 3 frames' -e 'set crtc.raster 0' -e 'run 60 s' -e 'back 1 frames'
finish
