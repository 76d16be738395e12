# Files as other programs write them.
. "$srcdir/tests/program/harness.sh"

# ---- Memory images ----
awk 'BEGIN { for (i = 0; i < 9000; i++) print i * 7919 }' | head -c 70000 >data.bin
loaded() { bare cgthree -e "load $1" -e 'read 0x80fff0 70000' >loaded.txt && cksum <loaded.txt; }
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

# holds BYTES FILE PRINTF-FORMAT: the first three bytes of memory, once that file is loaded.
holds() {
    printf "$3" >"$2"
    equal "$2: $3" "$1" "$(bare cgthree -e "load vram:0 $2" -e 'read vram:0 3' 2>&1)"
}
intel=':020000001234B8\r\n' motorola='S10500001234B4\r\n' end=':00000001FF'
holds '12 34 00' cpm.hex "$intel:0000000000\r\n"
holds '12 34 00' cpm.hex "$intel:00010000FF\r\n\32\32:0100020056A7\r\n\0\345"
holds '12 34 56' cpm.hex "$intel:0000000000\r\n:0100020056A7\r\n$end"
holds '12 34 56' cpm.hex "$intel\32\r\n\0\0:0100020056A7\r\n$end"
holds '12 34 00' cpm.hex "$intel$end\32stale sector\0\0"
holds '12 34 00' cpm.hex "$intel$end\r\n\0\0\0\345\345"
holds '12 34 00' cpm.s19 "${motorola}S9030000FC\r\n\32S104000256A3\r\n"
holds '12 34 00' cpm.s19 "$motorola\32Stale sector\0"
holds '12 34 56' cpm.s19 "$motorola\32S104000256A3\r\n"
for comment in '; a' '# a' '// a' '* a'; do
    holds '12 34 00' rom.txt "$comment\n\n$comment\n$intel$end $comment\n"
    holds '12 34 00' rom.txt "$comment\n$motorola"
done
holds '3b 20 61' rom.txt '; a\n; and no record\n'
holds '3b 61 00' rom.rom ";a\0\n$intel$end"
holds '61 0a 3a' rom.txt "a\n$intel$end"
holds '3b 0a 3a' rom.bin ";\n$intel$end"
holds '23 69 6e' text.c '#include <stdint.h>\n'
printf "$intel\32\32\32" >cut.hex
refuses '^cut.hex:1: the end record is missing' bare -e 'load vram:0 cut.hex'
printf ":0000000000\n$intel" >cut.hex
refuses '^cut.hex:2: the end record is missing' bare -e 'load vram:0 cut.hex'
printf "$end\n$intel" >two.hex
refuses '^two.hex:2: there is more after the end' bare -e 'load vram:0 two.hex'
printf '; a\n:020000001234B9\n' >bad.txt
refuses '^bad.txt:2: the checksum is B9, but should be B8' bare -e 'load vram:0 bad.txt'

printf 'char a;\n' >main.c
printf '\tld a, 1\n' >main.s
cp text.c main.txt
{ grep -v '^demo' "$srcdir/roms/cgthree/cgthree.ini" && printf '[rom]\ntype = rom\n'; } >cgthree.ini
refuses 'main.c: is C source' bare --rom main.c
refuses 'main.txt: is C source' bare --rom main.txt
refuses 'main.c: is C source' headless cgthree.ini --set rom.file=main.c
refuses 'main.s: is assembly source' bare --rom main.s
printf '<<v' >letters.rom # INC A, INC A, HALT
printf '>\1v' >code.c
equal "firmware that is all printable" "3c 3c 76" "$(bare --rom letters.rom -e 'read rom:0 3')"
equal "firmware with a source's name" "3e 01 76" "$(bare --rom code.c -e 'read rom:0 3')"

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
    succeeds bare cad -e "palette load a.$kind" -e "palette save b.$kind"
    equal "b.$kind, through 4 bits" "112233 ff8800 000000" "$(entries imaging b.$kind)"
done

