# The analog side: corners, termination, and the scope's magnified view.
. "$srcdir/tests/program/harness.sh"
. "$srcdir/tests/program/lettering.sh"

# last ROW-NAMES ROW DEVICE SETTING...: the outputs once the row has been held for 12 clocks.
last() {
    names=$1 row=$2
    shift 2
    { echo "$names" && yes "$row" | head -n 12; } | "$DOTCLOCK" pins "$@" | tail -n 1
}

equal "the Am81C458's smallest currents" 9.5,72.4,9.5,z "$(last ld 1 am81c458 corner=min load=10)"
equal "Figure A3: sync" 0,-286,0,z "$(last ld,blank_n,sync_n 1,0,0 am81c458 v_term=-0.572)"
equal "Figure A3: blank" 0,-0.25,0,z "$(last ld,blank_n,sync_n 1,0,1 am81c451 v_term=-0.572)"
equal "the Am8151A's lowest black" -728,z "$(last a 0 am8151a corner=max)"
equal "the NE5151's gain" -643.2,-643.2,-643.2 "$(last bright 1 ne5151 corner=max)"

white='set dac.overlay[0] 0xffffff'
prints 'R 714  G 714  B 714' bare --set dac.v_term=-0.572 -e "$white" -e 'probe 9 9' -e 'save shifted'
prints 'R 714  G 714  B 714' bare -e 'restore shifted' -e 'probe 9 9'
prints 'R 765  G 1102  B 765' bare --set dac.corner=max -e "$white" -e 'probe 9 9'
prints 'compliance limit' bare --set dac.v_term=-2.1 -e check

# 255 * (63 - 10.5) / (100 - 10.5) is 150, and 255 * (55 - 10.5) / (100 - 10.5) is 127.
if have_firmware && have convert; then
    for engine in span pin; do
        succeeds headless terminal --engine $engine --set vsc.corner=max -e 'run 20 frames' --dump grey.png
        prints '#(969696|7F7F7F)' convert grey.png -depth 8 -unique-colors txt:
    done
fi

# ---- The scope ----

picture() { rm -f scope.png && headless "$@" && cksum <scope.png; }

# magnifies BOARD X ARGUMENT...: line 0's largest step is into dot X, whatever the chip's pipeline.
magnifies() {
    board=$1 x=$2
    shift 2
    chosen=$(picture "$board" "$@" -e 'scope 0 scope.png')
    equal "$board's largest step" "$(picture "$board" "$@" -e "scope 0 scope.png $x")" "$chosen"
    unequal "$board's next dot" "$(picture "$board" "$@" -e "scope 0 scope.png $((x + 1))")" "$chosen"
}

# Dot 40 alone is lit.
printf 'palette set 1 0xffffff\nwrite vram:40 1\n' >dot.poke
for pipeline in 6 10; do
    magnifies workstation 40 --bare --set dac.pipeline=$pipeline --set dac.command=0x40 \
        --set dac.read_mask=0xff --script dot.poke
done
magnifies imaging 40 --bare --script dot.poke
magnifies cad 40 --bare --script dot.poke
magnifies micro 0 --bare -e 'palette set 0 0xffffff'
magnifies terminal 0 --bare --set vsc.bs=1 --set vsc.ssel=1
refuses 'the dots are 0 to 1679' bare -e 'scope 5 scope.png 1680'
succeeds bare -e 'scope 1064 scope.png 1679'

if have convert; then
    # The magnified view is 792 pixels from x = 112, and lasts from -11.2 to 46.6 ns. So red's step
    # from blank to white is half done at x = 539, for 20 ns, and 10% and 90% are 14 pixels away.
    succeeds bare -e "$white" -e 'scope 5 scope.png 0'
    equal "delay and rise" "FF6A60 FF6A60 FF6A60" \
        "$(convert scope.png -format '%[hex:p{526,867}] %[hex:p{539,819}] %[hex:p{553,768}]' info:)"

    # Dot 1074 is 1074 / 107.352 MHz into the line. Each gun is at white, and green has sync too.
    succeeds bare -e "$white" -e 'scope 5 scope.png 1074'
    succeeds reads scope.png 432 5 'dot 1074 at 10.004 us  714 mV  1000 mV  714 mV'
    succeeds reads scope.png 1080 226 'white  1000 mV'
    succeeds bare terminal -e 'scope 5 scope.png'
    succeeds reads scope.png 1176 26 mA
fi
finish
