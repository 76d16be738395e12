# Makes the example of replay.md: what a logic analyser at 100 MHz sees on the pins of an Am8159, as
# a VCD. The card loads 16 colours from an 8-bit bus, and shows a test picture of 160x96 dots at
# 10 MHz. One of its write pulses is too short.
#
#     awk -f card.awk >card.vcd

function declare(name, count,    i) {
    for (i = 0; i < count; i++) {
        id[name, i] = sprintf("%c", 65 + channels++)
        printf "$var wire 1 %s %s%s $end\n", id[name, i], name, (count > 1 ? i : "")
    }
    width[name] = count
}

# Puts a value on a pin or a bus, at the present sample.
function drive(name, value,    i) {
    for (i = 0; i < width[name]; i++) {
        if (level[name, i] != value % 2 "") {
            if (sample != written)
                print "#" (written = sample)
            print (level[name, i] = value % 2 "") id[name, i]
        }
        value = int(value / 2)
    }
}

# Colour bars over a grey scale, and a ring.
function entry_at(x, y,    r) {
    r = sqrt((x - 79.5) ^ 2 + (y - 47.5) ^ 2)
    if (r > 38 && r < 41)
        return 15
    return int(x / 20) + (y < 64 ? 0 : 8)
}

# A write takes 23 samples, so it keeps no step with the dot clock. An entry takes two writes.
function processor(n, phase,    entry, high) {
    entry = int(n / 2)
    high = n % 2
    if (phase == 0) {
        drive("S0", 0)
        drive("SA", entry)
        drive("H/L", high)
        drive("CD", high ? blue[entry + 1] : green[entry + 1] * 16 + red[entry + 1])
    }
    if (phase == (n == 12 ? 8 : 3))
        drive("S1", 0)
    if (phase == 12)
        drive("S1", 1)
    if (phase == 16)
        drive("S0", 1)
}

BEGIN {
    split("12 12 0 0 12 12 0 0 0 2 4 6 8 10 12 15", red)
    split("12 12 12 12 0 0 0 0 0 2 4 6 8 10 12 15", green)
    split("12 0 12 0 12 0 12 0 0 2 4 6 8 10 12 15", blue)
    print "$timescale 10 ns $end"
    count = split("DOTCLK 1 VA 4 BLANK 1 HSYNC 1 VSYNC 1 S1 1 S0 1 H/L 1 SA 4 CD 8", pins)
    for (i = 1; i < count; i += 2)
        declare(pins[i], pins[i + 1] + 0)
    print "$enddefinitions $end"

    written = -1
    sample = 0
    for (i = 1; i < count; i += 2)
        drive(pins[i], pins[i] ~ /^(BLANK|S[01])$/)
    # From line 100 of 110, through a whole picture, to the next vertical sync.
    for (sample = 0; sample < 112 * 200 * 10; sample++) {
        dot = int(sample / 10) + 100 * 200
        x = dot % 200
        y = int(dot / 200) % 110
        if (sample % 10 == 0) {
            drive("DOTCLK", 0)
            drive("VA", x < 160 && y < 96 ? entry_at(x, y) : 0)
            drive("BLANK", x >= 160 || y >= 96)
            drive("HSYNC", x >= 168 && x < 184)
            drive("VSYNC", y == 101 || y == 102)
        }
        if (sample % 10 == 5)
            drive("DOTCLK", 1)
        if (sample >= 5000 && sample < 5000 + 32 * 23)
            processor(int((sample - 5000) / 23), (sample - 5000) % 23)
    }
    print "#" sample
}
