# The bundled firmware: it keeps the datasheets' rules, and shows what it is meant to.
. "$srcdir/tests/program/harness.sh"
have_firmware || finish

# Past the start-up, one engine takes over from the other through a state.
for board in $(boards); do
    succeeds headless "$board" --strict -e 'run 150 frames' -e "save $board.state" -e 'run 200 frames'
    for engine in span pin; do
        headless "$board" --engine $engine -e 'run 3 frames' -e crc -e "restore $board.state" \
            -e 'run 2 frames' -e crc -e 'run 1 frames' -e crc >$engine.txt
    done
    equal "$board in both engines" "$(cat span.txt)" "$(cat pin.txt)"
done

later() {
    board=$1
    shift
    headless "$board" -e "restore $board.state" "$@"
}

for board in workstation imaging cad micro truecolor terminal mixed; do
    unequal "$board moves" $(later $board -e crc -e 'run 20 frames' -e crc | cut -d' ' -f2)
done

# Two seconds in, the workstation has all that it is to show.
set -- $(headless -e 'run 120 frames' -e 'pixel 60 215' -e 'run 8 frames' -e 'pixel 60 215' \
    -e 'pixel 890 670' -e 'run 8 frames' -e 'pixel 890 670' -e 'pixel 10 10')
unequal "palette cycling" "$1" "$2"
equal "the blinking plane, and the ground" "3a2a1c ffb020 0c1020" "$3 $4 $5"

# rows BOARD X Y W H COMMAND...: that part of the frame, a line for each row.
rows() {
    board=$1 geometry=$4x$5+$2+$3 width=$4
    shift 5
    later "$board" "$@" --dump rows.ppm &&
        convert rows.ppm -crop "$geometry" -depth 8 rgb:- | od -An -v -tx1 -w$((3 * width)) | tr -d ' '
}

have convert || finish
colours() { later "$1" --dump colours.png && convert colours.png -crop "$2" -format %k info:; }
succeeds test "$(colours workstation 1x160+600+820)" -gt 8
succeeds test "$(colours micro 320x240+0+0)" -gt 200
succeeds test "$(colours truecolor 640x480+0+0)" -ge 3700 # the spotlight hides some
equal "raster bars change in retrace" "$(rows workstation 48 820 1 160)" "$(rows workstation 1231 820 1 160)"
equal "mixed: text over the picture" "ffffff ffff00" \
    "$(rows mixed 40 20 560 120 | fold -w6 | sort -u | grep -E '^(ffffff|ffff00)$' | sort -r)"

prints '^dac +overlay +RON 1, GON 1, BON 1' later mixed -e 'probe 45 69'

# The right edge of the ink in each band of 21 lines, from the first line of text.
right_edges() {
    later terminal "$@" --dump page.png
    for top in 59 80 101 153 174; do
        convert page.png -crop 800x21+0+$top +repage -trim -format '%[fx:page.x+w] ' info:
    done
}
equal "justified lines end on one dot" "759 759 759 759 759 " "$(right_edges)"
unequal "with SSEL low, the dots walk" "$(right_edges)" "$(right_edges -e 'set vsc.ssel 0' -e 'run 1 frames')"

# 50 frames at a line for every second frame, across the end of a row.
equal "the window scrolls by whole lines" "$(rows terminal 460 270 280 80 | cksum)" \
    "$(rows terminal 460 245 280 80 -e 'run 50 frames' | cksum)"
unequal "and has text in it" "$(rows terminal 460 270 280 80 | cksum)" "$(rows terminal 460 269 280 80 | cksum)"

typed() { rows terminal 0 420 800 170 -e "type $1" -e 'run 30 frames' | cksum; }
unequal "typing shows" "$(typed a)" "$(typed b)"
equal "Backspace" "$(typed 'ab')" "$(typed 'axy\b\bb')"
equal "a character that the font lacks" "$(typed "?")" "$(typed "ö")"
unequal "Enter" "$(typed 'a b')" "$(typed 'a\nb')"
words='mmmmmmmmmmm mmmmmmmmmmm mmmmmmmmmmm mmmmmmmmmmm' # a fifth would pass 720 dots
equal "word wrap" "$(typed "$words\\nmmmmmmmmmmm")" "$(typed "$words mmmmmmmmmmm")"
equal "old lines scroll away" "$(typed '3\n4\n5\n6\n7\n8\n9')" "$(typed '1\n2\n3\n4\n5\n6\n7\n8\n9')"
finish
