# Files as other programs write them.
. "$srcdir/tests/program/harness.sh"

# ---- Memory images ----
awk 'BEGIN { for (i = 0; i < 9000; i++) print i * 7919 }' | head -c 70000 >data.bin
loaded() { bare cgthree -e "load $1" -e 'read 0x80fff0 70000' | cksum; }
right=$(od -An -v -tx1 data.bin | tr -d '\n' | sed 's/^ //; s/$/\n/' | cksum)
equal "raw" "$right" "$(loaded '0x80fff0 data.bin')"
if have objcopy; then
    objcopy -I binary -O ihex --change-addresses 0x80fff0 data.bin linear.hex
    objcopy -I binary -O ihex --change-addresses 0xfff0 data.bin segments.hex
    objcopy -I binary -O srec --change-addresses 0x80fff0 data.bin objcopy.srec
    cp linear.hex no-extension
    for file in '0 linear.hex' 'vram:0 segments.hex' '0 objcopy.srec' '0 no-extension'; do
        equal "objcopy: $file" "$right" "$(loaded "$file")"
    done
    sed '40s/^\(.\{12\}\)./\1F/' linear.hex >bad.hex
    refuses '^bad.hex:40: the checksum is' bare cgthree -e 'load 0 bad.hex'
    refuses '^bad.hex:40: the checksum is' bare --rom bad.hex
    head -n 99 linear.hex >cut.hex
    refuses '^cut.hex:99: the end record is missing' bare cgthree -e 'load 0 cut.hex'
    refuses '^segments.hex:[0-9]+: vram:0x100000 is unmapped' bare cgthree -e 'load vram:0xe8000 segments.hex'
fi
if have srec_cat; then
    for style in '-intel' '-intel -address-length=3' '-motorola' '-motorola -address-length=4 -line-length=200'; do
        srec_cat data.bin -binary -offset 0xfff0 -o made.txt $style
        equal "srec_cat $style" "$right" "$(loaded 'vram:0 made.txt')"
    done
    sed 5d made.txt >short.s37
    refuses 'some are missing' bare cgthree -e 'load vram:0 short.s37'
fi
printf 'S1050001AABB95\n' >bad.s19
refuses '^bad.s19:1: the checksum is 95, but should be 94' bare -e 'load vram:0 bad.s19'
printf ':00000001FF' >looks-like-hex.bin
equal "a .bin is always raw" "3a" "$(bare -e 'load vram:0 looks-like-hex.bin' -e 'read vram:0')"
refuses 'data.bin: its 70000 bytes do not fit' bare --rom data.bin

# A terminal lets the session go on after an error, to show that the command did nothing.
if have script; then
    printf ':0100000011EE\n:0100010022DC\n:0100020033CB\n:00000001FF\n' >half.hex
    printf 'load vram:0 half.hex\nwrite vram:0 1 256\nfill vram:0 0x100001 1\nwrite 0x8fffff 1 1\nread vram:0 2\nread vram:0xfffff\nquit\n' |
        script -qec "'$DOTCLOCK' run cgthree --headless --bare --script - >results" /dev/null >/dev/null
    equal "a command that fails changes nothing" "00 00 00" "$(cat results)"
fi

# ---- Palettes ----
entries() { bare "$1" -e "palette load $2" -e 'palette save out.hex' 2>/dev/null && head -n 3 out.hex; }
printf 'GIMP Palette\nName: Mine\nColumns: 4\n# note\n 17  34  51\tDark\n255 128   0\n' >a.gpl
printf 'JASC-PAL\r\n0100\r\n2\r\n17 34 51\r\n255 128 0\r\n' >a.pal
printf '; from the web\n#112233\n\n0xFF8000' >a.hex
{ bytes 11 22 33 ff 80 00 01 01 01; head -c 759 /dev/zero; bytes 00 02 ff ff; } >a.act
for kind in gpl pal hex act; do
    equal "a.$kind" "112233 ff8000 000000" "$(entries workstation a.$kind)"
    bare cad -e "palette load a.$kind" -e "palette save b.$kind"
    equal "b.$kind, through 4 bits" "112233 ff8800 000000" "$(entries imaging b.$kind)"
done
sed '3s/2/3/' a.pal >short.pal
refuses 'announces 3 colours, but has 2' bare -e 'palette load short.pal'
sed 's/128/300/' a.gpl >wide.gpl
refuses '^wide.gpl:6: ' bare -e 'palette load wide.gpl'
refuses 'has no table' bare truecolor -e 'palette load a.gpl'
refuses 'ends in .gpl' bare -e 'palette save a.txt'

# ---- Fonts ----
fonts=/usr/share/fonts
glyph_a() { bare terminal "$@" -e 'read font:0 2' -e 'read font:0x141' -e 'read32 font:0xa080 13'; }
if [ "$with_freetype" = yes ]; then
    cat >a.bdf <<END
