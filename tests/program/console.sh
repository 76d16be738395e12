# The command line and the console: what they print, and how they refuse.
. "$srcdir/tests/program/harness.sh"

prints '^  workstation ' "$DOTCLOCK" list
prints '^  am81c458 ' "$DOTCLOCK" list
prints '0x400000-0x40000f +dac' "$DOTCLOCK" info cgthree
prints '1280x1024 of 1680x1065, 107.352 MHz' "$DOTCLOCK" info workstation
prints 'blink_rate +bits 5-4' "$DOTCLOCK" info am81c458
prints '^usage' "$DOTCLOCK" --help
for name in $("$DOTCLOCK" list | sed -n 's/^  \([a-z0-9_]*\) .*/\1/p'); do
    prints "^$name: " "$DOTCLOCK" info "$name"
done
for name in $(bare -e help | sed -n 's/^\([a-z-]*\) .*/\1/p'); do
    prints "^$name" bare -e "help $name"
done

equal "numbers" "2a 2a 2a 2a 2a 2a" "$(bare -e 'WRITE Vram:0 42 042 0x2a $2a 2ah 0b101010 # six' -e 'read vram:0 6')"
equal "little-endian" "44 33 22 11 1122" "$(bare -e 'write32 vram:0 0x11223344' -e 'peek vram:0 4' -e 'read16 vram:2')"
equal "big-endian" "1234 1234 0000 12" "$(bare cgthree -e 'fill16 vram:0 4 0x1234' -e 'read16 vram:0 3' -e 'read 0x800000')"
equal "peek moves no counter" "12 12 12 34" \
    "$(bare -e 'set dac.palette[0] 0x123456' -e 'peek dac:1' -e 'peek dac:1' -e 'read dac:1' -e 'read dac:1')"
prints 'blink_rate +3 .*64 on' bare -e 'set dac.command 0x30' -e 'show dac'
prints '^command +0x80' bare -e 'set dac.format 5:1' -e 'show dac.command'
equal "standard input, in order" "01 02 03" \
    "$(printf 'read vram:0\nwrite vram:0 2\nread vram:0\n' | bare -e 'write vram:0 1' --script - -e 'write vram:0 3' -e 'read vram:0')"
equal "quit" "00" "$(bare -e 'read vram:0' -e quit -e 'read vram:0')"
prints 'entry +palette\[7\]' bare cgthree -e 'write vram:1153 7' -e 'probe 1 1'
prints 'millivolts +R 714 +G 54 ' bare cgthree -e 'palette set 0 0xff0000' -e 'probe 1 1'

mkdir 'a folder'
bytes 01 02 >'a folder/two bytes.bin'
printf 'load vram:1 "two bytes.bin"\nsource inner.poke\n' >'a folder/outer.poke'
echo 'read vram:0 3' >'a folder/inner.poke'
equal "files lie beside their script" "00 01 02" "$(bare --script 'a folder/outer.poke')"

succeeds bare micro --dump black.ppm
equal "a PPM's size" 230415 "$(wc -c <black.ppm | tr -d ' ')"
succeeds bare micro --frames 1 --dump black.png
succeeds bare micro -e 'run 1 frames' -e 'expect-frame black.png' -e 'expect-frame black.ppm'
exits 1 '2 pixels, first at 2,1: ff0000 in place of 000000; see black.diff.png' \
    bare micro -e 'write dac:1 15' -e 'write vram:161 0x11' -e 'run 1 frames' -e 'expect-frame black.png'
succeeds test -s black.diff.png
exits 1 'is 640x480, but black.png is 320x240' bare cad -e 'run 1 frames' -e 'expect-frame black.png'
exits 1 'expected 0x05 at vram:0, but read 0x00' bare -e 'expect vram:0 5'

