# Users' own board files, and --set.
. "$srcdir/tests/program/harness.sh"

# The example in the manual.
sed -n '/^```ini/,/^```$/p' "$srcdir/docs/board-files.md" | sed '/^```/d' >mine.ini
mine() { result headless mine.ini "$@" -e 'write 0x8000 0x21 0x03' -e 'run 1 frames' -e 'pixel 0 0' -e 'read 0x8080'; }
equal "a board of one's own" "112233 21" "$(mine)"
prints '256x192' "$DOTCLOCK" info mine.ini

# broken PATTERN SED-SCRIPT TEXT-OF-THE-LINE-TO-BLAME
broken() {
    sed "$2" mine.ini >broken.ini
    refuses "^broken.ini:$(grep -nF -- "$3" broken.ini | tail -n 1 | cut -d: -f1): .*$1" headless broken.ini
}
broken "unknown device type 'am8195'; did you mean 'am8159'" 's/= am8159/= am8195/' am8195
broken "unknown device type '/tmp/code.so'" 's|= am8159|= /tmp/code.so|' code.so
broken "no setting 'r_rev'; did you mean 'r_ref'" 's/^r_ref/r_rev/' r_rev
broken 'outside' 's/^r_ref.*/r_ref = 0/' r_ref
broken 'too wide' 's/^h_total.*/h_total = 1024/' h_total
broken 'no \[section\] and no KEY' 's/^r_ref.*/nonsense/' nonsense
broken 'no \[section\] and no KEY' 's/^\[dac\]/[dac/' '[dac'
broken 'given on line' 's/^r_ref.*/type = ram/' 'type = ram'
broken 'needs a type' '$a [spare]' spare
broken 'before any' '1i x = 1' 'x = 1'
broken 'overlaps' 's/^0x8000 /0x0100 /' mirror
broken "unknown tag 'vrom'" 's/^0x0000 = vram/0x0000 = vrom/' vrom
broken 'fills only' 's/^0x0000 = vram/0x0000-0x7fffff = vram/' 0x7fffff
broken 'lead back' 's/^video = screen/video = vram/' 'video = dac'
broken 'the video ends at dac' '/^video = screen/d' '[dac]'
broken 'no input line' 's/dac.blink/dac.wink/' wink
broken 'at most 256 MiB' '$a [big]\ntype = ram\nsize = 256M' '[big]'
broken "cannot find 'none.bin'" '$a [rom]\ntype = rom\nfile = none.bin' none.bin
refuses '^/dev/null:1: .*raster' headless /dev/null
refuses 'not a text file' headless "$DOTCLOCK"
refuses 'none.ini: No such file' headless none.ini

echo 'save stolen' >demo.poke
sed 's/^\[board\]/&\ndemo = demo.poke/' mine.ini >demo.ini
refuses '^demo.poke:1: .*may not use `save`' headless demo.ini

equal "a swapped chip" "112233" \
    "$(result bare cgthree --set DAC.type=am81c451 -e 'stream dac:1 0x1f 0x2f 0x3f' -e 'run 1 frames' -e 'pixel 0 0')"
refuses "not compatible with the board's am81c458" bare --set dac.type=am8159
refuses "^dotclock: --set dca.load=1: unknown tag 'dca'; did you mean 'dac'" bare --set dca.load=1
refuses 'TAG.KEY=VALUE' bare --set dac
refuses 'is not one of 80' bare --set dac.grade=99
refuses 'no ROM' bare cgthree --rom mine.ini
finish
