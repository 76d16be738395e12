# Warnings about board files: each mistake gives one, at its line, and a sound board gives none.
. "$srcdir/tests/program/harness.sh"

sed -n '/^```ini/,/^```$/p' "$srcdir/docs/board-files.md" | sed '/^```/d' >mine.ini
cp "$srcdir"/roms/*/*.ini .

# warns BOARD SED-SCRIPT PATTERN-OF-THE-LINE-TO-BLAME PATTERN [ARGUMENT...]
warns() {
    sed "$2" "$1.ini" >edited.ini
    pattern="^edited.ini:$(grep -n -- "$3" edited.ini | tail -n 1 | cut -d: -f1): warning: .*$4"
    shift 4
    exits 0 "$pattern" bare edited.ini "$@"
}

quiet() {
    if "$@" >out 2>err && [ ! -s err ]; then pass; else fail "$*: $(cat err)"; fi
}

# sound BOARD SED-SCRIPT [ARGUMENT...]
sound() {
    sed "$2" "$1.ini" >edited.ini
    shift 2
    quiet headless edited.ini "$@"
}

for board in $(boards); do quiet bare "$board"; done
quiet headless mine.ini

# ---- Maps and ROMs ----

warns cad '/= ram$/{/^0x/d;}' '^\[ram' 'nothing maps or reaches ram.*`ADDRESS = ram`'
warns cad '/bank.page/d' bank.window 'without bank.page'
warns cad '/bank.window/d' bank.page 'nothing maps bank.window'
warns cad 's/bank.window/bank/' '8000 = bank' 'write `0x008000 = bank.window`'
warns mine 's/^0x8000.*/[map.io]\n0x10 = dac/' map.io 'uses \[map.io\]'
warns cad '/cad.ihx/d' '^\[rom' 'rom has no file.*--rom'
warns cad '/fixed.font/d' '^\[fixed' 'fixed has no file.*NAME`$'
sound mine '/^0x/d' -e 'write dac:0 1'
sound cad '/bank.page/d; s/^type = bank/&\npage = 64/' --bare
sound cad 's/^0x100000 = vram/[map.far]\n&/; s/^type = bank/&\nbus = far/' --bare

bytes 76 >halt.bin
sed 's/^0x8000.*/&\n0x9000 = rom/; $a [rom]\ntype = rom' mine.ini >rom.ini
quiet headless rom.ini --rom halt.bin
echo 'load rom:0 halt.bin' >fill.poke
sound rom 's/^\[board\]/&\ndemo = fill.poke/'
echo '# nothing' >fill.poke
exits 0 'rom has no file' headless edited.ini

echo '#include "cad.h"' >main.c
sed '$a file = main.c' rom.ini >edited.ini
exits 0 "^edited.ini:$(grep -c '' edited.ini): warning: main.c: is C source" headless edited.ini
echo '0100 main' >main.sym
refuses 'main.sym: is a by-product of the build' headless rom.ini --rom main.sym
sed 's/^0x8000 = dac.*/4000 = dac/' mine.ini >edited.ini
refuses "is vram's.*4000 is decimal; did you mean 0x4000" bare edited.ini

# ---- The raster ----

warns mine '/^picture/d' '^raster' 'blanked.*`picture = 1`'
equal "the manual's example" "$(grep '^mine.ini:' "$srcdir/docs/board-files.md")" "$(sed 's/^edited/mine/' err)"
warns cad '/^raster/d' '^\[crtc' 'stopped.*`raster = 1`'
warns cgthree 's/^control.*/control = 0x20/' '^control' '`video_enable = 1`'
warns cgthree 's/^control.*/control = 0x68/' '^\[fbc' 'crystal 2'
warns mine '/^v_total/d' '^\[crtc' 'v_total is 0'
warns cad 's/^v_total.*/v_total = 45/' '^v_total' 'the 480 lines of v_active'
warns cad 's/^h_display.*/h_display = 640/' '^h_display' 'characters of 8 dots.*`h_display = 80`'
warns mine 's/^h_display.*/h_display = 256/; s/^h_total.*/h_total = 344/' '^h_display' '2048 dots.*`h_display = 32`'
warns cad 's/^h_total.*/h_total = 800/' '^h_total' '`h_total = 100`'
warns cad 's/^h_delay.*/h_delay = 144/' '^h_delay' '`h_delay = 18`'
echo 'set crtc.picture 1' >show.poke
sound mine '/^picture/d; s/^\[board\]/&\ndemo = show.poke/'

