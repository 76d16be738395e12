# The installed plug-in under the real MAME. $prefix is the installed copy.
. "$srcdir/tests/peers/harness.sh"
PATH=$PATH:/usr/games
have mame sdasz80 socat python3 convert || finish

# ---- The manual's walk ----

succeeds sh -e -c "$(commands_in mame.md 1)"
succeeds convert zexall.png -depth 8 -strip zexall.ppm
prints 'changes on line 44[89]' python3 "$srcdir/tests/peers/zexall.py" zexall.ppm

# ---- MAME with a script of ours. It prints our plug-in's lines and the script's, then its status ----

export DOTCLOCK_SOCKET=socket SDL_VIDEODRIVER=dummy QT_QPA_PLATFORM=offscreen
card=':maincpu program 0xc100-0xc103 dac:0; :maincpu program 0xc110-0xc111 fbc:0; :maincpu program 0x4000-0xbdff vram:0'
plugins="/usr/share/games/mame/plugins;$(pkg-config --variable=mamedir dotclock);$srcdir/tests/peers"

# emulate SYSTEM MAP SCRIPT [OPTION...]
emulate() {
    system=$1 map=$2 script=$3
    shift 3
    DOTCLOCK_MAP=$map SCRIPT="local function say(...) print('said', string.format(...)) end; $script" \
        timeout -k 5 120 mame "$system" -noreadconfig -rompath roms -pluginspath "$plugins" -plugin dotclock,script \
        -video none -sound none -nothrottle -skip_gameinfo -seconds_to_run 1 "$@" >mame.log 2>&1
    status=$?
    sed -n 's/^said.//p; s/^dotclock: //p; /LUA ERROR/p' mame.log
    echo "status $status"
}

# MAME runs ROMs of the right names and sizes. blank SYSTEM makes them.
blank() {
    mkdir -p "roms/$1"
    mame -noreadconfig -listroms "$1" | awk 'NR > 2 && /CRC/ { print $1, $2 }' |
        while read -r name size; do truncate -s "$size" "roms/$1/$name"; done
}

once() { echo "if frame == 1 then $1; machine:exit() end"; }
afresh() { succeeds ask_board reset; }

listen cgthree --bare
afresh
equal "a quiet run" "status 0" "$(emulate zexall "$card" '')"
equal "MAME's time, up to its exit" "1000000000000 ok" "$(ask_board time)"

# ---- Widths, byte orders and masks ----

# A real 68000 program, with the palette chip on its odd addresses.
afresh
blank mightyframe
bytes 00 00 10 00  00 00 00 08 \
    23 fc 11 22 33 44 00 20 00 00 \
    13 fc 00 55 00 20 00 05 \
    33 fc ee 07 00 30 00 00 \
    13 fc 00 66 00 30 00 00 \
    33 f9 00 30 00 00 00 20 00 06 \
    13 f9 00 20 00 02 00 20 00 08 \
    60 fe | dd of=roms/mightyframe/72-01231.26c conv=notrunc 2>/dev/null
# move.l #$11223344,$200000; move.b #$55,$200005; move.w #$ee07,$300000; move.b #$66,$300000;
# move.w $300000,$200006; move.b $200002,$200008; bra *
equal "a 68000" "status 0" "$(emulate mightyframe \
    'maincpu program 0x200000-0x2000ff vram:0; maincpu program 0x300001-0x300007 dac:0 step=2' "$(once '')")"
equal "its bytes" "11 22 33 44 00 55 ok 07 33 00 ok 07 ok" "$(ask_board 'peek vram:0 6' 'peek vram:7 3' 'peek dac:0')"

# words SYSTEM FIRST-LAST LUA READS BYTES: bytes 0 to 11 of the board are ee before it.
words() {
    blank "$1"
    succeeds ask_board 'fill vram:0 12 0xee'
    equal "$1" "$4 status 0" "$(emulate "$1" ":maincpu program $2 0x800001" "$(once "local p = program; $3")")"
    equal "$1's bytes" "$5 ok" "$(ask_board 'peek vram:0 12')"
}
mixed='p:write_u32(0x1000, 0x11223344) p:write_u16(0x1004, 0x5566) p:write_u8(0x1007, 0x77)
    p:write_u32(0x1008, 0x8899aabb) say("%x %x", p:read_u32(0x1004), p:read_u8(0x1002))'
