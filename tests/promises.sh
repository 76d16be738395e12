# What release 0.1.0's users wrote and stored, tried on an installed copy. $prefix is where that is,
# and $srcdir the source tree. A failure here is a broken promise: the release's files never change.
DOTCLOCK=$prefix/bin/dotclock
. "$srcdir/tests/program/harness.sh"
PKG_CONFIG_PATH=$prefix/lib/pkgconfig
export PKG_CONFIG_PATH
release=$srcdir/tests/data/release-0.1.0
have cc c++ pkg-config xz && have_firmware || finish

# ---- Programs and plug-ins ----

# builds COMPILER EXAMPLE ARGUMENT...
builds() {
    compiler=$1 example=$2
    shift 2
    succeeds $compiler -Wall -Wextra -Werror "$release/examples/$example" "$@" -o "${example%.*}"
}
vga() { headless "$release/examples/vga.ini" --plugin vga-plugin --script "$release/examples/vga.poke" "$@"; }

library="$(pkg-config --cflags --libs dotclock) -Wl,-rpath,$prefix/lib"
builds cc embed.c $library
prints '^top 0080ff, bottom ef80ff$' ./embed
builds c++ mame-style.cpp $library
prints '^entry 108f: blinking 0077ff, restored ff8800$' ./mame-style
builds cc vga-plugin.c -shared -fPIC $(pkg-config --cflags dotclock)
for engine in span pin; do prints '^ff8200$' vga --engine $engine; done

# ---- Old binaries: they run, or are refused ----

mkdir old && xz -dc "$release/headers.tar.xz" | tar -xf - -C old
abi_in() { sed -n 's/^#define DCK_ABI //p' "$1/dotclock/base.h"; }
old_abi=$(abi_in old) abi=$(abi_in "$prefix/include")
builds cc vga-plugin.c -shared -fPIC -Iold
if [ "$abi" = "$old_abi" ]; then prints '^ff8200$' vga; else refuses "built for ABI version $old_abi," vga; fi

# The size of each structure that the release had, and its members' offsets.
layouts_in() {
    clang -I"$1" -fsyntax-only -Xclang -fdump-record-layouts-simple layouts.c >layouts &&
        grep -E 'Size:|FieldOffsets:' layouts
}
if have clang readelf; then
    (cd old && printf '#include <%s>\n' dotclock/*.h) >layouts.c
    sed -n 's/.*struct \(dck_[a-z0-9_]*\) {$/char size_of_\1[sizeof(struct \1)];/p' old/dotclock/*.h >>layouts.c
    prints FieldOffsets layouts_in old
    mv out old-layouts
    prints FieldOffsets layouts_in "$prefix/include"
    if ! cmp -s out old-layouts; then
        succeeds test "$abi" -gt "$old_abi"
        prints 'soname: \[libdotclock\.so\.[1-9]' env LC_ALL=C readelf -d "$prefix/lib/libdotclock.so"
    fi
fi

# ---- Scripts and board files ----

for script in "$release"/frames/*.poke; do
    set -- $(arguments_of "$script")
    for engine in span pin; do plays "$script" "$@" --engine $engine; done
    board=$1
    shift
    plays "$script" "$release/boards/$board.ini" "$@"
done

# An old board file names the installed firmware, fonts or demo, and must get a picture from them.
for file in "$release"/boards/*.ini; do
    unequal "${file##*/} shows something" "$(result bare "$file" -e 'run 1 frames' -e crc)" \
        "$(result headless "$file" --strict -e 'run 120 frames' -e crc)"
done

# ---- States ----

# opens VALUES ARGUMENT...: after `restore`, the file's commands give the results that it records.
opens() {
    values=$1
    shift
    if headless "$@" -e 'restore old.state' --script "$values" >out 2>err &&
        awk -v output=out -f "$srcdir/tests/data/replay.awk" "$values" | diff "$values" - >err; then pass; else
        fail "${values##*/} on $*: $(cut -c1-200 err)"
    fi
}

for state in "$release"/states/*.state.xz; do
    name=$(basename "$state" .state.xz)
    xz -dc "$state" >old.state
    opens "$release/states/$name.values" "$release/boards/${name%-*}.ini"
    for engine in span pin; do opens "$release/states/$name.values" "${name%-*}" --engine $engine; done
done
finish
