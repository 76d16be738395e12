# expect-pixel, expect-crc and record. ImageMagick decodes the GIFs and PNGs, and awk checks Y4M.
. "$srcdir/tests/program/harness.sh"

# script NAME LINE...: for `truecolor` in a mode of 64x48, whose pixels are 0xRGB.
script() {
    name=$1
    shift
    printf '%s\n' 'set crtc.h_display 8' 'set crtc.v_active 48' "$@" >"$name"
}
small() { bare truecolor --script "$@"; }

# ---- Assertions ----

script dot 'rect vram 3 2 1 1 0x123' 'run 1 frames'
script black 'run 1 frames'
# gzip ends with zlib's CRC, low byte first.
crc=$(head -c $((64 * 48 * 3)) /dev/zero | gzip | tail -c 8 | od -An -tx1 | awk '{ print $4 $3 $2 $1 }')
succeeds small black -e "expect-crc $crc" -e "expect-crc 64x48 0x$crc" -e 'rect vram 3 2 1 1 0x123' \
    -e 'rect vram 4 2 1 1 0xabc' -e 'run 1 frames' -e 'expect-pixel 3 2 112233' -e 'expect-pixel 4 2 0xAABBCC' -e 'expect-pixel 2 3 000000'
exits 1 'pixel 3,2 is 112233, not 112234' small dot -e 'expect-pixel 3 2 112234'
exits 1 "frame is 64x48 $crc, not 12345678" small black -e 'expect-crc 12345678'
exits 1 "frame is 64x48 $crc, not 48x64 $crc" small black -e "expect-crc 48x64 $crc"
refuses 'up to 6 hexadecimal' small dot -e 'expect-pixel 3 2 1112233'
refuses 'outside the frame' small dot -e 'expect-pixel 64 0 000000'
refuses 'up to 8 hexadecimal' small dot -e 'expect-crc 64x48'
refuses 'written as 640x480' small dot -e "expect-crc 64 $crc"

# ---- What cannot be recorded ----

refuses 'ends in .gif, .y4m or .png' bare micro -e 'record a.avi'
refuses 'needs a number' bare micro -e 'record a%%.png'
refuses 'write one %d' bare micro -e 'record a%s%n.png'
refuses 'gone/0.png: No such file' bare micro -e 'record gone/%d.png'
sed 's/^demo.*/demo = demo.poke/' "$srcdir/roms/cgthree/cgthree.ini" >demo.ini
echo 'record demo.y4m' >demo.poke
refuses 'demo may not use `record`' headless ./demo.ini

echo earlier >kept.y4m
exits 0 'no frame was completed, so kept.y4m was not written' bare micro -e 'record kept.y4m' -e 'run 9 lines'
equal "an earlier file, and no other" earlier "$(cat kept.y4m; ls -A | grep '^\.dotclock')"

have convert identify compare || finish
rgb() { convert "$@" -depth 8 rgb:-; }
same() { equal "$1" "$(rgb $2 | cksum)" "$(rgb $3 | cksum)"; }

# ---- The frames of each format ----

# Frame 0 has two colours, and 1 is the same. 2 and 3 change a little, and 3 has 256 colours. 4 has 768.
# 5 has 256 again, most of them unchanged. 6 comes from --frames.
{
    printf '%s\n' 'rect vram 5 5 20 20 0xf80' 'run 1 frames' 'dump 0.ppm' 'run 1 frames' 'dump 1.ppm' \
        'rect vram 9 30 2 1 0x00f' 'rect vram 3 33 1 1 0x0f0' 'rect vram 63 47 1 1 0xfff' 'run 1 frames' 'dump 2.ppm'
    ramps() { for y in "$@"; do echo "rect vram 0 $y 64 1 $((y * 320 % 4096)) $((y * 320 % 4096 + 63))"; done; }
    echo 'rect vram 0 0 64 48 0'
    ramps 0 1 2 3
    printf '%s\n' 'run 1 frames' 'dump 3.ppm' 'rect vram 0 0 64 4 0'
    ramps 0 4 5 6 7 8 9 10 11 12 13 14
    echo 'rect vram 63 47 1 1 1'
    printf '%s\n' 'run 1 frames' 'dump 4.ppm' 'rect vram 0 7 64 41 0' 'run 1 frames' 'dump 5.ppm'
    echo 'rect vram 0 47 1 1 1'
} >scene
film() { script film "record $1" 'source scene' && small film --frames 1 --dump 6.ppm; }