words if800 0x1001-0x1009 "$mixed" "77ee5566 22" "ee 33 22 11 66 55 ee 77 bb aa ee ee"   # 16 bits, little-endian
words mp110 0x1001-0x1009 "$mixed" "77ee5566 22" "ee 33 22 11 66 55 ee 77 bb aa ee ee"   # 32 bits
words sh4robot 0x1001-0x1009 "$mixed" "77ee5566 22" "ee 33 22 11 66 55 ee 77 bb aa ee ee" # 64 bits
words tek4319 0x1001-0x1009 "$mixed" "5566ee77 33" "ee 22 33 44 55 66 ee 77 88 99 ee ee"  # 32 bits, big-endian
# Addresses that count words, and bits.
words unichamp 0x1001-0x1002 'for n = 0, 3 do p:write_u16(0x1000 + n, 0x1122 * n) end say("%x", p:read_u16(0x1002))' \
    2244 "ee 11 22 22 44 ee ee ee ee ee ee ee"
words xtheball 0x100010-0x10002f \
    'for n = 0, 3 do p:write_u16(0x100000 + 16 * n, 0x1122 * n) end say("%x", p:read_u16(0x100020))' \
    2244 "ee 22 11 44 22 ee ee ee ee ee ee ee"

equal "a rounded word" "MAME has rounded a 64-bit write, so its lowest bytes may be wrong; no more are reported status 0" \
    "$(emulate sh4robot ':maincpu program 0x1000-0x1007 vram:0' "$(once 'program:write_u64(0x1000, 1 << 63 | 1)')")"

# The cgthree takes a word at a port as four cycles, so it must arrive whole.
afresh
equal "a word to one port" "status 0" "$(emulate tek4319 ':maincpu program 0xe0400000-0xe08fffff 0x400000' \
    "$(once 'program:write_u8(0xe0400000, 8) program:write_u32(0xe0400004, 0x10203040)')")"
equal "its colour" "ok 10 ok 20 ok 30 ok" "$(ask_board 'write dac:0 8' 'read dac:1' 'read dac:1' 'read dac:1')"
equal "ports" "5a status 0" "$(emulate if800 ':maincpu io 0x7001 dac:0' \
    "$(once 'local io = machine.devices[":maincpu"].spaces.io; io:write_u16(0x7000, 0x5a01) say("%x", io:read_u8(0x7001))')")"

# ld a,0x21; out (0x40),a; ld a,0x99; out (0x44),a; in a,(0x40); out (0x48),a; halt. A is the high half.
afresh
mkdir -p ports/zexall && cp roms/zexall/zexall.bin ports/zexall
bytes 3e 21 d3 40 3e 99 d3 44 db 40 d3 48 76 >ports/zexall/interface.bin && truncate -s 81 ports/zexall/interface.bin
equal "a mirror, among many entries" "status 0" "$(emulate zexall ":maincpu io 0x40-0x43 dac:0 mirror=0xff00
    :maincpu io 0x48 vram:0 mirror=0xff00
    $(seq 200 | sed 's/.*/:maincpu program 0x8& vram:&/')" "$(once '')" -rompath ports)"
equal "what came through it" "21 ok 21 ok" "$(ask_board 'peek dac:0' 'peek vram:0')"

# ---- What MAME may do meanwhile ----

drew() { equal "$1" "ok 102060 ok ff8000 ok 80 ok" "$(ask_board 'dump now.ppm' 'pixel 0 100' 'pixel 0 800' 'peek vram:576')"; }

# The program's check of the palette fails if a read is lost or added.
afresh
printf '%s\n' 'wpset c101,1,r' go 'print b@c101' 'print b@c101' go wpclear 'bpset 11e' go 'print b@c101' bpclear go >debug.txt
equal "the debugger" "status 0" "$(emulate zexall "$card" '' -debug -debugger qt -debugscript debug.txt -debuglog)"
equal "what it read: entry 0's green twice, and its blue" "FF FF 0" "$(sed -n '/^>print/{n;p;}' debug.log)"
drew "after the debugger"

afresh
equal "states and resets" "status 0" "$(emulate zexall "$card" 'if frame == 10 then machine:save("early") end
    if frame == 20 then machine:load("early") end
    if frame == 25 then machine:soft_reset() end
    if frame == 80 then machine:save("late") end
    if frame == 81 then machine:hard_reset() end
    if frame == 85 then machine:load("late") end' -seconds_to_run 2)"
drew "after them"
# 85 frames of 20 ms, and then from 1.4 s to 2. A frame in which a state comes may be lost.
prints '^2(2[6-9]|3[0-2])[0-9]{10}$' ask_board time