# ---- The chain ----

warns cad 's/^video = vram/video = dac ; past both/' 'past both' 'vram is outside.*`video = vram` in .crtc'
warns mine '$a [spare]\ntype = framebuffer' spare 'spare is outside the video chain'
warns mine 's/^video = dac/video = screen/; /^\[dac/,/^$/d; /dac/d' 'video = screen' 'no palette chip follows vram'
warns mine 's/^video = vram/video = dac/; /^\[vram/,/^$/d; /vram/d' 'video = dac' 'nothing feeds pixels to dac'
warns cad '/^feeds/d' '^\[overlay' "overlay's pixels replace those of vram"
warns terminal '/^font =/d' '^\[crtc' 'no font'
# 256 x 192 / 2 is 24576.
warns mine 's/^size.*/size = 24575/' '^size' 'takes 24576.*at least 24K' --set crtc.line=7

# ---- Who is blamed, and how often ----

exits 0 '^--set crtc.v_active=200: warning: vram has 24576 bytes.*takes 25600' \
    headless mine.ini --set crtc.line=7 --set crtc.v_active=200 --strict \
    -e 'run 1 frames' -e reset -e 'run 1 lines' -e 'probe 9 9'
exits 0 '^--set crtc.video=dac: warning: vram is outside' bare cad --set crtc.video=dac
exits 0 '^rom.ini:[0-9]+: warning: rom has no file' "$DOTCLOCK" info rom.ini

# ---- Interrupts, and boards with a processor ----

warns mine 's/^raster.*/&\nline_irq = 1/' line_irq 'crtc.irq, which is wired to nothing'
io='s/^0x00c100 = dac/[map.io]\n0 = dac\n[map.main]/'
sound cad "$io; s/^type = z80/type = absent\nio = io/" --bare
if have_firmware; then
    warns cad '/^irq/d' '^\[crtc' 'crtc.irq is wired to nothing.*`irq = cpu.int`'
    warns cad 's/cpu.int/dac.blink/' '^irq' 'wired to no processor'
    warns cad "$io" map.io '`io = io` in \[cpu\]'
    warns cad '/^0x00c100/d' '^\[dac' 'nothing maps dac, so cpu'
    warns cad '/^0x00c000/d' '^\[crtc' 'nothing maps crtc, so cpu'
    sound cad 's/cpu.int/none/; /^raster/d; /^picture/d'
    sound cad "$io; s/^type = z80/&\nio = io/"
    refuses 'write `io = io`' bare edited.ini --set cpu.io=map.io

    { printf '[map]\n0 = rom\n0x8000 = vram\n0xf000 = crtc\n[map.io]\n0x80 = dac\n'
        printf '[cpu]\ntype = z80\nio = io\n[rom]\ntype = rom\nsize = 4K\nfile = halt.bin\n'
        sed -n '/^\[dac/,$p' mine.ini | sed 's/^raster.*/&\nirq = cpu.int/'; } >z80.ini
    quiet headless z80.ini
    warns z80 's/^0 = rom/0x1000 = rom/' '0 = rom$' 'cpu starts at 0x0000.*`0x0000 = rom`'
    warns z80 's/^0x8000 = vram/0x10000 = vram/' '0 = vram' 'vram lies beyond the last address of cpu, 0xffff'
    warns z80 's/^0x80 = dac/0x100 = dac/' '^io =' 'miss what is at 0x100'
    warns z80 's/^io = io/bus = io/' '^bus =' "fetches its code from the bus 'io', which does not have rom"
    sound z80 's/^0x8000 = vram/0xff00 = vram\n0x20000 = dac/'
    sound z80 '/^.map.io/d; s/^0x80 = dac/0x2000 = dac/; s/^io = io/io = main/'
    refuses "cpu has no input line 'irq'; it has int and nmi$" bare cad --set crtc.irq=cpu.irq
fi
finish
