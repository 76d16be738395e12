# The reader of captures: VCD and timed CSV, the matching of signals to pins, and damaged files.
. "$srcdir/tests/program/harness.sh"

list() { "$builddir/dotclock-list-changes" "$@"; }

# These helpers start few processes, since there are hundreds of cases.

# gives CHANGES DEVICE [OPTION...]: for the file `in`. Notes are left in `err`.
gives() {
    expected=$1 device=$2 actual=
    shift 2
    list "$device" in "$@" >out 2>err || echo failure >>out
    while read -r line; do actual=${actual:+$actual }$line; done <out
    if [ "$actual" = "$expected" ]; then pass; else
        fail "$device $* on $(head -c 300 in): expected '$expected', got '$actual' $(cat err)"
    fi
}
noted() { if grep -Eq -- "$1" err; then pass; else fail "no note '$1' in: $(cat err)"; fi; }
unnoted() { if grep -Eq -- "$1" err; then fail "a note '$1' in: $(cat err)"; else pass; fi; }

# stops PATTERN DEVICE [OPTION...]: it fails, with that error after any notes.
stops() {
    pattern=$1 device=$2
    shift 2
    list "$device" in "$@" >out 2>err
    status=$?
    while read -r line; do printf '%s\n' "$line" >last; done <err
    if [ $status = 2 ] && grep -Eq -- "$pattern" last; then pass; else
        fail "$device $* on $(head -c 300 in): not '$pattern' but: $(cat err)"
    fi
}

# vcd DECLARATIONS BODY [TIMESCALE]: the header is line 1. Declarations are separated by ;, and
# each is `{ SCOPE`, `}`, or `[TYPE] WIDTH CODE NAME`.
vcd() {
    header="\$timescale ${3:-1ps} \$end" left=$1\;
    while item=${left%%;*} && [ -n "$item" ]; do
        case $item in
        '{'*) item="\$scope module${item#?}" ;;
        '}') item='$upscope' ;;
        [0-9]*) item="\$var wire $item" ;;
        *) item="\$var $item" ;;
        esac
        header="$header $item \$end" left=${left#*;}
    done
    printf '%s $enddefinitions $end\n%b' "$header" "$2" >in
}
csv() { printf %b "$1" >in; }

