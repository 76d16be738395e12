# What the window's tests share. Each check waits for what it expects to see, and none passes once
# the program has gone.
. "$srcdir/tests/program/harness.sh"
. "$srcdir/tests/program/lettering.sh"
[ "$with_sdl" = yes ] || skip SDL2 || finish

program= server= preload=
clean_up() { kill $program $server 2>/dev/null; kill -CONT $program 2>/dev/null; }
# The system's D-Bus and OpenGL libraries leak as SDL starts them, and sdl-faults.so loads first.
export ASAN_OPTIONS=${ASAN_OPTIONS:+$ASAN_OPTIONS:}detect_leaks=0:verify_asan_link_order=0
unset WAYLAND_DISPLAY SDL_VIDEODRIVER DISPLAY

give_up() {
    fail "$1; the program printed: $(tail -n 5 log 2>/dev/null)"
    finish
}

# must COMMAND...: a step without which the checks after it would mean nothing.
must() { "$@" || give_up "$*"; }

running() { [ ! -s status ]; }

# eventually WHAT COMMAND...: $PATIENCE is the seconds before it fails. The arguments are expanded
# only once, so COMMAND itself must look at whatever is to change.
eventually() {
    what=$1
    shift
    deadline=$(($(date +%s) + ${PATIENCE:-60}))
    while running && [ "$(date +%s)" -le $deadline ]; do
        "$@" 2>/dev/null && running && pass && return 0
        sleep 0.05
    done
    give_up "$what"
}

logs() { eventually "'$1' in the console" grep -Eq -- "$1" log; }
has_lines() { [ "$(wc -l <"$1")" -ge "$2" ]; }

# start ARGUMENT...: runs the program's `run`, or else $subcommand, with descriptor 4 as its standard input.
start() {
    rm -f input status pid
    : >log
    must mkfifo input
    (
        LD_PRELOAD=$preload "$DOTCLOCK" "${subcommand:-run}" "$@" <input >>log 2>&1 &
        echo $! >pid
        wait $!
        echo $? 2>/dev/null >status
    ) &
    exec 4<>input
    until [ -s pid ]; do sleep 0.05; done
    program=$(cat pid)
}

ends_with() {
    for _ in $(seq 600); do running && sleep 0.05 || break; done
    ! running || give_up "the program does not end"
    equal "the exit status" "$1" "$(cat status)"
    program=
    exec 4>&-
}

# ask COMMAND: sets $answer to its last line, in a program that reads `--script -`.
ask() {
    : >log
    printf '%s\nhelp quit\n' "$1" >&4
    logs 'still follow'
    answer=$(sed '/^quit/,$d' log | tail -n 1)
}

# is WHAT FIELD VALUE
is() {
    ask "show $2"
    equal "$1" "$3" "$(echo "$answer" | awk '{ print $2 }')"
}

# ---- A real window, under Xvfb ----

# start_display WIDTHxHEIGHT
start_display() {
    have Xvfb xdotool import convert || finish
    must mkfifo display
    Xvfb -displayfd 3 -screen 0 "$1x24" -nolisten tcp -noreset 3>display 2>log &
    server=$!
    read -r number <display || give_up "Xvfb does not start"
    export DISPLAY=":$number"
}

find_window() { window=$(xdotool search --onlyvisible --name '^Dotclock: '); }
has_title() { [ "$(xdotool getwindowname "$window")" = "$1" ]; }

open() {
    : >orders
    : >obeyed
    start "$@"
    eventually "the window opens" find_window
    must xdotool windowfocus --sync "$window" mousemove --window "$window" 5 5
}

close() {
    press ctrl+q
    ends_with "${1:-0}"
}

press() { must xdotool key "$@"; }
# The program finds all of these keys waiting, with no picture drawn between them, as on a busy machine.
press_at_once() { must kill -STOP "$program" && press "$@" && must kill -CONT "$program"; }
write() { must xdotool type --delay 4 -- "$1"; }
say() { write "$1" && press Return; }
colour_at() { import -window "$window" -crop "1x1+$1+$2" -depth 8 -format '%[hex:p{0,0}]' info:; }
at() { [ "$(colour_at "$1" "$2")" = "$3" ]; }
shows() { eventually "$1: $2 in the picture" at 400 "${3:-300}" "$2"; }

point() { must xdotool mousemove --window "$window" "$@"; }
click() { point "$1" "$2" click --delay 0 1; }
shoot() { import -window "$window" -depth 8 shot.ppm; }
has_text() { shoot && reads shot.ppm "$@"; }
# says X Y TEXT
says() { eventually "'$3' in the window" has_text "$@"; }

clipboard_holds() { xclip -o -selection clipboard | cmp -s - clip; }
# copy FORMAT ARGUMENT...: xclip returns before its child owns the clipboard.
copy() {
    printf "$@" >clip
    must xclip -selection clipboard clip >/dev/null 2>&1
    eventually "the clipboard is set" clipboard_holds
}

# From here on, the program obeys `order`: see sdl-faults.c.
use_faults() {
    must $CC -shared -fPIC $(pkg-config --cflags sdl2) "$srcdir/tests/program/sdl-faults.c" -o sdl-faults.so -ldl
    preload=$PWD/sdl-faults.so
}

order() {
    printf '%s\n' "$1" >>orders
    press Pause
}

# Waits until every key and order so far has been handled.
settle() {
    order settle
    eventually "the keys are taken" cmp -s orders obeyed
}
