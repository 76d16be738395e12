# The analog side: corners, termination, and the scope's magnified view.
. "$srcdir/tests/program/harness.sh"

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
finish
