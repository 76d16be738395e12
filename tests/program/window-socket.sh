# --listen beside the window.
. "$srcdir/tests/program/window-harness.sh"
have python3 || finish
start_display 1366x768
client=
clean_up() { kill $client $program $server 2>/dev/null; }

board_time() { ask_board time | sed -n 1p; }
moves() { [ "$(board_time)" -gt "$1" ]; }

# stays CASE: that client goes on in the background.
stays() {
    : >said
    PYTHONPATH=$srcdir/tests/program python3 -B -m clients socket "$1" >said &
    client=$!
    eventually "the $1 connects" test -s said
}

leaves() {
    succeeds kill "$client"
    wait "$client" 2>/dev/null
    client=
}

open cgthree --bare --listen socket
eventually "the board runs by itself" moves "$(board_time)"
equal "replies" "ok failed: expected 0x01 at vram:0, but read 0x00" "$(ask_board 'palette set 0 0xff8000' 'expect vram:0 1')"
shows "a client's palette" FF8000

stays flood
say 'palette set 0 0x0080ff'
shows "typing during a flood" 0080FF
eventually "the board runs during a flood" moves "$(board_time)"
leaves

stays driver
before=$(board_time)
say 'palette set 0 0x00ff00'
say 'peek vram:0 3'
logs '^00 00 00$'
equal "a driven board moves only by run" "ok $((before + 40000000000)) ok" "$(ask_board 'run 40 ms' time)"
shows "a driven board" 00FF00
leaves
eventually "the board runs again" moves "$(board_time)"

ask_board 'palette set 0 0xff00ff' 'run 1000000000 frames' >stopped &
shows "a client's long run" FF00FF
press Escape
wait $!
prints '^error: interrupted in frame' cat stopped

# A client's failed expectation was no failure of the session.
equal "quit" ok "$(ask_board quit)"
ends_with 0
succeeds test ! -e socket
finish