# ---- VCD: times ----
for case in '1 fs:2499:2' '1fs:2500:3' '100 fs:15:2' '10ns:7:70000' '1 us:3:3000000' \
    '1 ms:2:2000000000' \
    '100 s:46116:4611600000000000000' '1 fs:4611686018427387904000:4611686018427387904' \
    '1 ns:1.5:1500' '2.5 ns:3:7500' '1ps:9007199254740993:9007199254740993'; do
    rest=${case#*:}
    vcd '1 ! clk' "#0 0!\n#${rest%:*} 1!\n" "${case%%:*}"
    gives "@0 clk=0 @${rest#*:} clk=1" am8151a
done
for case in '100 s:46117' 1ps:4611686018427387905 1ps:18446744073709551617 \
    '3 s:9000000000000000'; do
    vcd '1 ! clk' "#0 0!\n#${case#*:} 1!\n" "${case%:*}"
    stops '^in:3: .* is too late' am8151a
done
vcd '1 ! clk' '#0 0!\n' '1 parsec'
stops "^in:1: '1 parsec' is not a timescale" am8151a
vcd '1 ! clk' '#5 0!\n#9 1!\n\n#8 0!\n'
stops "^in:5: '#8' .* time runs backwards" am8151a
vcd '1 ! clk' '#0 0!\n#9 1!\n#20\n' '1 ns $end $timezero -4'
gives '@0 clk=0 @9000 clk=1' am8151a
gives 'period 0 origin -4000 end 20000 given clk:1' am8151a --facts
vcd '1 ! clk' '#0 0!\n#9 1!\n' '1 ns $end $timezero 4'
gives '@4000 clk=0 @13000 clk=1' am8151a
vcd '1 ! clk' '$dumpvars 0! $end\n#9 1!\n'
gives '@0 clk=0 @9 clk=1' am8151a
vcd '1 ! clk;8 " d' '#7\n#9 1!\n#9 b1 "\n'
gives '@7 d=xxxxxxxx clk=x @9 d=00000001 clk=1' am8151a
csv '$var wire 1 ! clk $end $enddefinitions $end #2 1!\n'
gives '@2000 clk=1' am8151a
noted 'no \$timescale'

# ---- VCD: values ----
vcd '4 ! d [3:0]' \
    '#0 b1 !\n#1 bx1 !\n#2 bZ0 !\n#3 b0x !\n#4 b1z !\n#5 BUWLH !\n#6 b-1 !\n#7 z!\n#8 1!\n'
gives '@0 d=0001 @1 d=xxx1 @2 d=zzz0 @3 d=000x @4 d=001z @5 d=xx01 @6 d=xxx1 @7 d=zzzz @8 d=0001' \
    ne5150
gives '@0 d=1110 @1 d=xxx0 @2 d=zzz1 @3 d=111x @4 d=110z @5 d=xx10 @6 d=xxx0 @7 d=zzzz @8 d=1110' \
    ne5150 --map 'd=!d'
vcd '1 ! clk;real 64 " r_mv;string 0 # blank;event 1 $end sync;real 1 % d;8 & g_mv' \
    '#0 $dumpvars 0! r-713.5213 " sa # 1$end r1 % b1 & $end
$comment #9 1! $end
#1 r1e-3 " $dumpall 0! $end
#2 $dumpoff x! rNaN " $end\n#3 $dumpon H! R0.1234567890123456789 " $end\n'
gives '@0 r_mv=-713.5213 clk=0 @1 r_mv=0.001 @2 r_mv=x clk=x @3 r_mv=0.123456789012346 clk=1' ne5150
noted "'d' is analog, so it is not taken for d"
vcd '4 ! d[7:4];1 " d [3];2 a_very_long_code \d[0:1];8 $ a [0:7]' \
    '#0 b1100 ! 1" b10 a_very_long_code b11 $\n'
gives '@0 a=11000000 d=11001001' am8151a
noted 'absent, and taken as 0: d\[2\], wr, overlay, wb, blank, hsync, vsync$'
noted 'absent, and taken as 1: en_n$'
noted "clk is absent, so only the processor's port is decoded; --clock HZ"
gives 'period 0 origin 0 end 0 given a:ff d:fb' am8151a --facts --clock
unnoted clk
vcd '16 ! cd;integer 32 " va [31:0];2 # sa;8 $ cd[2] [7:0];1 % clk' \
    '#0 b1110000000000101 ! b11000011 " b10 # b1 $ 1%\n'
gives '@0 va=000011 sa=000010 cd=0000000000101' am8159 --clock
noted ': sa\[5:2\], s1'

# ---- VCD: plain words have a reader of their own, which must agree with the full one ----
# random_vcd SEED TIMESCALE ZERO ONE POINT LETTERS: times of every length, values of every width, and
# codes of up to nine bytes. The last four arguments spell them.
random_vcd() {
    LC_ALL=C awk -v seed="$1" -v scale="$2" -v bits="$3$4" -v point="$5" -v letters="$6" '
    function below(n) { return int((seed = seed * 16807 % 2147483647) / 7) % n }
    function pick(count, from,    text) {
        for (text = ""; count-- > 0;) text = text substr(from, below(length(from)) + 1, 1)
        return text
    }
    function put(word) { printf "%s%s", word, below(8) ? "\n" : pick(1 + below(3), " \t\n") }
    function change(n) {
        if (name[n] ~ /_mv/) put(substr(letters, 2) (below(2000) - 1000) / 8 " " code[n])
        else if (!below(width[n])) put(pick(1, bits) code[n])
        else put(substr(letters, 1, 1) pick(1 + below(width[n]), bits) " " code[n])
    }
    BEGIN {
        count = split("clk s1 hl va cd bus wide spare r_mv spare_mv", name)
        split("1 1 1 6 13 32 40 9 64 64", width)
        print "$timescale " scale " $end"
        for (n = 1; n <= count; n++) {
            code[n] = substr("!#$0b~rxz1", n, 1) pick((n + seed) % 9, "!#01b~\351")
            print "$var", name[n] ~ /_mv/ ? "real" : "wire", width[n], code[n], name[n], "$end"
        }
        print "$enddefinitions $end"
        for (digits = 1; digits <= 18; digits++) {
            for (lead = digits < 3 ? 10 ^ (digits - 1) : 100; length(lead) <= digits && lead < 1000; lead += 1 + below(9)) {
                put("#" pick(below(9) - 6, "0") lead pick(digits - 3, "0123456789") point)
                for (changes = below(5); changes-- > 0;) change(1 + below(count))
            }
        }
        print "?"
    }' >in
}
# The changes, and the line of the fault that ends the file: that ?, or a time that is too late.
outcome() {
    list am8159 in --map 'sa=bus[31:26]' --map 's0=!bus[8]' --map 'blank=wide[35]' 2>err | tee out | cksum
    sed -n '$s/ .*//p' err
}
seed=0
for scale in 1ps '1 fs' '2.5 ps' '10 ns $end $timezero -7' '100 fs $end $timezero 70'; do
    seed=$((seed + 1))
    random_vcd $seed "$scale" L H .0 BR
    expected=$(outcome)
    random_vcd $seed "$scale" 0 1 '' br
    equal "plain words in units of $scale" "$expected" "$(outcome)"
    succeeds test "$(wc -l <out)" -gt 1000
done
# Words that are nearly plain: with the neighbours of digits, or past the last time.
for word in '#1:' '#1/' '#12345678:' 'b12 !' 'b1/ !' 'b000000002 !'; do
    vcd '16 ! d' "#0\n$word\n"
    stops '^in:3: .* is not a (time|value)' am8151a
done
for scale in '100 s' '1 ps $end $timezero 4611686018427387000'; do
    vcd '1 ! clk' '#0 0!\n#184468 1!\n' "$scale"
    stops '^in:3: .* is too late' am8151a
done
vcd '1 ! clk;1 1 spare' '#0 1!\nr0: 1 V\n#1 0!\n' '1ps $end $version libsigrok 0.5.2'
gives '@0 clk=1 @1 clk=0' am8151a
# More moments in a row than the reader can hold at once, each with a change of every pin.
vcd '1 ! clk;1 ! wr;1 ! wb;1 ! blank;1 ! hsync' ''
awk 'BEGIN { for (i = 0; i < 3000; i++) print "#" i, i % 2 "!" }' >>in
prints '^15000 changes' list am8151a in --count

# ---- VCD: encodings, cuts and damage ----
vcd '1 ! clk' '#0 0!\n#5 1!\n?\n'
cp in plain
for convert in "sed 's/\$/\r/'" "tr '\n' '\r'" "{ bytes ef bb bf; cat; }" "iconv -t UTF-16" \
    "iconv -t UTF-16BE"; do
    eval "$convert" <plain >in
    stops "^in:4: '\?' is not a time or a change" am8151a
done
for tail in '#12' b1 'b1 ' 'b1 "' 1 '$dump' '$comment a'; do
    vcd '1 ! clk;1 " wr;1 "a wb' "#0 0!\n#10 1!\n$tail"
    gives '@0 wr=x wb=x clk=0 @10 clk=1' am8151a
    noted '^note: in:4: warning: .* cut off'
done
for tail in '1!' 'b1 !' '1! $end'; do
    vcd '1 ! clk' "#0 0!\n#10 $tail"
    gives '@0 clk=0 @10 clk=1' am8151a
    unnoted 'cut off'
done
for case in '1?:is not the id code' 'b12 !:digits must be' 'b10 !:more bits than' 'r1 !:is a real' \
    'r1x ":not a real number' 'b1 ":is a logic value' '1 !:has no id code' '#1x:is not a time' \
    '#:is not a time' '$var:does not belong' 'a\0b:zero byte' "q\0177:'q\?'"; do
    vcd '1 ! clk;real 64 " r_mv' "#0\n${case%:*}\n"
    stops "^in:3: .*${case#*:}" ne5150
done
for case in ':is empty' '$var wire 1 ! clk $end\n$va:2: .*ends in its header' \
    '$upscope $end :has no \$scope' \
    '$var wire 1 ! a\n$var wire:2: \$end is missing' '$var wire x ! a $end:width' \
    '$var port 1 <0 a $end:extended VCD' \
    '$var wire 1 ! clk $end $enddefinitions $end\n:no samples' \
    'Dear reader,\nhello\n:not VCD, nor CSV' \
    '\037\0213\010:gzip -dc' 'PK\03\04:Saleae .sal' '<SALEAE>:Export Data'; do
    csv "${case%%:*}"
    stops "${case#*:}" am8151a
done

# ---- Names ----
# called DEVICE CHANGE NAME...: a one-bit signal of each name gives that change.
called() {
    chip=$1 change=$2
    shift 2
    for name in "$@"; do
        printf 'Time [s],%s\n0,1\n' "$name" >in
        gives "@0 $change" "$chip"
    done
}
called am81c458 ce_n=1 CE_N /CE 'CE#' nCE CEn '~CE' '!CE' 'CE*' CE '~{CE}' /CS ce_b CE-Digital
called am81c458 rw=1 R/W 'R/W#' R/nW RnW R_W
called am81c458 d=00000001 D0 d_0 'd[0]' 'D<0>'
called am81c458 ac=10 AC1 C1
called am81c458 pixa=10000000 PIXA7
called am81c458 d_out=00000100 'd_out[2]'
called am8151a wr=1 W/R 'W/R#'
called am8151a wb=1 W/B
called am8151a en_n=1 EN /EN
called am8159 hl=1 H/L
called am8159 s1=1 S1
called am8159 cd=1000000000000 CD12
called ne5150 write_r_n=1 WRITE_R /WER
called ne5150 write_b_n=1 WRITE_B
called ne5150 d=1000 D0 'd[3]'
called ne5150 clk=1 STROBE
called ne5151 r=0100 R1
called am8152a clk2dr=1000 CLK2DR3
called am8152a tb=01 TB0
called am8152a vid=01 VID1
called am8152a vid=10 VID2
called am8152a tclk2=1 TCLK2
for name in /CLK clk_n nCLK wr_n /BLANK; do
    csv "Time [s],d,$name\n0,1,1\n"
    gives '@0 d=00000001' am8151a
    noted "'$name' is marked active-low.* --map '[a-z]*=!$name'"
done
vcd '1 ! blank;1 " blank_n;1 # D0;1 $ d[0];1 % D8;8 & d1' '#0 1! 0" 1# 0$ 1% b11 &\n'
gives '@0 blank_n=0 d=00000000' am81c458
vcd '4 ! a [0:3]' '#0 b1 !\n'
gives '@0 a=1000' ne5150
noted "a\[0\] is taken as the lowest bit.*--map 'a=a\[0:3\]'"
gives '@0 a=0001' ne5150 --map 'a=a[0:3]'

# ---- Scopes ----
vcd '{ TOP;{ tb;1 ! clk;1 " wr;1 ( d[0];{ dut;1 ! clk;1 # wr;1 $ wb;1 ) d[1];};};}' \
    '#0 1! 0" 1# 1$ 1( 1)\n'
stops "wr is ambiguous: it could be 'TOP.tb.wr' or 'TOP.tb.dut.wr'; choose" am8151a
noted 'choose with --scope tb or --scope dut or --map wr=TOP.tb.wr$'
gives '@0 d=00000011 wr=0 wb=1 clk=1' am8151a --map wr=TOP.tb.wr
gives '@0 d=00000001 wr=0 wb=1 clk=1' am8151a --scope tb
gives '@0 d=00000010 wr=1 wb=1 clk=1' am8151a --scope tb.dut
gives '@0 d=00000010 wr=1 wb=1 blank=0 clk=1' am8151a --scope dut --map blank=tb.wr
gives '@0 d=00000010 wb=1 blank=1 clk=1' am8151a --scope dut --map blank=wr
stops 'wr is ambiguous' am8151a --scope TOP
stops "blank is ambiguous: .*; choose with --map 'blank=!TOP.tb.wr'" am8151a --map 'blank=!wr'
stops "no scope 'ut'; the scopes are TOP, TOP.tb, TOP.tb.dut; did you mean 'dut'" am8151a --scope ut
vcd '{ a;{ u;1 ! clk;1 % wb;};};{ b;{ u;1 " clk;};};{ b;{ u;1 # wr;};}' '#0 1! 0" 1#\n'
stops '--scope u is ambiguous; give one of a.u, b.u$' am8151a --scope u
stops 'with --scope a.u or --scope b.u or' am8151a
gives '@0 wr=1 clk=0' am8151a --scope b.u
vcd '{ a;{ u;1 ! clk;1 # wr;};};{ u;1 " clk;}' '#0 1! 0" 1#\n'
gives '@0 clk=0' am8151a --scope u
vcd '{ s;1 ! ce_n;1 " /CE;}' '#0\n'
stops "'s.ce_n' or 's./CE'; choose with --map ce_n=s.ce_n$" am81c458
succeeds bare imaging -e 'trace in' -e 'run 1 lines'
stops 'choose with --scope red or --scope green or --scope blue' am8151a
prints 'given a:ff d:ff en_n:1 .*video_mv:1' list am8151a in --scope green --facts

# ---- --map ----
vcd '1 ! D0;1 " D1;1 # Channel 3;16 $ bus [15:0];4 % hi [8:5];real 64 & volts;1 ( 0' \
    '#0 1! 1" 0# b1010010100111100 $ b0110 % r2.5 & 1(\n'
gives '@0 d=00000010 clk=1' am8151a --map clk=d0
gives '@0 a=10100101 d=00000011 en_n=1 wr=1' am8151a --map 'a=bus[15:8]' --map '/EN=!Channel 3' \
    --map 'W/R=bus[2]'
gives '@0 a=00000110 d=00111100' am8151a --map d=bus --map a=hi
gives '@0 a=1001 d=1100 r_mv=2.5' ne5150 --map 'a=1, Channel 3,!bus[3],bus[4]' --map r_mv=volts
gives '@0 a=1000 d=0100' ne5150 --map A0=D0 --map 'a[0]=0'
noted "ties the pin; for the signal called 0, write '.0'"
gives '@0 d=00000011 clk=1' am8151a --map 'clk=\0'
gives '@0 a=00101010 d=00000011 en_n=0' am8151a --map a=0x2a --map en_n=0
gives 'period 0 origin 0 end 0 given a:ff d:3 en_n:1' am8151a --map a=0x2a --map en_n=0 --facts
prints "^no pin has taken Channel 3, bus, hi, volts, 0; .* --map 'clk=Channel 3'$" list am8151a in \
    --advise
for case in "clk:write PIN=SIGNAL" "blnk=D0:did you mean 'blank'" "qqq=D0:its pins are a, d," \
    "clk=buss:did you mean 'bus'" \
    "clk=nothing:it has D0, D1" "clk=:name is missing" "d[8]=D0:highest bit of d is 7" \
    "clk=bus[16]:no such bit" "d=256:too wide" "clk=volts:is analog" "video_mv=bus:is digital" \
    "d=D0,D1:2 signals, for 8 bits"; do
    stops "^--map .*${case#*:}" am8151a --map "${case%%:*}"
done
stops 'an earlier --map gives d too' am8151a --map d=bus --map D3=1
stops 'supplies clk already' am8151a --map clk=D0 --clock
stops "no signal matches a pin of am8159; no pin has taken D0, D1, .* --map clk=D0$" am8159
vcd '9 ! d' '#0 b100000011 !\n'
gives '@0 d=00000011 wr=1' am8151a --map 'wr=d[8]'

# ---- CSV ----
csv 'Time [s],clk,d,Spare,video_mv\n-0.000000020,0,0x2a,?,0\n-1E-8,1,42,,-1.5
86400.000000000001,x,z,,2\n'
gives "@0 d=00101010 video_mv=0 clk=0 @10000 video_mv=-1.5 clk=1 \
@86400000000020001 d=zzzzzzzz video_mv=2 clk=x" am8151a
gives 'period 0 origin -20000 end 86400000000020001 given d:ff video_mv:1 clk:1' am8151a --facts
stops '--scope is for VCD' am8151a --scope a
stops 'both an analog pin and a digital one' am8151a --map video_mv=d --map a=d
for text in 'Time[s], clk\n0.5, 0\n0.75, 1\n' \
    'Title\n2024-01-02\n\nTime [s];clk\r\n0,5;0\r\n7,5E-01;1,0\r\n' \
    'time_ms\tclk\n500\t0\n750\t1' '"Time (s)","clk"\n"0,5",0\n# note\n,\n"0,75",1\n' \
    'time,clk\n0.5,0\n0.75,1\n' \
    '; Samplerate: 4 Hz\nSample,clk\n2,0\n3,1\n' 'Sample,Time [s],clk\n7,.5,0\n8,.75,1\n' \
    'Time [s],clk-Analog,Time [s],clk-Digital\n0.5,0,0.5,0\n0.75,3.3,0.75,1\n'; do
    csv "$text"
    gives '@500000000000 clk=0 @750000000000 clk=1' am8151a
done
# Across a leap day, and a change of zone: 0.5 s, then 24 hours, and then 1 ns.
csv 'Time [s],clk\n2024-02-28T23:59:59.5+00:00,0\n2024-03-01T01:00:00.000000001+01:00,1\n'
gives '@0 clk=0 @86400500000001000 clk=1' am8151a
csv '; Samplerate: 3 MHz\nclk\n0\n0\n1\n'
gives '@0 clk=0 @666667 clk=1' am8151a
gives 'period 333333 origin 0 end 666667 given clk:1' am8151a --facts
csv '; Channels (1/1): clk\n; Samplerate: 24\0302\0240MHz\nnanoseconds,logic\n41.0,0\n1.23E+02,1\n'
gives '@41667 clk=0 @125000 clk=1' am8151a
csv 'Time [s],clk,blank\n0,0,0.02\n1,1,3.3\n'
gives '@0 clk=0 @1000000000000 clk=1' am8151a
# The heading may give the base: 10 is then sixteen or two, and 1E2 is no hundred.
csv 'Time[s], Data[Hex]\n0.000000000000000, 1E2\n0.000000010000000, 10\n0.000000020000000, 0B1\n'
gives '@0 d=11110001 clk=0 @10000 d=00001000 @20000 d=01011000 clk=1' am8151a \
    --map 'd=Data[8:1]' --map 'clk=Data[0]'
csv 'Time [ps],d [bin],a[hex]\n0,10,0x10\n1,0b101,X\n'
gives '@0 a=00010000 d=00000010 @1 a=xxxxxxxx d=00000101' am8151a
csv 'Time [s],clk,d\n0,X,X\n1,1,1\n' # a gap in Logic 2's capture
gives '@0 d=xxxxxxxx clk=x @1000000000000 d=00000001 clk=1' am8151a
for tail in 2 2,0 2,0, 2,0,1 '2,0,"1'; do
    csv "Time [ps],clk,d\n0,0,0\n1,1,0\n$tail"
    gives '@0 d=00000000 clk=0 @1 clk=1' am8151a
    noted '^note: in:4: warning: .* cut off'
done
for case in 'clk,d\n0,1\n|1: there is no time column.*dotclock pins' \
    'Sample,clk\n0,1\n|1: .*no rate is given' \
    'Time,clk\n5,1\n|1: .*no known unit' '0.1,1\n|1: a header must come first' \
    'Time [s],clk\n|no samples' 'Time [s],clk\n2,0\n1,1\n|3: .*runs backwards' \
    'Time [s],clk\n0,0\nnoon,1\n|3: .noon. is not a time' \
    'Time [s],clk\n0,0\n1,5\n|3: column 2 .clk.: .5. is not 0 or 1' \
    'Time [s],clk,d\n0,0,0\n1,1\n|3: column 3 .*short' \
    'Time [s],clk\n0,0\n0,5,1\n|3: column 3: .*decimal comma' \
    'Time [ns],clk\n0,0\n"1,000",1\n|3: the comma' \
    'Time [s],d\n0,0\n1,#REF!\n|3: column 2 .*not a level' \
    'Time [s],d[Bin]\n0,12\n|2: column 2 .*base' 'Time [s],d[Bin]\n0,1h\n|2: column 2 .*base' \
    'Time [s],d[Hex]\n0,1.00E+02\n|2: column 2 .*base' \
    'Time [s],clk,clk\n0,0,0\n|two signals are called' \
    'Time [s],clk,Time [s],d\n0,0,1,0\n|2: column 3 .*one time column' \
    'Time [s],clk\n0,0\n1e7,1\n|3: .*too late' 'Time [s],clk\n0,NaN\n|2: column 2 .*not a level' \
    '; Channels (2/2): clk, d\nsamples,logic\n1,1\n|2: .*fewer columns' \
    "Time [s],0,1\n0,0,0\n|no signal matches.* --map 'clk=.0'"; do
    csv "${case%|*}"
    stops "${case#*|}" am8151a
done

# ---- Other programs' files ----
if have sigrok-cli; then
    # At 24 MHz, samples 1 and 4 are at 41,666.7 and 166,666.7 ps. sigrok's times count from 1.
    bytes 01 02 02 02 03 >samples
    raw() { sigrok-cli -I binary:numchannels=2:samplerate=24000000 -i samples -C 0=clk,1=D1 "$@"; }
    raw -o session.sr
    exported() { sigrok-cli -i session.sr -O "$1" >in; }
    three() { echo "@$1 d=00000000 clk=1 @$2 d=00000010 clk=0 @$3 clk=1"; }
    for options in label=units label=channel label=off label=off:trigger=true 'value=;' \
        'value= '; do
        exported "csv:$options"
        gives "$(three 0 41667 166667)" am8151a
    done
    for options in label=units dedup=true label=channel:trigger=true label=off \
        label=off:trigger=true; do
        exported "csv:time=true:$options"
        gives "$(three 41667 83333 208333)" am8151a
    done
    exported csv:time=true:header=false
    stops 'channels have no names' am8151a
    exported vcd
    gives "$(three 0 41700 166700)" am8151a
    gives 'period 41667 origin 0 end 208300 given d:2 clk:1' am8151a --facts
    raw -O vcd >in
    gives "$(three 0 41700 166700)" am8151a
    raw -O csv:time=true >in
    gives "$(three 0 41667 166667)" am8151a
    noted 'every time is 0'
    cp session.sr in
    stops 'sigrok-cli -i FILE -O vcd' am8151a
fi
csv '; Channels (2/9): clk, A0\n; Samplerate: 1 MHz\nA0: 1.0 V DC\nTime,clk,A0
1,1,1\nA0: 0.0 V DC\nFRAME-END\n2,0,0\n'
gives '@1000000 clk=1 @2000000 clk=0' am8151a
vcd '1 ! clk' '#0 1!\nA0: -10.0000 V DC\nblank: 1.0 V\nFRAME-END\n#1 0!\n' \
    '1ps $end $version libsigrok 0.5.2'
gives '@0 clk=1 @1 clk=0' am8151a
if have vcd2fst fst2vcd; then
    vcd '{ t;8 ! d [7:0];real 64 " video_mv;}' '#0\nbz !\nr0.5 "\n#3\nb1x !\n' 10ns
    sed 's/\$end /$end\n/g' in >lines.vcd
    succeeds vcd2fst lines.vcd in
    stops 'fst2vcd FILE' am8151a
    fst2vcd in >back.vcd && mv back.vcd in
    gives '@0 d=zzzzzzzz video_mv=0.5 @30000 d=0000001x' am8151a
fi

# ---- Streams ----
vcd '1 ! clk;8 " d' '#0 0! b101 "\n#10 1!\n'
equal "a pipe that stalls in a word" '@0 d=00000101 clk=0 @10 clk=1' \
    "$({ head -c -12 in; sleep 0.1; tail -c 12 in; } | result list am8151a - 2>err)"
{ cat in; printf '\r'; sleep 0.1; printf '\n?\n'; } | list am8151a - >out 2>err
noted '^stdin:5: ' # a stall between CR and LF makes no extra line
mkfifo fifo
refuses '^fifo: reading was interrupted' list am8151a fifo --polls 3
cat in >fifo &
prints '^@10 clk=1$' list am8151a fifo
wait
# Words straddle the window's edge many times, and one value is longer than the window.
awk 'BEGIN { for (i = 1; i <= 100000; i++) printf "#%d\r\nb1%d \"\r\n", i, i % 2 }' >body
vcd '8 " d' '' && cat body >>in
prints '^100000 changes, ([2-9]|[0-9]{2,}) polls, the last at (0\.9|1\.0)$' list am8151a in --count
stops 'reading was interrupted' am8151a --count --polls 2
echo '#5' >>in
stops '^in:200002: ' am8151a --count
vcd '1000004 ! d' '#0 b'
{ head -c 1000000 /dev/zero | tr '\0' 1 && echo '0110 !'; } >>in
gives '@0 d=11110110' am8151a
gives '@0 a=00000011 d=00000000' am8151a --map 'a=d[40001:40000]' --map d=0
head -c 1000000 /dev/zero | tr '\0' 1 >in
stops '^in:1: the line is longer' am8151a
finish