refuses "unknown board 'cgtree'; did you mean 'cgthree'" headless cgtree
refuses "unknown option '--frame'; did you mean '--frames'" bare --frame 1
refuses "did you mean 'run cad'" "$DOTCLOCK" cad
refuses 'needs a value' bare --frames
refuses 'span or pin' bare --engine fast
refuses 'ends in .png or .ppm' bare --dump picture.jpg
refuses "unknown command 'wirte'; did you mean 'write'" bare -e 'wirte 0 0'
refuses "unknown tag 'dca'; did you mean 'dac'" bare -e 'show dca'
refuses "no field 'readmask'; did you mean 'read_mask'" bare -e 'set dac.readmask 1'
refuses '256 is too wide for 8 bits' bare -e 'write vram:0 256'
refuses 'too wide for blink_rate' bare -e 'set dac.blink_rate 4'
refuses 'too wide for the index' bare -e 'set dac.overlay[4] 0'
refuses 'can only be read' bare -e 'set crtc.beam_x 0'
refuses 'address 0x400020 is unmapped' bare cgthree -e 'read 0x40001f 2'
refuses 'dac:0x4 is unmapped' bare -e 'write dac:3 1 2'
refuses 'unmapped' bare -e 'fill 0xffffffff 2 0'
refuses 'rom:0x0 is read-only' bare -e 'write rom:0 1'
refuses 'write-only' bare micro -e 'read dac:0'
refuses 'usage: fill' bare -e 'fill vram:0 1'
refuses 'quote' bare -e 'load 0 "open'
refuses 'no frame is complete' bare -e crc
refuses 'outside the frame' bare -e 'run 1 frames' -e 'pixel 1280 0'
refuses 'outside the picture' bare -e 'run to 0 1024'
refuses 'no keyboard' bare -e 'type a'
refuses 'raster is stopped' bare cgthree -e 'write 0x400010 0' -e 'run 1 frames'
refuses 'raster is stopped: the picture has no width' bare cgthree -e 'fill 0x400014 12 0' --frames 1
refuses 'no.poke: No such file' bare --script no.poke
printf 'run 1 dots\n\nread nowhere:0\n' >bad.poke
refuses '^bad.poke:3: unknown tag' bare --script bad.poke
echo 'source self.poke' >self.poke
refuses '^self.poke:1: scripts are nested more than 16 deep' bare --script self.poke
refuses "unknown command '%s%n.x" bare -e "$(printf '%%s%%n\033x')"
if [ "$with_sdl" = yes ]; then
    refuses 'display: add --headless' env -u DISPLAY -u WAYLAND_DISPLAY -u SDL_VIDEODRIVER "$DOTCLOCK" run cgthree
else
    refuses 'without SDL2' "$DOTCLOCK" run cgthree
fi

# Watches and checks.
prints '^watch: console wrote 0x02 to vram:0x1 in frame 0 at 5,7$' \
    bare -e 'watch 0x100001' -e 'run to 5 7' -e 'write vram:0 1 2'
equal "a finding comes once" \
    "dac: a colour triple was left unfinished, and lost; 2 times, first in frame 1 at 3,4 (Am81C451/458 Table 4)" \
    "$(bare -e 'run 1 frames' -e 'run to 3 4' -e 'write dac:1 1' -e 'write dac:0 0 1 ' -e 'write dac:0 0' -e check)"
exits 1 'above the speed grade' bare --set dac.grade=80 --strict
exits 1 'above the limit for its logic mode' bare imaging --set crtc.clock=90MHz --set red.logic=ecl --set green.logic=ecl --strict
succeeds bare imaging --set crtc.clock=83MHz --strict
exits 1 "below the PLL's floor" bare terminal --set vsc.clock=3MHz --strict