riff() { printf 'RIFF\44\0\0\0PAL JUNK\3\0\0\0abc\0data\14\0\0\0\0\3' && bytes "$@"; }
padded() { cat - /dev/zero | head -c "$1"; }
riff 02 00 11 22 33 04 ff 80 00 00 >riff.pal
bytes 11 22 33 ff 80 00 | padded 768 >raw.pal
bytes 11 22 33 00 ff 80 00 ff | padded 1024 >quads.dat
bytes 11 22 33 ff 80 00 | padded 48 >sixteen.pal
cp a.act act.pal
for file in riff.pal raw.pal quads.dat sixteen.pal act.pal; do
    equal "$file" "112233 ff8000 000000" "$(entries workstation $file)"
done
bytes 00 00 00 3f 2a 15 | padded 768 >vga.pal
cp vga.pal dark.act
equal "a VGA's 6 bits" "000000 ffaa55 000000" "$(entries workstation vga.pal)"
exits 0 "^note: vga.pal .*6 bits" bare -e 'palette load vga.pal'
equal "an ACT file is never scaled" "000000 3f2a15 000000" "$(entries workstation dark.act)"
head -c 768 /dev/zero | tr '\0' a >letters.pal
equal "a raw palette that is all printable" "616161 616161 616161" "$(entries workstation letters.pal)"
{ echo 11223x; yes 112233; } | head -c 768 >typo.pal
refuses "^typo.pal:1: '11223x' is no colour" bare -e 'palette load typo.pal'
riff 03 00 11 22 33 04 ff 80 00 00 >cut.pal
refuses 'announces 3 colours, but has 2' bare -e 'palette load cut.pal'
head -c 767 raw.pal >cut.pal
refuses 'has 767 bytes where a raw one has 768 or 1024' bare -e 'palette load cut.pal'
refuses 'is Intel HEX or S-records, not a palette' bare -e 'palette load two.hex'
refuses 'a list of colours is for `palette load`' bare -e 'load vram:0 b.hex'
sed '3s/2/3/' a.pal >short.pal
refuses 'announces 3 colours, but has 2' bare -e 'palette load short.pal'
sed 's/128/300/' a.gpl >wide.gpl
refuses '^wide.gpl:6: ' bare -e 'palette load wide.gpl'
refuses 'has no table' bare truecolor -e 'palette load a.gpl'
refuses 'ends in .gpl' bare -e 'palette save a.txt'

# ---- Fonts ----
fonts=/usr/share/fonts
glyph_a() { bare terminal "$@" -e 'read font:0 2' -e 'read font:0x141' -e 'read32 font:0xa080 13'; }
glyph() { printf 'STARTCHAR c%s\nENCODING %s\nSWIDTH 500 0\nDWIDTH %s 0\nBBX %s\nBITMAP\n' "$1" "$1" "$2" "$3" &&
    shift 3 && printf '%s\n' "$@" ENDCHAR; }
