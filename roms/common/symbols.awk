# Makes the records of a .sym file from the assembler's listings, each after a key to sort it by.
# SDCC's own debug file is no use here: of a line with several stretches of code, it has the last.

function trim(text) {
    gsub(/[\001-\037\177]/, " ", text)
    sub(/^ +/, "", text)
    sub(/ +$/, "", text)
    return text
}

function place(path, number, text) {
    sub(/.*\//, "", path)
    gsub(/[ \t]/, "_", path) # a space ends a field
    return trim(path ":" number " " trim(text))
}

# ---- Records ----

# A record has no bytes yet. Its rank is 1 for a name with an extent, 2 for a label, 3 for a line.
function record(rank, address, text) {
    records++
    ranks[records] = rank
    firsts[records] = ends[records] = address
    texts[records] = text
    owners[records] = owner
    return records
}

function named(rank, address, name) {
    sub(/^_/, "", name)
    return record(rank, address, name)
}

function add_code(where, address, count) {
    if (texts[stretch] != where || ends[stretch] != address) stretch = record(3, address, where)
    ends[stretch] += count
}

# Where the program and the kit share a name, it means the program's.
function print_records(    i, taken, range) {
    for (i = 1; i <= records; i++)
        if (ranks[i] < 3 && owners[i] == "user") taken[texts[i]]
    for (i = 1; i <= records; i++) {
        if (texts[i] == "" || firsts[i] > 65535 || (owners[i] != "user" && texts[i] in taken)) continue
        range = sprintf(ends[i] > firsts[i] ? "%04x-%04x" : "%04x", firsts[i], ends[i] - 1)
        printf "%04x %d\t%s %s\n", firsts[i], ranks[i], range, texts[i]
    }
}

# ---- Objects and listings ----

# bases[AREA] is where this module's part of it starts. Modules come in the linker's order.
function read_object(file,    flags) {
    while ((getline < file) > 0) {
        if ($1 == "S" && $3 ~ /^Def/) ours[$2]
        if ($1 != "A") continue
        flags = hex($6) % 16 # 8 is ABS, and 4 OVR
        bases[$2] = flags >= 8 ? 0 : linked["s_" $2] + used[$2]
        if (flags < 4) used[$2] += hex($4)
    }
    close(file)
}

# Sets number and text; its parts label, statement, directive and operand; address, or else -1 and
# whether the line's value is_zero; and count, its bytes. Further rows of bytes have the number 0.
function read_listed(file,    line, left, words) {
    if ((getline line < file) <= 0) {
        close(file)
        return 0
    }
    if (!margin) margin = index(line, ";") - 1 # start.s comes first, and opens with a comment
    left = substr(line, 1, margin - 6)
    number = substr(line, margin - 5, 5) + 0
    statement = text = trim(substr(line, margin + 1))
    label = ""
    if (match(text, /^[A-Za-z0-9_.$]+ *::?/)) {
        statement = trim(substr(text, RLENGTH + 1))
        label = substr(text, 1, RLENGTH)
        sub(/ *:+$/, "", label)
        if (label ~ /^[0-9]+\$$/) label = ""
    }
    split(statement, words, /[ (;]+/)
    directive = tolower(words[1])
    operand = words[2]
    if (!number) {
        address += count
    } else if (left ~ /^ ? ? ? ? ? ? ? ?[0-9A-F]/ && match(left, /[0-9A-F]+/)) {
        address = bases[area] + hex(substr(left, RSTART, RLENGTH))
        left = substr(left, RSTART + RLENGTH)
    } else {
        address = -1
        is_zero = left ~ /^ +0+ *$/
        left = ""
    }
    count = gsub(/[0-9A-F][0-9A-F]/, "", left)
    return 1
}

function follow_area() {
    if (directive == ".area") area = operand
}

# ---- C ----

# SDCC calls a static in a function _FUNCTION_NAME_LEVEL_BLOCK. Both names may hold underscores.
function plain_name(name, functions, uses,    f, best) {
    if (name !~ /_[0-9][0-9][0-9][0-9][0-9]+_[0-9]+$/) return name
    for (f in functions) {
        if (index(name, f "_") != 1) continue
        if (best == "" || ((f, name) in uses) - ((best, name) in uses) > (length(f) > length(best) ? -1 : 0))
            best = f
    }
    sub(/_[0-9]+_[0-9]+$/, "", name)
    return best == "" ? name : substr(name, length(best) + 2)
}

function read_c(file,    first, i, where, thing, coming, current, pending, functions, uses, rest) {
    first = records + 1
    while (read_listed(file)) {
        follow_area()
        if (text ~ /^; Function /) {
            coming = 1
        } else if (text ~ /^;/ && match(text, /:[0-9]+:( |$)/)) {
            rest = substr(text, RSTART + RLENGTH)
            where[area] = place(substr(text, 2, RSTART - 2), substr(text, RSTART + 1) + 0,
                                rest ~ /^ERROR: no line number/ ? "" : rest)
        } else if (area == "_DATA" && text ~ /^_[A-Za-z0-9_]+ = 0x[0-9a-f]+$/) { # __at
            named(2, hex(toupper(substr(text, index(text, " 0x") + 3))), substr(text, 1, index(text, " ") - 1))
        } else if (label != "" && coming) {
            thing[area] = named(1, address, label)
            functions[current = substr(label, 2)]
            coming = pending = 0
        } else if (label != "" && address >= 0) {
            pending = named(2, address, label)
            if (label ~ /^(___str_|__xinit_)/) texts[pending] = ""
            if (label !~ /^_/) pending = 0
        }
        if (directive == ".ds") count = operand + 0
        if (!count) continue
        # A label before data is a variable's. Before code, it is one of inline assembly.
        if (pending && statement ~ /^\./) {
            ranks[thing[area] = pending] = 1
            where[area] = ""
        }
        pending = 0
        if (thing[area]) ends[thing[area]] = address + count
        if (where[area] != "") add_code(where[area], address, count)
        if (area == "_CODE" && match(statement, /_[A-Za-z0-9_]+/))
            uses[current, substr(statement, RSTART + 1, RLENGTH - 1)]
    }
    for (i = first; i <= records; i++)
        if (ranks[i] < 3) texts[i] = plain_name(texts[i], functions, uses)
}

# ---- Assembly ----

# An included file is listed under its own line numbers, and so is a macro's expansion. Only the
# text tells them from the lines around them.
function read_assembly(file, source,    where, own, nesting, repeat, waiting) {
    depth = 0
    enter(source)
    while (read_listed(file)) {
        if ((own = number && is_next_line()) && !nesting) {
            where = place(paths[depth], number, text)
            repeat = directive == ".rept" ? number : 0
            if (directive ~ /^\.(rept|irpc?)$/) waiting = label # listed with no address
        } else if (!own && number && repeat && lines[depth, repeat + number] == text) {
            where = place(paths[depth], repeat + number, text)
        }
        if (own && directive ~ /^\.(rept|irpc?|macro)$/) nesting++
        if (own && directive == ".endm" && nesting) nesting--
        if (nesting || is_skipped()) continue
        follow_area()
        if (address >= 0) {
            if (waiting != "") named(2, address, waiting)
            if (label != "") named(2, address, label)
            waiting = ""
        }
        if (count) add_code(where, address, count)
        if (own && directive == ".include") enter(find_included(statement))
    }
}

# The false branch of a condition is listed too, and may hold an .area.
function is_skipped() {
    if (directive ~ /^\.if/ && directive !~ /^\.if(f|t|tf)$/) skipping += skipping || is_zero
    if (directive == ".else" && skipping <= 1) skipping = !skipping
    if (directive == ".endif" && skipping) skipping--
    return skipping
}

function enter(path,    line, n) {
    paths[++depth] = path
    while (path != "" && (getline line < path) > 0) lines[depth, ++n] = trim(line)
    close(path)
    lengths[depth] = n + 0
    reached[depth] = 0
}

function is_next_line(    d) {
    for (d = depth; d; d--) {
        if (number <= reached[d] || number > lengths[d] || lines[d, number] != text) continue
        if (text == "" && number != reached[d] + 1) continue
        reached[depth = d] = number
        return 1
    }
    return 0
}

function find_included(name,    folders, count, i, path, line, found) {
    sub(/^[^ ]+ +/, "", name)
    name = substr(name, 2, index(substr(name, 2), substr(name, 1, 1)) - 1)
    path = paths[1]
    sub(/[^\/]*$/, "", path)
    count = split("\n" path ENVIRON["FOLDERS"], folders, "\n")
    for (i = 1; i <= count; i++) {
        path = folders[i] name
        found = (getline line < path) >= 0
        close(path)
        if (found) return path
    }
    return ""
}

BEGIN {
    while ((getline entry < (work "order")) > 0) {
        split(entry, parts, "\t")
        module = work parts[1]
        owner = parts[2]
        area = "_CODE"
        getline source < (module ".name")
        close(module ".name")
        read_object(module ".rel")
        if (source ~ /\.c$/) read_c(module ".lst")
        else read_assembly(module ".lst", source)
    }
    owner = "library"
    for (name in linked)
        if (!(name in ours) && name !~ /^(\.|[sl]_)/) named(2, linked[name], name)
    print_records()
}
