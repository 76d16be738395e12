# The real window, under Xvfb, driven by its keys. Each check waits for what it expects to see.
. "$srcdir/tests/program/harness.sh"
[ "$with_sdl" = yes ] || skip SDL2 || finish
have Xvfb xdotool import convert || finish

mkfifo display
Xvfb -displayfd 3 -screen 0 1366x768x24 -nolisten tcp -noreset 3>display 2>/dev/null &
server=$!
clean_up() { kill $server ${program:-} 2>/dev/null; }
read -r number <display
DISPLAY=:$number
export DISPLAY
# The system's D-Bus and OpenGL libraries leak as SDL starts them.
export ASAN_OPTIONS=detect_leaks=0
unset WAYLAND_DISPLAY SDL_VIDEODRIVER

# eventually WHAT COMMAND...
eventually() {
    what=$1
    shift
    for _ in $(seq 150); do
        "$@" 2>/dev/null && pass && return 0
        sleep 0.2
    done
    fail "$what; the program printed: $(tail -n 5 log)"
    finish
}

find_window() { window=$(xdotool search --onlyvisible --name '^Dotclock: '); }

open() {
    "$DOTCLOCK" run "$@" >log 2>&1 &
    program=$!
    eventually "the window opens" find_window
    xdotool windowfocus --sync "$window" mousemove --window "$window" 5 5
}

close() {
    xdotool key ctrl+q
    wait $program
    equal "the exit status" 0 $?
    program=
}

say() { xdotool type --delay 2 "$1" && xdotool key Return; }
at() { [ "$(import -window "$window" -crop "1x1+$1+$2" -depth 8 -format '%[hex:p{0,0}]' info:)" = "$3" ]; }
shows() { eventually "$1: $2 in the picture" at 400 "${3:-300}" "$2"; }
logs() { eventually "'$1' in the console" grep -Eq -- "$1" log; }

open cgthree --bare
eval "$(xdotool getwindowgeometry --shell "$window")"
succeeds test "$WIDTH" -le 1366 -a "$HEIGHT" -le 768
say 'stream dac:1 255 128 0'
shows "a poke" FF8000
say 'wirte 0 0'
logs "did you mean 'write'"
xdotool type 'pal' && xdotool key Tab && say 'set 0 0x0000ff'
shows "completion, and running on after an error" 0000FF
xdotool key Up BackSpace BackSpace && say 80
shows "history and editing" 000080

# The inspector: read_mask, blink_mask, command, format, ram_enable.
say 'palette set 256 0x00ff00'
xdotool key F2 Down Down Down Down Down space
shows "flipping ram_enable" 00FF00
xdotool key Up Up && say 0x70
shows "typing the command register" 000080
xdotool key F3 r r
shows "editing a swatch" 220080
xdotool key Return && say 123456
shows "typing a swatch" 123456
xdotool key F3

xdotool key F5 ctrl+s
eventually "a saved state" test -s cgthree.state
say 'palette set 0 0xffffff'
shows "a poke while paused" FFFFFF
xdotool key F6 && say 'palette set 0 0xff0000' && xdotool key shift+F7 shift+F7 shift+F7 F8
shows "behind the beam" FF0000 30
shows "ahead of it, dimmed" 696969
xdotool key ctrl+r
shows "a restored state" 123456
xdotool key F4 F4 F12
eventually "a screenshot" test -s cgthree-1.png
equal "its size and colour" "1152x900 123456" "$(convert cgthree-1.png -format '%wx%h %[hex:p{0,0}]' info:)"
say 'run 1000000000 frames' && sleep 1 && xdotool key Escape
logs 'interrupted'
close

# Whole multiples are sharp: at twice the size, one dot is two pixels by two.
open micro --bare --paused -e 'write dac:1 15' -e 'write vram:0 0x10'
xdotool windowsize --sync "$window" 640 608
eventually "a sharp dot" at 1 1 FF0000
succeeds at 2 1 000000
close

# A plug-in's chip is in the inspector: its first field is the pixel mask.
$CC $CFLAGS -shared -fPIC -I"$srcdir/devices/include" "$srcdir/docs/examples/vga-plugin.c" -o vga.so
open "$srcdir/docs/examples/vga.ini" --plugin vga.so --script "$srcdir/docs/examples/vga.poke"
shows "a plug-in's chip" FF8200 100
xdotool key F2 Down space
shows "flipping its mask" 000000 100
close

if have_firmware; then
    open terminal --paused
    xdotool type ab && xdotool key F9 && say 'show keyboard.waiting'
    logs '^waiting +0x0002'
    close
fi
succeeds "$DOTCLOCK" run cgthree --frames 3 --dump live.png
succeeds headless cgthree -e 'run 3 frames' -e 'expect-frame live.png'
finish
