# What the tests of the bridges share: the installed copy in $prefix, as a user would have it.
DOTCLOCK=$prefix/bin/dotclock
. "$srcdir/tests/program/harness.sh"
export PATH="$prefix/bin:$PATH" PKG_CONFIG_PATH="$prefix/lib/pkgconfig" HOME="$PWD"
manual=$prefix/share/doc/dotclock

# blocks_in PAGE KIND N...: those of the page's blocks of that kind, counting from 1.
blocks_in() {
    awk -v kind="$2" -v wanted=" $* " '/^```/ { inside = $0 == "```" kind; n += inside; next }
        inside && index(wanted, " " n " ")' "$manual/$1"
}

commands_in() {
    page=$1
    shift
    blocks_in "$page" sh "$@"
}
