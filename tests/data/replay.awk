# Prints a .values file again, with the results that the program gave this time.
# usage: awk -v output=FILE -f replay.awk NAME.values
# Of `show`, only the values count, so a help text may change. A memory counts by its checksum.

# A memory is one line of megabytes, which some awks take seconds to read.
function next_line() {
    number++
    return (("cut -c1-200 " output) | getline line) > 0 ? line : "nothing"
}

function shown(  words, count, values) {
    split(next_line(), words)
    if (!match(words[1], /\.\.[0-9]+/)) return words[2]
    for (count = substr(words[1], RSTART + 2, RLENGTH - 2) + 1; count > 0 && next_line() != "nothing";) {
        sub(/^ *[0-9]+:/, "", line)
        count -= split(line, words)
        values = values line
    }
    return substr(values, 2)
}

function checksum(  sum) {
    next_line()
    ("sed -n " number "p " output " | cksum") | getline sum
    return "cksum " sum
}

!sub(/ +# =>.*/, "") { print; next }
{ print $0 " # => " ($1 == "show" ? shown() : $1 ~ /^peek/ && $3 > 16 ? checksum() : next_line()) }
