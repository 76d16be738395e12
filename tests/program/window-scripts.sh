# Scripts and pipes beside the window, and its exit status.
. "$srcdir/tests/program/window-harness.sh"
start_display 800x600

# ---- The exit status ----
echo 'expect vram:0 2' >fails.poke
succeeds bare cad -e 'palette set 0 0xffffff' --dump white.png
# ends STATUS ARGUMENT...: and the session goes on to a command after them.
ends() {
    wanted=$1
    shift
    "$DOTCLOCK" run cad --bare "$@" -e 'peek vram:0 2' --frames 2 <fails.poke >out 2>err
    equal "$*" "$wanted 00 00" "$? $(cat out)"
}
ends 0 -e 'expect vram:0 0'
ends 0 -e 'wirte 0 0'
ends 1 -e 'expect vram:0 1' -e 'expect vram:0 0'
ends 1 -e 'run 1 frames' -e 'expect-frame white.png'
ends 1 -e 'source fails.poke'
ends 1 --script -
ends 1 --script fails.poke -e 'expect vram:0 1' -e 'wirte 0 0'
equal "the last word" 'dotclock: 2 expectations failed; the first: fails.poke:1' "$(tail -n 1 err | cut -d: -f1-4)"

# ---- The window lives while a pipe has no whole line ----
frame_after() { say 'show crtc.frame' && [ $(($(awk '$1 == "frame" { n = $2 } END { print n ? n : 0 }' log))) -gt "$1" ]; }
lives() {
    : >log
    say 'show crtc.frame'
    logs '^frame'
    eventually "the board runs beside $1" frame_after $(($(awk '{ print $2; exit }' log)))
}

# halves WHAT FIRST SECOND: sends `peek ram:0 3` in two pieces, each a format for printf.
halves() {
    printf "$2" >&5
    lives "$1"
    printf "$3" >&5
    logs '^00 00 00$'
}

open cad --bare --script -
exec 5>&4
halves "a first byte" 'p' 'eek ram:0 3\r'
halves "the rest of a line end" '\n' 'peek ram:0 3\n'
halves "half a line" 'peek ra' 'm:0 3\n'
halves "a long half" 'peek %40000s' 'ram:0 3\n'
close

must mkfifo pipe
open cad --bare --script pipe -e 'peek ram:0 4'
lives "a pipe with no writer"
press Escape
exec 5<>pipe
wide='p\0e\0e\0k\0 \0r\0a\0m\0:\0000\0 \0003\0'
halves "half a byte-order mark" '\377' "\376$wide\n\0"
halves "half a character" "$wide\n" '\0'
halves "half a surrogate pair" "$wide \0#\0\075\330" '\0\336\n\0'
halves "a broken pair, which swallows a line end" "$wide \0#\0\075\330\n\0" '\n\0'
halves "a character that is no line end" "$wide \0#\0\n\001" '\n\0'
equal "the next step waits for the pipe's end" 0 "$(grep -c '^00 00 00 00$' log)"
exec 5>&-
logs '^00 00 00 00$'
close

printf 'source pipe\npeek ram:0 4\n' >outer.poke
open cad --bare --script outer.poke --script pipe
exec 5<>pipe
halves "a pipe that a script reads" 'peek ra' 'm:0 3\n'
printf 'expect ram:0 1\n' >&5
logs '^pipe:2: '
lives "a pipe that is still open as the user quits"
close 1
exec 5>&-

start cad --bare -e 'run 1 frames' -e 'peek ram:0 2' --dump interrupted.ppm
logs '^00 00$'
must kill -INT "$program"
ends_with 130
succeeds test -s interrupted.ppm

# A last line needs no line end, and frames are counted from the pipe's end.
start cad --bare --script pipe --frames 1
must timeout 30 sh -c "printf 'peek ram:0 3' >pipe"
ends_with 0
equal "the last line" '00 00 00' "$(cat log)"
finish
