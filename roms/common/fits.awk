# Holds a linked program against the boards' memory, of which the linker knows nothing.

function fail(message) {
    print "dotclock-cc: " message
    exit 1
}

function check_rom(    needed, address, end, taken, twice) {
    needed = linked["s__GSFINAL"] + linked["l__GSFINAL"]
    if (needed > ROM_END)
        fail("code and constants need " needed " bytes, but the ROM has " ROM_END)
    while ((getline < (work "out.ihx")) > 0) {
        if (substr($0, 8, 2) != "00") continue
        address = hex(substr($0, 4, 4))
        for (end = address + hex(substr($0, 2, 2)); address < end; address++) {
            if (address >= ROM_END)
                fail(sprintf("code or data at %04x is outside the ROM; look at each .area, .org and __at", address))
            if (taken[address]++ && twice == "") twice = sprintf("%04x", address)
        }
    }
    if (twice != "") print "dotclock-cc: warning: two things are placed at " twice " in the ROM"
}

function check_ram(    name, end, needed) {
    for (name in linked) {
        if (name !~ /^s_/ || !(("l" substr(name, 2)) in linked)) continue
        end = linked[name] + linked["l" substr(name, 2)]
        if (end - ROM_END > needed) needed = end - ROM_END
    }
    if (needed > RAM_SIZE)
        fail("variables need " needed " bytes, but the RAM has " RAM_SIZE)
    if (RAM_SIZE - needed < SMALL_STACK)
        print "dotclock-cc: warning: variables leave only " RAM_SIZE - needed " bytes of RAM for the stack"
}

BEGIN {
    ROM_END = RAM_SIZE = 16384
    SMALL_STACK = 256
    check_rom()
    check_ram()
}