succeeds film 'f%%%02d.png'
equal "the PNGs" "f%00.png f%01.png f%02.png f%03.png f%04.png f%05.png f%06.png" "$(ls f%*)"
equal "the scene's colours" "2 2 5 256 768 256 256" "$(identify -format '%k\n' ?.ppm)"
for n in 0 1 2 3 4 5 6; do mv f%0$n.png f$n.png; done
same "the PNGs' pixels" '?.ppm' 'f?.png'

# y4m_error FILE PICTURE...: the frames in a file of 64x48, and the samples that are not BT.601's.
y4m_error() {
    file=$1
    shift
    rgb "$@" | od -An -v -tu1 >wanted
    tail -c +$(($(head -n 1 "$file" | wc -c) + 1)) "$file" | od -An -v -tu1 | awk -v dots=3072 '
        function check(sample, exact) { wrong += (sample - exact) ^ 2 > 0.501 ^ 2 }
        NR == FNR { for (i = 1; i <= NF; i++) rgb[n++] = $i / 255; next }
        { for (i = 1; i <= NF; i++) yuv[m++] = $i }
        END {
            for (at = from = 0; at < m; at += 6 + 3 * dots) {
                for (i = split("70 82 65 77 69 10", mark); i; i--) wrong += yuv[at + i - 1] != mark[i]
                for (i = at + 6; i < at + 6 + dots; i++) {
                    r = rgb[from++]; g = rgb[from++]; b = rgb[from++]
                    check(yuv[i], 16 + 65.481 * r + 128.553 * g + 24.966 * b)
                    check(yuv[i + dots], 128 - 37.797 * r - 74.203 * g + 112 * b)
                    check(yuv[i + 2 * dots], 128 + 112 * r - 93.786 * g - 18.214 * b)
                }
            }
            print m / (6 + 3 * dots), wrong
        }' wanted -
}
succeeds film a%s.y4m
# 25175000 / (800 * 525)
equal "the Y4M header" "YUV4MPEG2 W64 H48 F5035:84 Ip A1:1 C444 XCOLORRANGE=LIMITED" "$(head -n 1 a%s.y4m)"
equal "the Y4M frames" "7 0" "$(y4m_error a%s.y4m ?.ppm)"

# through_pipe EXTENSION FILE: a pipe gets the same bytes as that file did.
through_pipe() {
    mkfifo "pipe.$1"
    timeout 20 cat "pipe.$1" >piped &
    succeeds film "pipe.$1"
    wait $!
    succeeds cmp piped "$2"
}
through_pipe y4m a%s.y4m

if [ "$with_giflib" = yes ]; then
    succeeds film a.gif
    convert a.gif -coalesce g%d.png
    equal "the GIF's frames" 7 "$(ls g?.png | wc -l)"
    same "the GIF's exact frames" '[012356].ppm' 'g[012356].png'
    equal "its quantised frame" close "$(compare -metric PSNR 4.ppm g4.png null: 2>&1 | awk '$1 > 27 { print "close" }')"
    equal "its changed areas" "1x1+0+0 61x18+3+30" "$(identify -format '%wx%h%O\n' a.gif | sed -n 2,3p)"
    equal "its delays" "2 2 2 2 2 2 2" "$(identify -format '%T\n' a.gif)"
    prints 'Iterations: 0' identify -verbose 'a.gif[0]'
    through_pipe gif a.gif
    # Frames of 800 * 1070 dots take 3.4 hundredths of a second.
    script slow 'set crtc.v_total 1070' 'record slow.gif' 'run 5 frames'
    small slow
    equal "delays that add up" "3 4 3 4 3" "$(identify -format '%T\n' slow.gif)"