# bdf ASCENT DESCENT BITS-A-DOT PROPERTY...: a font of the glyphs on standard input.
bdf() {
    size=$(($1 + $2)) glyphs=$(cat)
    printf 'STARTFONT 2.1\nFONT tiny\nSIZE %s 72 72 %s\nFONTBOUNDINGBOX 18 %s 0 -%s\n' $size "$3" $size "$2"
    printf 'STARTPROPERTIES %s\nPIXEL_SIZE %s\nFONT_ASCENT %s\nFONT_DESCENT %s\n' $# $size "$1" "$2"
    shift 3
    printf '%s\n' "$@" ENDPROPERTIES "CHARS $(echo "$glyphs" | grep -c ENDCHAR)" "$glyphs" ENDFONT | grep .
}
# The height, the ascent, and the width and first rows of the A.
a_of() {
    file=$1 count=$2
    shift 2
    bare terminal --set "font.file=$file" "$@" -e 'read font:0 2' -e 'read font:0x141' -e "read32 font:0xa080 $count" |
        sed 's/000000\(..\)/\1/g'
}
widths_of() { bare terminal --set "font.file=$1" -e 'read font:0x120 95' | tr ' ' '\n' | sort -u; }
if [ "$with_freetype" = yes ]; then
    glyph 65 5 '3 3 1 -1' 40 A0 C0 | bdf 3 1 1 >a.bdf
    equal "the declared height" "04 03 05 00 04 0a 06" "$(a_of a.bdf 4 2>&1)"
    glyph 65 5 '1 3 0 -1' 80 80 80 | bdf 1 0 1 >tall.bdf
    equal "ink past the declared height" "03 02 05 01 01 01" "$(a_of tall.bdf 3)"
    glyph 65 5 '1 1 0 0' 80 | bdf 30 10 1 >roomy.bdf
    equal "a declared height that does not fit" "01 01 05 01" "$(a_of roomy.bdf 1)"
    for case in 2:1BC0 4:078FF0 8:007F80FFFF; do # none, under half, half, full, full
        glyph 65 5 '5 1 0 0' "${case#*:}" | bdf 1 0 "${case%:*}" >grey.bdf
        equal "grey of ${case%:*} bits" "01 01 05 1c" "$(a_of grey.bdf 1)"
    done

    glyph 65 4 '2 1 3 0' C0 | bdf 1 0 1 'SPACING "P"' >loose.bdf
    equal "ink widens a proportional cell" "01 01 05 18" "$(a_of loose.bdf 1)"
    sed 's/"P"/"M"/' loose.bdf >mono.bdf
    equal "ink moves into a fixed cell" "01 01 04 0c" "$(a_of mono.bdf 1)"
    glyph 65 4 '6 1 -1 0' D4 | bdf 1 0 1 'SPACING "C"' >mono.bdf
    equal "or is cut to it" "01 01 04 05" "$(a_of mono.bdf 1)"
    for code in $(seq 32 126); do glyph "$code" 4 "2 1 $((code % 4)) 0" C0; done | bdf 1 0 1 >mono.bdf
    equal "a fixed width that is not declared" 04 "$(widths_of mono.bdf)"

    glyph 65 5 '1 1 0 0' 80 | bdf 1 0 1 'CHARSET_REGISTRY "KOI8"' 'CHARSET_ENCODING "R"' >koi.bdf
    exits 0 '^note: koi.bdf: its encoding, KOI8-R, is not mapped' glyph_a --set font.file=koi.bdf
    equal "which keeps its codes" "01 01 05 01" "$(a_of koi.bdf 1 2>/dev/null)"
    sed 's/KOI8/JISX0208.1983/; s/"R"/"0"/; s/^ENCODING 65/ENCODING 9025/' koi.bdf >jis.bdf
    refuses 'its encoding, JISX0208.1983-0, is not mapped' glyph_a --set font.file=jis.bdf
    sed 's/KOI8/ISO8859/; s/"R"/"1"/' koi.bdf >latin.bdf
    equal "Latin-1 needs no note" "01 01 05 01" "$(a_of latin.bdf 1 2>&1)"

    if have fonttosfnt; then
        for size in 8 12 16; do
            glyph 65 $((size / 2)) '1 1 0 0' 80 | bdf $((size - 2)) 2 1 'FAMILY_NAME "Tiny"' \
                'CHARSET_REGISTRY "ISO10646"' 'CHARSET_ENCODING "1"' >$size.bdf
        done
        succeeds fonttosfnt -o three.otb 8.bdf 12.bdf 16.bdf
        for case in 8:04 12:06 16:08 15:08 14:06 4:04; do
            equal "the strike for size ${case%:*}" "${case#*:}" \
                "$(a_of three.otb 1 --set "font.size=${case%:*}" 2>/dev/null | sed -n 2p)"
        done
        exits 0 '^note: three.otb: has no size 15, and the nearest is 16' glyph_a --set font.file=three.otb --set font.size=15
    fi

    sed 's/DWIDTH 5/DWIDTH 18/' a.bdf >wide.bdf
    refuses 'U\+0041 is 18 dots wide, but a cell holds 17' glyph_a --set font.file=wide.bdf
    refuses 'a.gpl: is no font' glyph_a --set font.file=a.gpl
    if [ -f $fonts/X11/misc/6x13.pcf.gz ] && [ -f $fonts/truetype/dejavu/DejaVuSans.ttf ] || skip "Debian's fonts"; then
        equal "the A of 6x13" "0d 0b 06 00000000 00000000 00000004 0000000a 00000011 00000011 00000011 0000001f 00000011 00000011 00000011 00000000 00000000" \
            "$(glyph_a --set font.file=$fonts/X11/misc/6x13.pcf.gz)"
        succeeds glyph_a --set font.file=$fonts/truetype/dejavu/DejaVuSans.ttf
        equal "an advance of 1233/2048 em" 08 "$(widths_of $fonts/truetype/dejavu/DejaVuSansMono.ttf)"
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
be32() { bytes $(printf %08x "$1" | sed 's/../& /g'); }
chunk() { # NAME HEX...; gzip's trailer has the CRC, low byte first
    { printf %s "$1" && shift && bytes "$@"; } >chunk.bin
    be32 $#
    cat chunk.bin
    bytes $(gzip <chunk.bin | tail -c 8 | od -An -N4 -tx1 | awk '{ print $4, $3, $2, $1 }')
}
# png DEPTH TYPE 'CHUNK HEX...' ROW-HEX...: three pixels, in a deflate block that is only stored.
png() {
    bytes 89 50 4e 47 0d 0a 1a 0a
    chunk IHDR 00 00 00 03 00 00 00 01 "$(printf %x "$1")" "$2" 00 00 00
    [ -z "$3" ] || chunk $3
    shift 3
    set -- 00 "$@"
    low=1 high=0
    for byte in "$@"; do low=$((low + 0x$byte)) high=$((high + low)); done
    chunk IDAT 78 01 01 $(printf '%x 00 %x ff' $# $((255 - $#))) "$@" $(printf %04x%04x $high $low | sed 's/../& /g')
    chunk IEND
}
# shows 'INDICES COLOURS' PNG-ARGUMENT...
shows() {
    wanted=$1
    shift
    png "$@" >made.png
    equal "PNG $*" "$wanted" "$(bare cgthree -e 'image made.png' -e 'read vram:0 3' -e 'run 1 frames' \
        -e 'pixel 0 0' -e 'pixel 1 0' -e 'pixel 2 0' 2>&1)"
}
shows '01 00 01 000000 000000 000000' 1 0 'tRNS 00 01' a0
shows '01 02 03 555555 000000 ffffff' 2 0 'tRNS 00 02' 6c
shows '01 08 0f 111111 888888 000000' 4 0 'tRNS 00 0f' 18 f0
shows '10 80 ff 101010 000000 ffffff' 8 0 'tRNS 00 80' 10 80 ff
shows '10 80 ff 101010 000000 ffffff' 16 0 'tRNS 80 80' 10 10 80 80 ff ff
shows '80 00 ff 808080 000000 ffffff' 16 0 'tRNS 80 80' 80 81 80 80 ff ff
shows '10 80 ff 101010 000000 333333' 8 4 '' 10 ff 80 00 ff 33
shows 'ff 33 00 ffffff 333333 000000' 8 4 '' ff ff ff 33 ff 00
shows '01 00 01 445566 112233 445566' 8 3 'PLTE 11 22 33 44 55 66' 01 00 01
png 8 3 'PLTE 11 22 33 44 55 66' 00 01 02 >past.png
refuses 'past.png: .*pixel 2,0 has index 2, but the palette ends at 1' bare -e 'image past.png'
refuses 'is a PNG, not a palette' bare -e 'palette load made.png'
for case in 'JPEG:\377\330\377\340' GIF:GIF89a 'BMP:BM6\0' 'TIFF:II*\0' 'WebP:RIFF\0\0\0\0WEBP'; do
    printf "${case#*:}" >other.png
    refuses "other.png: is a ${case%%:*}; save it as a PNG" bare -e 'image other.png'
done

have convert compare || finish
shown() { # BOARD FILE [dither]: leaves what the board shows in shown.png
    rm -f shown.png
    bare "$1" -e "image $2 ${3:-}" --dump whole.ppm 2>note && convert whole.ppm -crop 70x46+0+0 +repage shown.png
}
exact() {
    rm -f wanted.png
    convert "$2" -background black -flatten -depth 8 wanted.png
    equal "$2 on $1" 0 "$(shown "$1" "$2" && compare -metric AE -fuzz "${3:-0}" shown.png wanted.png null: 2>&1)"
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
    succeeds shown "$board" rose.png
    succeeds test "$(($(psnr shown.png) + 1))" -ge "$(psnr theirs.png)"
done
convert -size 70x46 xc:'#7f7f7f' PNG24:flat.png
succeeds shown truecolor flat.png dither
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