if have_firmware; then
    # ld a,42h; ld (4005h),a; ld (0c107h),a; jr $. The stores write after 17 and 30 T-states,
    # and a T-state lasts 65/40 dots.
    bytes 3e 42 32 05 40 32 07 c1 18 fe >store.bin
    equal "a watch stops the run" "watch: cpu wrote 0x42 to ram:0x5 in frame 0 at 27,0 0002 ld (0x4005),a 32 05 40 00" \
        "$(headless imaging --rom store.bin -e 'watch ram:5' -e 'run 9 frames' -e 'peek red:7' | tr -s ' ')"
    equal "firmware makes snow" "000000 420000 420000 000000" \
        "$(headless imaging --rom store.bin -e 'run 1 frames' -e 'pixel 47 0' -e 'pixel 48 0' -e 'pixel 51 0' -e 'pixel 52 0')"
    exits 1 'red: the table was accessed outside blanking.*at 48,0 by cpu at 0005 \(Am' headless imaging --rom store.bin --frames 1 --strict
    prints 'watch: blitter wrote' headless -e 'watch vram:0x2a830' -e 'run 60 frames'
    # xor a; ld (0c000h),a; ld (0c002h),a; ld (0c003h),a; halt: firmware that stops the raster.
    bytes af 32 00 c0 32 02 c0 32 03 c0 76 >stop.bin
    refuses 'raster is stopped' headless micro --rom stop.bin --frames 1
    # ei; halt, in mode 0 with a prefix as the vector: then FF, which is rst 38h, where a halt waits.
    { bytes fb 76; head -c 54 /dev/zero; bytes 76; } >prefix.bin
    prints '^pc +0x0038' headless micro --rom prefix.bin --set cpu.vector=0xdd --set crtc.retrace_irq=1 \
        -e 'run 1 frames' -e 'show cpu.pc'
fi

# Output that cannot be written.
echo precious >kept.ppm
refuses 'kept.ppm: File too large' sh -c 'ulimit -f 8; exec "$0" run cgthree --headless --dump kept.ppm' "$DOTCLOCK"
equal "the old file survives, alone" "precious" "$(cat kept.ppm .dotclock-* 2>/dev/null)"
refuses 'No such file' bare --dump nowhere/a.png
if [ -w /dev/full ]; then
    refuses 'standard output: No space' sh -c '"$0" run cgthree --headless -e "read 0x800000" >/dev/full' "$DOTCLOCK"
    refuses '/dev/full: No space' bare -e 'save /dev/full'
    refuses '/dev/full: No space' bare -e 'trace /dev/full' -e 'run 100000 frames'
fi
{ bare -e 'read vram:0 1000000' 2>err; echo $? >status; } | true
equal "a closed pipe" "2 dotclock: standard output: Broken pipe" "$(cat status err)"

mkfifo started
"$DOTCLOCK" run cgthree --headless -e 'read 0x800000' -e 'run 1000000000 frames' --dump never.png >started 2>err &
read -r _ <started
kill -INT $!
wait $!
equal "Ctrl-C" "130 interrupted" "$? $(grep -o interrupted err; ls never.png 2>/dev/null)"

# ---- Running by time ----

equal "run by time" "0 1 1001 1001001 1001001001 1001001001001 1001003501001 1001013501001" "$(result bare cgthree -e time \
    -e 'run 1 ps' -e time -e 'run 1 ns' -e time -e 'RUN 1 US' -e time -e 'run 0x1 ms' -e time -e 'run 1 s' -e time \
    -e 'run 2.5 us' -e time -e 'run 10us' -e time -e 'run 0 ms')"
# 100 lines and 10 dots of 1504, at 92.9405 MHz, end at 1,618,347.2 ns.
equal "a write after a run by time" "000000 ffffff" "$(result bare cgthree -e 'run 1618348 ns' \
    -e 'palette set 0 0xffffff' -e 'run 1 frames' -e 'pixel 9 100' -e 'pixel 10 100')"
equal "with the raster stopped" 30000000000 "$(result bare cgthree -e 'write fbc:0 0' -e 'run 30 ms' -e time)"
equal "after a reset" 0 "$(result bare cgthree -e 'run 1 ms' -e reset -e time)"
for time in '4611687 s' '18446744073709551615 ms' '4611686018427387905 ps'; do
    refuses 'at most 53 days' bare cgthree -e "run $time"
done
refuses 'time ends after 53 days' bare cgthree -e 'run 1 ps' -e 'run 4611686018427387904 ps'
refuses "'-1ms' is not a time" bare cgthree -e 'run -1 ms'
for mistake in 5 '5 hours' '5 ms now'; do refuses 'usage: run N frames' bare cgthree -e "run $mistake"; done
finish
