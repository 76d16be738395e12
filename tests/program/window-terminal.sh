# The window as a terminal, with real key presses.
. "$srcdir/tests/program/window-harness.sh"
have_firmware && have vi xclip || finish
start_display 1280x900
export HOME=$PWD LC_ALL=C
unset EXINIT VIMINIT

has_row() { echo text >&4 && sleep 0.02 && grep -Eq -- "$1" log; }
displays() { : >log && eventually "'$1' on the terminal" has_row "$1"; }

printf 'one\ntwo\nthree\n' >file
open vt --script - --serial 'vi file; stty raw -echo; echo raw; head -c 22 >keys; exit 4'
displays '^three$'
press Down && write 'cwDeux, "2"' && press Escape
displays '^Deux, "2"$'
click 300 300 && press F2 F3 F3
write 'ggddGofourr' && press BackSpace Escape && say ':wq'
displays 'raw$'
equal "the file that vi saved" 'Deux, "2" three four' "$(cat file)"

copy p
press ctrl+c ctrl+s ctrl+q ctrl+v ctrl+space ctrl+bracketleft Tab Delete Up Left ctrl+F1 KP_Enter \
    KP_Subtract KP_Add ctrl+shift+v Return
logs '^The program has ended with status 4'
equal "the keys" " 03 13 11 16 00 1b 09 7f 1b 5b 41 1b 5b 44 1b 4f 50 0d 2d 2b 70 0d" "$(od -An -w22 -tx1 keys)"
eventually "the title" has_title 'Dotclock: vt (the program has ended)'
close

open vt --serial 'trap "echo >hung-up; exit" HUP; echo >started; read line'
eventually "the program starts" test -f started
press ctrl+shift+q
ends_with 0
for _ in $(seq 600); do [ -f hung-up ] || sleep 0.05; done
succeeds test -f hung-up
finish
