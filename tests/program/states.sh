# Saving and restoring across processes.
. "$srcdir/tests/program/harness.sh"

succeeds headless cgthree -e 'run to 100 100' -e 'save sun.state'
head -c 1000 sun.state >cut.state
{ head -c 500 sun.state; printf X; tail -c +502 sun.state; } >damaged.state
refuses 'cut.state: .*cut short' headless cgthree -e 'restore cut.state'
refuses 'damaged.state: .*damaged' headless cgthree -e 'restore damaged.state'
refuses "of the board 'cgthree', not of 'cgfour'" headless cgfour -e 'restore sun.state'
refuses 'am81c458, but .* am81c451' headless cgthree --set dac.type=am81c451 -e 'restore sun.state'
refuses 'no Dotclock state' headless cgthree -e "restore $srcdir/COPYING"
have_firmware || finish

# resumes WHAT BEFORE ARGUMENT...: a run with a stop in it ends in the same state as one without.
resumes() {
    what=$1 before=$2
    shift 2
    headless "$@" -e "$before" -e 'run to 123 45' -e 'save middle' -e 'run 2 frames' -e 'save straight' &&
        headless "$@" -e 'restore middle' -e 'run 2 frames' -e 'save resumed' &&
        cmp -s straight resumed && ! cmp -s middle resumed && pass || fail "$what does not resume"
}

for board in $(boards); do
    rm -f running
    succeeds headless "$board" -e 'run 130 frames' -e 'save running'
    resumes "$board while it starts" 'run 2 frames' "$board"
    resumes "$board" 'restore running' "$board"
    resumes "$board on pins" 'restore running' "$board" --engine pin
done

rm -f straight resumed
succeeds headless -e 'run 100 frames' -e 'save straight'
awk 'BEGIN { for (i = 0; i < 997; i++) print "run 179457 dots"; print "run 1 frames"; print "save resumed" }' >steps.poke
succeeds headless --script steps.poke
succeeds cmp straight resumed # how a run is cut into steps does not matter

# With the retrace interrupt pending and enabled, a loop that depends on state that no register shows:
#   ld sp,8000h; im 1; then ei; nop; ei; ld a,i; ei; DD DD inc ix; ei; halt; jr back
#   at 38h: push af; pop de; add hl,de; ex (sp),hl; ld b,l; ex (sp),hl; ld e,b; add hl,de; ld a,r; ld e,a; add hl,de; ret
{
    bytes 31 00 80 ed 56 fb 00 fb ed 57 fb dd dd 23 fb 76 18 f3
    head -c 38 /dev/zero
    bytes f5 d1 19 e3 45 e3 58 19 ed 5f 5f 19 c9
} >hidden.bin
slow() { headless micro --rom hidden.bin --set cpu.clock=1573426 "$@"; }

# One run is saved every 16 dots. Another goes on from each of those states, to the same end.
end=10000
for dots in $(seq 110 16 2800); do
    printf 'run %d dots\nshow cpu.state\nsave at-%d\n' $((dots > 110 ? 16 : dots)) "$dots" >&3
    printf 'restore at-%d\nrun %d dots\nsave from-%d\n' "$dots" $((end - dots)) "$dots" >&4
done 3>saves.poke 4>resumes.poke
slow -e 'set crtc.mode2 0x11' --script saves.poke -e "run $((end - dots)) dots" -e 'save straight' >seen
succeeds slow --script resumes.poke
equal "the Z80 resumes" "169 $(cksum <straight)" "$(cksum from-* | cut -d' ' -f1,2 | uniq -c | sed 's/^ *//')"

# Without the interrupt, it stays in HALT.
for dots in $(seq 110 16 400); do
    slow -e 'set crtc.mode2 0' -e "run $dots dots" -e 'show cpu.state' -e 'save middle' -e 'set crtc.mode2 0x11' -e 'run 9 lines' -e 'save straight' >>seen &&
        slow -e 'restore middle' -e 'set crtc.mode2 0x11' -e 'run 9 lines' -e 'save resumed' &&
        cmp -s straight resumed || fail "the Z80 does not resume after $dots dots"
done
equal "the states that were met" "(after EI) (after LD A,I) (halted) (running)" "$(grep -o '(.*)' seen | sort -u)"

# Saved by release 0.1.0 in mid-line, with keys not yet read. Every release must open it.
old() { result headless terminal -e "restore $srcdir/tests/data/terminal-v1.state" "$@"; }
equal "version 1: border and cursor" "8c8c8c 8c8c8c" "$(old -e 'pixel 453 300' -e 'pixel 45 425')"
equal "version 1 runs on, and shows an H" "8c8c8c 000000" "$(old -e 'run 4 frames' -e 'pixel 41 425' -e 'pixel 45 425')"
finish
