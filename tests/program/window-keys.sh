# The window's keyboard: held keys, Ctrl, other layouts and the clipboard.
. "$srcdir/tests/program/window-harness.sh"
start_display 1366x900
have setxkbmap xclip || finish
use_faults

# X's codes for the keys at these places of a US keyboard, whatever the layout.
Q=24 R=27 O=32 A=38 S=39 X=53 SIX=15 MINUS=20 EQUALS=21 BRACKET=35 SEMICOLON=47 QUOTE=48 ALT_GR=108

held() { press "$1" && order repeat; }
paste() { copy "$@" && press ctrl+v && settle; }
answers() { ask "$2" && equal "$1" "$3" "$answer"; }

# Larger lettering makes the console cover this part of the picture.
open_large() {
    open cgthree --bare --paused -e 'palette set 0 0x0000ff' --script -
    must xdotool windowmove "$window" 0 0 windowsize --sync "$window" 1280 800
    small "at first"
}
small() { eventually "small lettering $1" at 800 548 0000FF; }
large() { eventually "large lettering $1" at 800 548 101218; }

# ---- Held keys ----
open_large
press F6
: >repeats
must xdotool keydown F12
eventually "the key repeats" has_lines repeats 3
must xdotool keyup F12
settle
equal "a held F12 takes one screenshot" cgthree-1.png "$(ls cgthree-*.png)"
held ctrl+r && settle
equal "a held Ctrl+R restores once" 1 "$(grep -c 'cgthree.state: No such' log)"
write 'write vram:0 1' && held 1 && write 234 && held BackSpace && press BackSpace Return && settle
answers "typing and Backspace repeat" 'peek vram:0' 6f
press F2 Down && held space && settle
is "a held Space flips once" dac.read_mask 0xfe
held minus && settle
is "counting repeats" dac.read_mask 0xfc
held Return && say 7 && settle
is "a held Enter opens a value once" dac.read_mask 0x07
held F3 && press r && settle
is "a held F3 opens its panel" 'dac.palette[0]' 0x1100ff
press R F3

# ---- Ctrl with a key types nothing ----
press F2
press_at_once ctrl+equal ctrl+plus ctrl+KP_Add ctrl+1 ctrl+space
large "after Ctrl+Plus"
press_at_once ctrl+minus
small "after Ctrl+Minus"
settle
is "shortcuts write no register" dac.read_mask 0x07
press_at_once plus ctrl+9 && settle
is "a key just before Ctrl is not lost" dac.read_mask 0x08
press F2

# ---- Pasting to the console ----
paste 'write vram:0 1\r\n\n# a comment\nwrite vram:0\302\2402 3\rwrite vram:2 4'
answers "pasted lines run in order, but for an unfinished one" 'peek vram:0 3' '02 03 00'
say 2 && settle
answers "which waits at the prompt" 'peek vram:2' 2a
copy 'write vram:3 1\n' && press shift+Insert && say 6 && settle
answers "a single line waits too" 'peek vram:3' 10
paste 'write vram:0 5\nwirte\nwrite vram:0 6\n'
logs '^the rest of the pasted lines did not run'
answers "a paste stops at an error" 'peek vram:0' 05
paste 'write vram:0 %s9\nwrite vram:0 7\n' "$(printf '0 %.0s' $(seq 600))"
answers "a line longer than the prompt" 'peek vram:600' 09
copy '#102030' && press F3 Return ctrl+v Return && settle
is "pasting a colour" 'dac.palette[0]' 0x102030
close

# ---- Stepping, and pasting to the board ----
open terminal --bare --paused --script -
held F6 && settle
is "stepping repeats" crtc.frame 0x0002
press F9 && paste 'a\r\n\303\251\n'
answers "pasted keys" "$(printf 'read keyboard:0\n%.0s' 1 2 3 4)" 0d
equal "in Latin-1, with Enter for a line's end" '61 0d e9 0d' "$(head -n 4 log)"
paste 'a\342\202\254'
logs '^nothing was pasted: .*U\+20AC'
paste '%8193s' ''
logs '^nothing was pasted: .*8193 keys'
press_at_once ctrl+minus ctrl+1 && settle
is "neither they nor shortcuts reach the board" keyboard.waiting 0x0000
must setxkbmap de
press $ALT_GR+$Q && settle
answers "a character with AltGr" 'read keyboard:0' 40
close

# ---- Layouts ----
# layout 'SETXKBMAP-ARGUMENTS' SAVE-KEY RED-KEY MINUS-KEY PLUS-KEY QUIT-KEY
layout() {
    must setxkbmap $1
    rm -f cgthree.state
    open_large
    press ctrl+$2
    eventually "$1: Ctrl+S" test -s cgthree.state
    press_at_once ctrl+$5
    large "on $1"
    press_at_once ctrl+$4
    small "on $1"
    press F3 $3 $3 shift+$3 && settle
    is "$1: r and R" 'dac.palette[0]' 0x1100ff
    press ctrl+$6
    ends_with 0
}
layout ru $S $R $MINUS $EQUALS $Q
layout gr $S $R $MINUS $EQUALS $Q
layout th $S $R $MINUS $EQUALS $Q
layout fr $S $R $SIX $EQUALS $A
layout 'us -variant dvorak' $SEMICOLON $O $QUOTE $BRACKET $X

# Dvorak has an apostrophe where Q would be, and that is no Q.
open cgthree --bare --paused --script -
press ctrl+$Q && settle
press ctrl+$X
ends_with 0

# A replay's window has the manual's card at four times its size. It stays after the capture's end.
awk -f "$srcdir/docs/examples/card.awk" >card.vcd
subcommand=replay
open am8159 card.vcd --map clk=DOTCLK --window --strict
logs 'no\. 14\)$'
eventually "the magenta bar" at 360 200 CC00CC
press Escape
ends_with 1
finish