# This driver puts ROM at 0 as it resets, which takes out the taps that were there.
blank mikro80
succeeds ask_board 'write vram:0 0x5a'
equal "a changed map" "5a status 0" "$(emulate mikro80 ':maincpu program 0x10 vram:0' "$(once 'say("%x", program:read_u8(0x10))')")"

# ---- Mistakes: one line each, and MAME goes on ----

# complains PATTERN MAP [SCRIPT]
complains() {
    emulate zexall "$2" "${3:-$(once '')}" >said
    equal "'$2': lines, and MAME's status" "2 status 0" "$(wc -l <said) $(tail -n 1 said)"
    prints "$1" head -n 1 said
}
complains 'DOTCLOCK_MAP: it is not set' ''

# The other mistakes that need no board, in one run of MAME.
cat >mistakes <<'END'
:maincpu 0-3 dac:0 => write DEVICE SPACE FIRST-LAST ADDRESS
:cpu program 0-3 dac:0 => no device ':cpu' with an address space; it has :maincpu$
:terminal program 0-3 dac:0 => no device ':terminal' with an address space
:maincpu data 0-3 dac:0 => has no space 'data'; it has io, program
:maincpu program c100-c103 dac:0 => 'c100' is not a number
:maincpu program 0-0x10000000000000003 dac:0 => wider than 32 bits
:maincpu program 3-0 dac:0 => ends before it starts
:maincpu program 0xffff-0x10000 dac:0 => :maincpu program ends at 0xffff
:maincpu program 0-3 dac => 'dac' is no address on the board
:maincpu program 0-3 dac:0 step=3 => step is 2, 4 or 8
:maincpu io 0x40-0x43 dac:0 mirror=2 => uses bits of its mirror
:maincpu io 0x40-0x43 dac:0 mirror=0xff00; :maincpu io 0x1241 vram:0 => overlaps
:maincpu program 0-3 dac:0 :maincpu program 4 vram:0 => ; separates entries
:maincpu program 0xd000-0xd003 dac:0; maincpu program $d003 vram:0 => overlaps
:maincpu program 0-6 dac:0 step=2; maincpu program 1-7 vram:0 step=2; => ^2 entries, from 0$
  maincpu  io  0C100h - 0b1100000100000011  $400000 => ^1 entries, from c100$
END
emulate zexall "$card" "$(once 'for line in io.lines("mistakes") do
    local entries, why = require("dotclock/map").parse(line:match("(.*) => "), machine)
    say("%s", why or ("%d entries, from %x"):format(#entries, entries[1].first)) end')" >verdicts
n=0
while read -r line; do prints "${line#* => }" sed -n "$((n += 1))p" verdicts; done <mistakes
complains "unknown tag 'dak'" ':maincpu program 0xd000-0xd003 dak:0'
complains 'dac:0x4 is unmapped' ':maincpu program 0xd000-0xd004 dac:0'
PYTHONPATH=$srcdir/tests/program python3 -B -m clients socket driver >driving &
until [ -s driving ]; do sleep 0.05; done
complains 'says: another client is driving the board' "$card"
kill $!
sed 's/^0x400010 = fbc/0x400020 = fbc/' "$prefix/share/dotclock/cgthree/cgthree.ini" >holed.ini
succeeds ask_board quit
board_ends 0
complains 'no board is listening at socket' "$card"
DOTCLOCK_SOCKET= complains 'DOTCLOCK_SOCKET is not set' "$card"

listen holed.ini --bare
afresh
complains 'refused an access: address 0x400010 is unmapped' ':maincpu program 0xd000-0xd021 0x400000' \
    "$(once 'for n = 16, 20 do program:write_u8(0xd000 + n, program:read_u8(0xd000 + n)) end')"

complains 'the board at socket has gone' "$card" "if frame == 5 then os.execute('kill -KILL $listener') end"
board_ends 137

# Something listens at the path again, so only the anchor keeps the next write from killing MAME.
listen cgthree --bare
afresh
connects='socat -u /dev/null UNIX-CONNECT:socket'
DOTCLOCK_TIMEOUT=1 complains 'has not answered' "$card" "if frame == 5 then os.execute('kill -KILL $listener; \
    while $connects; do sleep 0.05; done; \
    dotclock run cgthree --bare --headless --listen socket & until $connects; do sleep 0.05; done') end"
board_ends 137
succeeds ask_board quit
while [ -e socket ]; do sleep 0.05; done

listen cgthree --bare
afresh
DOTCLOCK_TIMEOUT=1 complains 'has not answered for 1 s' "$card" "if frame == 5 then os.execute('kill -STOP $listener') end"
finish