else
    refuses 'without giflib.*libgif-dev' film a.gif
fi

# ---- Starting and ending ----

frames_in() { echo $(($(wc -c <"$1") / (6 + 64 * 48 * 3))); }
# b.y4m starts in vertical retrace.
script turns 'record a.y4m' 'run 9 frames' 'record a.y4m' 'save state' 'run 2 frames' 'restore state' 'run 50 ms' \
    'record b.y4m' 'run 1 frames' 'record off' 'record off' 'run 1 frames' 'record c.y4m' 'run 4 frames' 'expect-crc 1'
exits 1 'the frame is' small turns
equal "one recording after another" "5 1 4" "$(frames_in a.y4m; frames_in b.y4m; frames_in c.y4m)"

script modes 'rect vram 0 0 640 60 0 0x0ff' 'run 1 frames' 'dump m0.ppm' 'set crtc.h_display 10' 'set crtc.v_active 20' \
    'set crtc.v_total 600' 'run 1 frames' 'dump m1.ppm' 'run 1 frames'
bare truecolor -e 'record m.y4m' --script modes 2>err
equal "the notes on a new mode" "52.448 80x20" "$(grep -o '52.448\|80x20' err)"
equal "a new mode in Y4M" "3 0" "$(y4m_error m.y4m m0.ppm m1.ppm m1.ppm -background black -extent 64x48)"

# ---- A full disk. The runs would take hours if they did not stop ----

# limited KIB COMMAND...: some shells count the limit in blocks of 512 bytes, and others of 1024.
(trap '' XFSZ && ulimit -f 1 && head -c 2048 /dev/zero >block) 2>/dev/null
limited() { (ulimit -f $(($1 * 1024 / $(wc -c <block))) && shift && "$@"); }
script full 'rect vram 0 0 64 48 0x123' 'record full.y4m' 'run 9999 s'
refuses '^full:5: full.y4m: File too large; .* after 2 frames' limited 25 small full
equal "what fitted" "2 0" "$(y4m_error full.y4m -size 64x48 'xc:#112233' 'xc:#112233')"
refuses 'big0.png: File too large' limited 1 headless cgthree -e 'record big%d.png' --frames 9
equal "no part of a PNG" none "$(ls -A | grep '^big\|^\.dotclock' || echo none)"
if [ "$with_giflib" = yes ]; then
    script full 'record full.gif' 'run 999999999 frames'
    refuses 'full.gif: File too large' limited 1 small full
    equal "the GIF that fitted, and its trailer" "$(sed 's/.* after \([0-9]*\) .*/\1/' err) ;" \
        "$(identify -regard-warnings full.gif 2>&1 | wc -l) $(tail -c 1 full.gif)"
fi

# A session goes on after both kinds of failure, and Ctrl-C leaves whole frames.
if have python3 && [ -c /dev/full ]; then
    ln -s /dev/full device.y4m
    listen truecolor --bare --script black
    ask_board 'record device.y4m' 'run 999999999 frames' 'run 1 frames' 'record on.y4m' 'run 1 frames' \
        'record gone/a.y4m' 'run 2 frames' >answers 2>&1
    equal "the errors" "device.y4m: No space left gone/a.y4m: No such file" \
        "$(grep -o '[a-z/]*.y4m: No [a-z]* [a-z]*' answers)"
    kill -INT $listener
    board_ends 130
    equal "the recording that was left alone" "3 0" "$(y4m_error on.y4m -size 64x48 xc:black xc:black xc:black)"
fi
finish
