# The debugger in the window: its panels, the keys that rewind and record, and switching boards.
. "$srcdir/tests/program/window-harness.sh"
have_firmware || finish
start_display 1100x700

answers() { printf '%s\n' "$1" >&4 && sleep 0.05 && grep -Eq -- "$2" log; }
# comes_to COMMAND PATTERN: once the keys before have been taken. Earlier answers stay in the log.
comes_to() {
    : >log
    eventually "$1 gives '$2'" answers "$@"
}

# ld sp,8000h; again: call bump; jr again; bump: inc a; ld (4000h),a; ld (0c100h),a; ret
bytes 31 00 80 cd 08 00 18 fb 3c 32 00 40 32 00 c1 c9 >bump.bin
printf '0000-0007 main\n0008-000f bump\n0008-000b a.c:2 count++;\n000c-000f a.c:3 RED[0] = count;\n4000-4000 count\n' >bump.sym

# The side panel starts at x = 640. Its code is below five rows of registers, from y = 134.
open micro --rom bump.bin -e 'break a.c:2' --script -
must xdotool windowmove "$window" 0 0 windowsize --sync "$window" 1040 608
logs '^0008 +inc a'
says 648 3 'Code (F10 closes)'
press_at_once F10 s space
logs '^step: cpu is at bump\+0x1'
comes_to break '^2: cpu at 0009'
press space
press f
logs '^finish: cpu is at main\+0x6'
press b
logs '^back: cpu is at bump\+0x7'
eventually "the finding's badge" at 158 575 FF7A70
click 900 56 && say 0x4200
comes_to 'show cpu.af' 0x4200
press g && say main+3 && press space
comes_to break '^3: cpu at 0003, main\+0x3$'
press space Up Up Up Up space
comes_to break '^4: cpu at 0000, main\+0x0$'
press space g && say a.c:3 && press space Up space Up Up space
comes_to break '^7: cpu at 0006, main\+0x6$'
equal "breakpoints by line, and up through instructions of 3, 1 and 2 bytes" \
    "1: cpu at 0008, a.c:2 5: cpu at 000c, a.c:3 6: cpu at 0009, bump+0x1" \
    "$(grep -m 1 -B 3 '^7: ' log | head -n 3)"
ask "$(printf 'break off 5\nbreak off 6\nbreak off 7')"
press g && say 0x4100
says 664 183 '4100  nop'
press Home x
says 664 231 '000f> ret'
comes_to break '^finding'
ask 'break off 1' && ask break
equal "the breakpoint is gone again" finding "$(sed '/^quit/,$d' log)"
press F5
logs '^finding: dac: .*snow.* a.c:3'

press_at_once shift+F2 g c o u n t Return Next w
comes_to watch '^0x4(0[1-9a-f]|[1-3].)[08] 1 write' # a page further on
ask 'watch off'
press g && say count && write a5c3
comes_to 'peek count 2' '^a5 c3'
press Left w
comes_to watch '^0x4001 1 write'
says 728 45 'a5 c3 00'
click 803 67 && write 7e
comes_to 'peek 0x400b' '^7e'
press Tab
says 648 24 'dac:0x0'
ask "$(printf 'break off\nwatch off')"

press_at_once shift+F4 Right Right
says 8 440 '8,0: write' # the first store to the table comes after 54 T-states
point 300 300
says 8 440 'Point at an event'
point 64 58
says 8 440 '8,0: finding'
point 300 300
says 8 440 'Point at an event'
press Right
says 8 440 '8,0: finding'
ask where # after any command it collects the events again, and keeps the choice
press Right
says 8 440 '8,0: write'
press shift+F4

ask "$(printf 'reset\nrun 9 frames')"
press shift+F5 shift+F5
comes_to where 'in frame 7 at 0,0'
press shift+F12 F6 F6 F6 shift+F12
has_frames() {
    if [ "$with_giflib" = yes ]; then identify micro-1.gif; else grep -ao FRAME micro-1.y4m; fi >frames &&
        [ "$(wc -l <frames)" -eq "$1" ]
}
eventually "a recording of three frames" has_frames 3
press F6
comes_to where 'in frame 11 at'
succeeds has_frames 3

# Keys that were typed into the board are replayed, and every panel survives its board.
press F2 F4 shift+F1 Down Down Return
comes_to board 'terminal \(running\)'
ask 'run 60 frames'
press F9 && write 'hello' && press F6 F6 F6 F6 F6 F6
comes_to where 'in frame 66 at'
ask "$(printf 'save typed.state\nrun 2 frames\nback 2 frames\nsave typed.again')"
succeeds cmp typed.state typed.again
succeeds headless terminal -e 'run 66 frames' --dump untyped.png
exits 1 'differs' headless terminal -e 'restore typed.state' -e 'expect-frame untyped.png'
for key in F2 F3 F10 shift+F2 shift+F4; do
    press $key
    ask "$(printf 'board cgfour\nrun 2 frames\nboard cad\nstep')"
done
eventually "the last board's title" has_title 'Dotclock: cad'
close
finish
