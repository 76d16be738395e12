# LC_ALL=C awk -f links.awk PAGE...: follows each relative link and image of these Markdown pages.
# Those that lead nowhere go to standard error, and make it fail. Anchors are named as GitHub does.

function anchor_of(heading) {
    sub(/^#+ +/, "", heading)
    sub(/ +#* *$/, "", heading)
    gsub(/\]\([^)]*\)/, "", heading)
    gsub(/\342..|\303\227/, "", heading) # UTF-8's dashes, quotes, arrows and times sign
    gsub(/[^-_ A-Za-z0-9\200-\377]/, "", heading)
    gsub(/ /, "-", heading)
    return tolower(heading)
}

# Notes the rest of each match of `start` in the text, up to the first character in `end`.
function collect(page, text, start, end, as_anchor,    rest) {
    while (match(text, start)) {
        rest = text = substr(text, RSTART + RLENGTH)
        if (match(rest, end))
            rest = substr(rest, 1, RSTART - 1)
        if (as_anchor)
            anchors[page, rest] = 1
        else if (rest !~ /^[a-z]+:/)
            links[page, ++link_count[page]] = rest
    }
}

# A paragraph is taken whole, since `code` may go on in the next line.
function scan(page, paragraph) {
    gsub(/`[^`]*`/, "", paragraph)
    collect(page, paragraph, "\\]\\(", "[) \n]")
    collect(page, paragraph, "\n\\[[^]^]+\\]: +", "[ \n]")
    collect(page, paragraph, "[ \n](src|href)=\"", "\"")
    collect(page, paragraph, "<a (id|name)=\"", "\"", 1)
}

function load(page,    line, fenced, paragraph, anchor, repeats, status) {
    if (page in link_count)
        return
    link_count[page] = 0
    while ((status = (getline line <page)) > 0) {
        if (line ~ /^ *(```|~~~)/) {
            fenced = !fenced
        } else if (!fenced && line == "") {
            scan(page, paragraph)
            paragraph = ""
        } else if (!fenced) {
            paragraph = paragraph "\n" line
            if (line ~ /^#+ /) {
                anchor = anchor_of(line)
                repeats = headings[page, anchor]++
                anchors[page, repeats ? anchor "-" repeats : anchor] = 1
            }
        }
    }
    close(page)
    scan(page, paragraph)
    if (status < 0)
        complain(page, "cannot be read")
}

function complain(page, what) {
    print page ": " what | "cat >&2"
    failed = 1
}

function exists(path) {
    gsub(/'/, "'\\''", path)
    return system("test -e '" path "'") == 0
}

function follow(page, link,    hash, file, target) {
    hash = index(link, "#")
    file = hash ? substr(link, 1, hash - 1) : link
    target = page
    if (file != "") {
        sub(/[^\/]*$/, "", target)
        target = target file
    }
    if (link == "" || !exists(target)) {
        complain(page, "no file for " link)
    } else if (hash) {
        load(target)
        if (!((target, substr(link, hash + 1)) in anchors))
            complain(page, "no heading for " link)
    }
}

BEGIN {
    for (i = 1; i < ARGC; i++) {
        load(ARGV[i])
        for (n = 1; n <= link_count[ARGV[i]]; n++)
            follow(ARGV[i], links[ARGV[i], n])
        total += link_count[ARGV[i]]
    }
    close("cat >&2")
    print total " links"
    exit failed
}