STARTFONT 2.1
FONT tiny
SIZE 4 75 75
FONTBOUNDINGBOX 18 4 0 -1
STARTPROPERTIES 2
FONT_ASCENT 3
FONT_DESCENT 1
ENDPROPERTIES
CHARS 1
STARTCHAR A
ENCODING 65
SWIDTH 500 0
DWIDTH 5 0
BBX 3 3 1 -1
BITMAP
40
A0
C0
ENDCHAR
ENDFONT
END
    prints '^00000004 0000000a 00000006 00000000' glyph_a --set font.file=a.bdf
    sed 's/DWIDTH 5/DWIDTH 18/' a.bdf >wide.bdf
    refuses 'U\+0041 is 18 dots wide, but a cell holds 17' glyph_a --set font.file=wide.bdf
    refuses 'a.gpl: is no font' glyph_a --set font.file=a.gpl
    if [ -f $fonts/X11/misc/6x13.pcf.gz ] && [ -f $fonts/truetype/dejavu/DejaVuSans.ttf ] || skip "Debian's fonts"; then
        equal "the A of 6x13" "0d 0b 06 00000000 00000000 00000004 0000000a 00000011 00000011 00000011 0000001f 00000011 00000011 00000011 00000000 00000000" \
            "$(glyph_a --set font.file=$fonts/X11/misc/6x13.pcf.gz)"
        succeeds glyph_a --set font.file=$fonts/truetype/dejavu/DejaVuSans.ttf
        refuses 'set a smaller size' glyph_a --set font.file=$fonts/truetype/dejavu/DejaVuSans.ttf --set font.size=24
    fi
else
    refuses 'without FreeType' glyph_a --set font.file=a.gpl
fi
printf 'height 1\nglyphs A\n..................\n' >wide.font
refuses 'wide.font:3: glyph 65 is 18 dots wide' glyph_a --set font.file=wide.font
for font in font fixed; do
    equal "$font has all of printable ASCII" 95 "$(bare terminal -e "read $font:0x120 95" | tr ' ' '\n' | grep -vc 00)"
done

# ---- Pictures ----
have convert compare || finish
shown() { # BOARD FILE [dither]: leaves what the board shows in shown.png
    bare "$1" -e "image $2 ${3:-}" --dump whole.ppm 2>note && convert whole.ppm -crop 70x46+0+0 +repage shown.png
}
exact() {
    convert "$2" -background black -flatten -depth 8 wanted.png
    shown "$1" "$2" && equal "$2 on $1" 0 "$(compare -metric AE -fuzz "${3:-0}" shown.png wanted.png null: 2>&1)"
}
convert rose: -posterize 2 few.png # eight colours that any DAC has
convert rose: -colors 200 -depth 8 many.png
for depth in 1 2 4 8 16; do
    convert rose: -colorspace gray -depth $depth -define png:bit-depth=$depth -define png:color-type=0 grey$depth.png
    exact imaging grey$depth.png 0.4%
done
convert many.png PNG8:indexed.png
convert many.png PNG24:rgb.png
convert many.png -interlace PNG PNG48:interlaced.png
convert many.png -interlace PNG PNG8:interlaced8.png
convert few.png -alpha set -channel A -evaluate set 40% PNG32:alpha.png
convert few.png -transparent red PNG8:transparent.png
convert grey4.png -alpha set -channel A -evaluate set 40% -define png:color-type=4 grey-alpha.png
for file in indexed rgb interlaced interlaced8 transparent; do exact workstation $file.png; done
for file in alpha grey-alpha; do exact cgthree $file.png 0.5%; done
for board in imaging cad micro truecolor mixed cgfour; do exact $board few.png; done

# Quantising: no worse than a decibel below ImageMagick's own, and dithering keeps the mean.
psnr() { compare -metric PSNR "$1" rose.png null: 2>&1 | cut -d. -f1; }
convert rose: rose.png
for case in workstation:256:8 cad:64:4 micro:16:4 truecolor:4096:4; do
    IFS=: read -r board count depth <<END
$case
END
    convert rose.png +dither -colors "$count" -depth "$depth" theirs.png
    shown "$board" rose.png
    succeeds test "$(psnr shown.png)" -ge $(($(psnr theirs.png) - 1))
done
convert -size 70x46 xc:'#7f7f7f' PNG24:flat.png
shown truecolor flat.png dither
equal "dithering" 127 "$(convert shown.png -format '%[fx:round(255*mean)]' info:)"

bare cgthree -e 'image grey4.png' -e 'read vram:0 70' >indices
equal "a picture keeps its indices" "$(convert grey4.png -crop 70x1+0+0 -depth 8 gray:- | od -An -v -tx1 | sed 's/ ./ 0/g' | xargs)" "$(cat indices)"
convert -size 400x300 xc:red large.png
exits 0 'is 400x300, and was cropped to 320x240' bare micro -e 'image large.png'
head -c 300 rgb.png >cut.png
refuses 'cut.png: damaged PNG: the file is cut short' bare -e 'image cut.png'
refuses 'no PNG' bare -e 'image a.gpl'
refuses 'no frame buffer' bare terminal -e 'image rgb.png'
printf 'P6 99999 99999 255 ' >huge.ppm
refuses "a picture's sides are 1 to 16384" bare -e 'image huge.ppm'
finish
