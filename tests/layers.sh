# Includes point one way, with no circles, and neither the host nor the core names a chip.
. "$srcdir/tests/program/harness.sh"

# Prints a line for each fault, which starts with the name of the rule that it breaks.
cat >layers.awk <<'END_OF_AWK'
# A folder may include its own headers and those of lower layers. Commas join folders of one layer.
function stack(top, layers,    list, folders, i, j) {
    for (i = split(layers, list, " "); i > 0; i--) {
        height++
        for (j = split(list[i], folders, ","); j > 0; j--)
            layer[top "/" folders[j]] = height
    }
}

# Such as host/ui. A file at the top of a tree gives host/. or devices/.
function folder_of(file,    parts) {
    return split(file, parts, "/") > 2 ? parts[1] "/" parts[2] : parts[1] "/."
}

function without_dots(path) {
    while (sub(/\/\.\//, "/", path) || sub(/[^\/.]+\/\.\.\//, "", path))
        continue
    return path
}

# The file that an include names, or "" for a system's header or a generated one.
function resolve(from, name, quoted,    places, i, path) {
    sub(/[^\/]*$/, "", from)
    split(from " devices/include/ host/ devices/", places, " ")
    for (i = quoted ? 1 : 2; i in places; i++)
        if ((path = without_dots(places[i] name)) in is_file)
            return path
    return ""
}

function read_includes(file,    line, parts, header) {
    while ((getline line <(root "/" file)) > 0) {
        if (line !~ /^[ \t]*#[ \t]*include[ \t]*["<]/)
            continue
        split(line, parts, /["<>]/)
        if ((header = resolve(file, parts[2], line ~ /include[ \t]*"/)) != "")
            includes[file, ++count[file]] = header
    }
    close(root "/" file)
}

# Sets way[HEADER] to a chain of includes that leads there, for each header that the file reaches.
function walk(file, so_far,    i, header) {
    for (i = 1; i <= count[file]; i++) {
        header = includes[file, i]
        if (!(header in way)) {
            way[header] = so_far " -> " header
            walk(header, way[header])
        }
    }
}

function check(file,    own, other, i, header) {
    own = folder_of(file)
    if (!(own in layer)) {
        print "folder: " file " is in no layer"
        return
    }
    for (i = 1; i <= count[file]; i++) {
        other = folder_of(includes[file, i])
        if (other != own && other in layer && layer[other] >= layer[own])
            print (own ~ /^host/ ? "host: " : "devices: ") file " -> " includes[file, i]
    }
    split("", way)
    walk(file, file)
    if (file in way)
        print "circle: " way[file]
    if (own ~ /^(host\/.*|devices\/core|devices\/bench)$/)
        for (header in way)
            if (header ~ /^devices\/include\/dotclock\/(am8|ne5)/)
                print "chip: " way[header]
}

{ is_file[$0] }

END {
    stack("devices", ". cards,glue,crtc,chips,bench,cpu render core include")
    stack("host", "bridges,cli ui console debug board formats")
    for (file in is_file)
        read_includes(file)
    for (file in is_file)
        check(file)
    if (count["host/cli/main.c"] && count["devices/core/machine.c"])
        print "read the includes"
}
END_OF_AWK

(cd "$srcdir" && find host devices -name '*.[ch]') >files
prints '^read the includes$' awk -v root="$srcdir" -f layers.awk files

# holds RULE WHAT-BREAKS-IT
holds() {
    if grep "^$1: " out >faults; then fail "$2:$(echo && sort faults)"; else pass; fi
}
holds folder "source files must be in a folder that this test gives a layer"
holds host "a folder of host/ includes a header of a higher layer"
holds devices "a folder of devices/ includes a private header that is not of a lower layer"
holds circle "a header includes itself"
holds chip "the host, the core or the bench includes a chip's header"
finish
