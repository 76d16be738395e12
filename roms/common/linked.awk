# What dotclock-cc's awk programs share: its temporary folder, and the linker's global symbols.

function hex(digits,    i, n) {
    for (i = 1; i <= length(digits); i++)
        n = n * 16 + index("0123456789ABCDEF", substr(digits, i, 1)) - 1
    return n + 0
}

# linked[NAME] is a symbol's value. An area's start is s_AREA, and its length l_AREA.
BEGIN {
    work = ENVIRON["WORK"] "/"
    while ((getline < (work "out.noi")) > 0)
        if ($1 == "DEF") linked[$2] = hex(substr($3, 3))
}
