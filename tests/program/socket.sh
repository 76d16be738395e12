# --listen without a window: the protocol, the path, and clients that behave badly.
. "$srcdir/tests/program/harness.sh"
have python3 || finish

# ---- The protocol ----

listen cgthree --bare --dump last.ppm -e 'write vram:9 9'
equal "replies" "ok 01 02 ok ok ok failed: expected 0x03 at vram:0, but read 0x01 \
error: unknown command 'wirte'; did you mean 'write'? 09 ok" \
    "$(ask_board 'write vram:0 1 2' 'read vram:0 2' '' '# nothing' 'expect vram:0 3' wirte 'peek vram:9')"
equal "the mode" srw------- "$(ls -l socket | cut -c 1-10)"
equal "time stands still, and moves by run" "0 ok ok ok 1500007 ok" "$(ask_board time 'run 1500 ns' 'run 7 ps' time)"
equal "CR LF, a byte-order mark and a no-break space" "01 ok" \
    "$(ask_board "$(bytes ef bb bf)peek$(bytes c2 a0)vram:0$(bytes 0d)")"
equal "a last line without its end" "['01', 'ok']" \
    "$(in_tests -c 'import ask; print(ask.exchange("socket", b"peek vram:0"))')"
printf 'time\nexpect vram:0 3\n' >bad.poke
equal "a script, twice" "$(for _ in 1 2; do echo 1500007 failed: bad.poke:2: expected 0x03 at vram:0, but read 0x01; done)" \
    "$(ask_board 'source bad.poke' 'source bad.poke')"
equal "a note is no output" "ok check: no findings" "$(ask_board check; cat board.log)"
equal "drive" "ok ok error: usage: drive [off]" "$(ask_board drive 'drive off' 'drive me')"
refuses 'is for a client of --listen' bare cgthree -e drive

# ---- The path ----

refuses 'socket: is in use' bare cgthree --listen socket
equal "the first board still answers, and quit skips the rest" "01 ok ok" "$(ask_board 'peek vram:0' quit time)"
board_ends 0
succeeds test ! -e socket
succeeds test -s last.ppm

echo keep >file && mkdir folder && mkfifo pipe && ln -s nowhere link
for name in file folder pipe link; do
    refuses "$name: exists and is no socket" bare cgthree --listen $name
done
equal "they are left alone" "keep nowhere" "$(cat file; test -d folder -a -p pipe && readlink link)"
refuses 'gone/socket: No such file' bare cgthree --listen gone/socket
refuses 'too long for a socket' bare cgthree --listen "$(printf %0200d 0)"
refuses 'needs the path' bare cgthree --listen ''
refuses 'unknown command' bare cgthree --listen socket -e wirte
succeeds test ! -e socket

listen cgthree --bare
equal "before the crash" "ok 1000 ok" "$(ask_board 'run 1 ns' time)"
kill -KILL "$listener"
board_ends 137
succeeds test -S socket
# If the tests run under nohup, the board would inherit its deafness, which no shell can undo.
echo 'import os, signal, sys
signal.signal(signal.SIGHUP, signal.SIG_DFL)
os.execv(sys.argv[1], sys.argv[1:])' >hearing.py
launcher='python3 hearing.py'
for signal in TERM HUP; do
    listen cgthree --bare --dump $signal.ppm
    equal "a new board at that path" "0 ok ok" "$(ask_board time 'run 1 frames')"
    kill -$signal "$listener"
    board_ends 130
    succeeds test ! -e socket -a -s $signal.ppm
done
launcher=

# What has taken the socket's place is not the board's to remove. Nor may output pass for a verdict.
sed 's/^\[fbc\]/[error]/; s/= fbc/= error/' "$srcdir/roms/cgthree/cgthree.ini" >error.ini
listen error.ini --bare
prints '^ error: cgthree_fbc' ask_board 'show error'
mv socket moved && echo keep >socket
succeeds in_tests -m ask moved quit
board_ends 0
equal "the other file" keep "$(cat socket && rm socket)"

# ---- Clients ----

listen cgthree --bare
for case in junk endless_line deaf crowd vanishing in_order two_drivers abandoned_run; do
    succeeds in_tests -m clients socket $case
done
equal "the board's notes" "note: a client that had gone kept another waiting, so the rest of its commands were dropped" \
    "$(cat board.log)"
prints '^the pixel is c0603f$' python3 "$srcdir/docs/examples/client.py" socket
board_ends 0
finish
