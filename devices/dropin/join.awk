# Writes one family's drop-in header: the template, filled in from the library's own sources.
#
#     awk -f join.awk TOP FAMILY SOURCE...
#
# TOP is the source tree. Of the SOURCEs, it takes those that need no public header but the family's
# and the ones that this includes. It leaves out device.h and the classes, which are the framework.
#
# Each source gets an include guard, so that several drop-ins can share it in one file. Its private
# names, which are those at file scope that do not start with dck_, get the source's name as a prefix.
# They then clash neither with another source's nor with the user's.

function fail(why) {
    print "join.awk: " why | "cat >&2"
    exit 1
}

function read_file(path,    file, line, status) {
    if (path in line_count)
        return
    file = top "/" path
    while ((status = getline line <file) > 0)
        text[path, ++line_count[path]] = line
    if (status < 0)
        fail("cannot read " file)
    close(file)
}

# The project's file that a line includes, or "".
function included(path, line,    name, folder) {
    if (line ~ /^#include <dotclock\//) {
        gsub(/^#include <dotclock\/|>.*/, "", line)
        return PUBLIC line
    }
    if (line !~ /^#include "/)
        return ""
    name = line
    gsub(/^#include "|".*/, "", name)
    folder = path
    sub(/[^\/]*$/, "", folder)
    while (sub(/^\.\.\//, "", name))
        sub(/[^\/]*\/$/, "", folder)
    return folder name
}

function belongs(path,    i, header) {
    read_file(path)
    for (i = 1; i <= line_count[path]; i++) {
        header = included(path, text[path, i])
        if (header != "" && !(header in written) && (index(header, PUBLIC) == 1 || !belongs(header)))
            return 0
    }
    return 1
}

# ---- Private names ----

# Cuts a file into token[1..tokens]. Comments, strings and spaces are single tokens of no `kind`.
function tokenise(path,    i, rest, in_comment, n) {
    tokens = 0
    for (i = 1; i <= line_count[path]; i++) {
        for (rest = text[path, i]; rest != ""; rest = substr(rest, n + 1)) {
            kind[++tokens] = ""
            if (in_comment || rest ~ /^\/\*/) {
                in_comment = !index(rest, "*/")
                n = in_comment ? length(rest) : index(rest, "*/") + 1
            } else if (match(rest, /^( +|\/\/.*|#(include|pragma) .*|"([^"\\]|\\.)*"|'([^'\\]|\\.)*')/)) {
                n = RLENGTH
            } else {
                n = match(rest, /^([A-Za-z0-9_]+|->|#[a-z]+)/) ? RLENGTH : 1
                kind[tokens] = rest ~ /^[A-Za-z_]/ ? "name" : "other"
            }
            token[tokens] = substr(rest, 1, n)
        }
        token[++tokens] = "\n"
        kind[tokens] = ""
    }
}

function neighbour(t, step) {
    for (t += step; t >= 1 && t <= tokens; t += step)
        if (kind[t] != "")
            return token[t]
    return ""
}

function declare(name) {
    if (name !~ /^(dck_|DCK_|_|enum$|struct$|union$)/)
        private[name] = 1
}

# Fills private[] with what the file declares outside functions, and macros[] with what it defines.
# Marks as `member` the names that belong to a structure, which must stay as they are.
function find_private_names(    t, word, before, after, depth, body, in_value, in_directive) {
    for (t = 1; t <= tokens; t++) {
        word = token[t]
        if (word == "\n" && token[t - 1] != "\\")
            in_directive = 0
        if (kind[t] == "")
            continue
        before = neighbour(t, -1)
        after = neighbour(t, 1)
        if (kind[t] == "name" && (before == "." || before == "->"))
            kind[t] = "member"
        if (in_directive || word ~ /^#/) {
            in_directive = 1
            if (before == "#define") {
                declare(word)
                macros[++macro_count] = word
            }
        } else if (word ~ /^[({[]$/) {
            depth++
        } else if (word ~ /^[])}]$/) {
            if (--depth == 0)
                body = ""
        } else if (depth == 0) {
            if (word ~ /^(enum|struct|union)$/)
                body = word
            in_value = word == "=" || (in_value && word != ";" && word != ",")
            if (kind[t] == "name" && !in_value && after ~ /^[({=;,[]$/) {
                declare(word)
                if (after != "{" && word != body)
                    body = ""
            }
        } else if (depth == 1 && kind[t] == "name") {
            if (body == "enum" && (before == "{" || before == ","))
                declare(word)
            else if (body != "enum" && body != "" && after ~ /^[[;,]$/)
                kind[t] = "member"
        }
    }
}

function public_name(name, prefix) {
    return !(name in private) ? name : name ~ /[a-z]/ ? prefix name : toupper(prefix) name
}

# ---- Writing ----

# Never two empty lines together, which is what leaving lines out would make.
function put(line) {
    if (line != "" || last_line != "")
        print line
    last_line = line
}

function write_includes(path,    i, header) {
    read_file(path)
    for (i = 1; i <= line_count[path]; i++)
        if ((header = included(path, text[path, i])) != "" && header != PUBLIC "device.h")
            write_header(header, 1)
}

function write_header(path, from,    i, line) {
    if (path in written)
        return
    written[path] = 1
    write_includes(path)
    put("/* ==== " path " ==== */")
    for (i = from; i <= line_count[path]; i++) {
        line = text[path, i]
        if (line ~ /^extern const dck_class /)
            while (i < line_count[path] && text[path, i] !~ /;/)
                i++
        else if (included(path, line) == "")
            put(line)
    }
    put("")
}

function write_source(path,    prefix, guard, t, line) {
    write_includes(path)
    prefix = path
    gsub(/^devices\/(chips\/)?|\.c$/, "", prefix)
    gsub(/[^a-z0-9]/, "_", prefix)
    guard = "DOTCLOCK_" toupper(prefix) "_C"
    prefix = "dck_" prefix "_"

    split("", private)
    macro_count = 0
    tokenise(path)
    find_private_names()
    put("/* ==== " path " ==== */")
    put("#ifndef " guard)
    put("#define " guard)
    for (t = 1; t <= tokens; t++) {
        if (token[t] != "\n") {
            line = line (kind[t] == "name" ? public_name(token[t], prefix) : token[t])
            continue
        }
        if (included(path, line) == "")
            put(line)
        line = ""
    }
    for (t = 1; t <= macro_count; t++)
        put("#undef " public_name(macros[t], prefix))
    put("#endif")
    put("")
}

# Returns the number of the line after it.
function write_opening_comment(path,    i) {
    read_file(path)
    do
        put(text[path, ++i])
    while (i < line_count[path] && text[path, i] !~ /\*\//)
    return i + 1
}

function write_as_comment(path,    i) {
    read_file(path)
    for (i = 1; i <= line_count[path]; i++)
        put((i == 1 ? "/*" : " *") (text[path, i] == "" ? "" : " " text[path, i]))
    put(" */")
}

function defined_as(name,    path, i, value) {
    read_file(path = PUBLIC "base.h")
    for (i = 1; i <= line_count[path]; i++) {
        value = text[path, i]
        if (sub("^#define " name " ", "", value)) {
            gsub(/"/, "", value)
            return value
        }
    }
    fail(path " does not define " name)
}

BEGIN {
    PUBLIC = "devices/include/dotclock/"
    TEMPLATE = "devices/dropin/template"
    top = ARGV[1]
    family = ARGV[2]
    read_file(TEMPLATE)
    for (row = 1; row <= line_count[TEMPLATE]; row++) {
        wanted = text[TEMPLATE, row]
        if (wanted == "@OPENING@") {
            after_opening = write_opening_comment(PUBLIC family ".h")
        } else if (wanted == "@HEADERS@") {
            write_header(PUBLIC family ".h", after_opening)
        } else if (wanted == "@SOURCES@") {
            for (argument = 3; argument < ARGC; argument++)
                if (ARGV[argument] ~ /\.c$/ && belongs(ARGV[argument]))
                    write_source(ARGV[argument])
        } else if (wanted == "@LICENCE@") {
            write_as_comment("COPYING")
        } else {
            gsub(/@FAMILY@/, family, wanted)
            gsub(/@VERSION@/, defined_as("DCK_VERSION"), wanted)
            gsub(/@ABI@/, defined_as("DCK_ABI"), wanted)
            put(wanted)
        }
    }
    exit
}
