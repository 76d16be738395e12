#!/bin/sh
# Builds Z80 firmware for the bundled boards, with its symbols (docs/firmware.md).
set -eu
unset CDPATH

# make fills these in.
version='@VERSION@'
bindir='@bindir@'
kitdir='@kitdir@'

usage() {
    cat <<'END'
usage: dotclock-cc [OPTION...] OUT.ihx SOURCE...   build firmware, and OUT.sym beside it
       dotclock-cc --new DIR                       start a project in a new folder

A SOURCE is C (.c) or assembly (.s, .S, .asm), and one of them defines main.
The kit's start-up code is always linked, and its helpers when they are used.

  -I DIR            look for included files there too
  -D NAME[=VALUE]   define a macro for the C sources
  --no-peep         compile without SDCC's peephole optimiser
  --print-kit       print the folder of the kit's headers and helpers
  --help, --version

Then: dotclock run BOARD --rom OUT.ihx
Exit status: 0 success, 1 the program does not build, 2 bad usage or no SDCC.
END
}

say() { printf 'dotclock-cc: %s\n' "$*" >&2; }
refuse() { say "$*" && exit 2; }
fail() { say "$*" && exit 1; }

# A path that no tool takes for an option.
plain() { case $1 in -*) printf './%s' "$1" ;; *) printf %s "$1" ;; esac }
absolute() { case $1 in /*) printf %s "$1" ;; *) printf %s "$PWD/$1" ;; esac }
quoted() { printf "'%s'" "$(printf %s "$1" | sed "s/'/'\\\\''/g")"; }

# ---- Finding things ----

# Sets $here, $kit, and $built, where make leaves the compiled helpers. An installation may have
# been moved as a whole, so look relative to the script first.
find_kit() {
    self=$(plain "$0")
    while [ -h "$self" ]; do
        link=$(readlink "$self")
        case $link in /*) self=$link ;; *) self=$(dirname "$self")/$link ;; esac
    done
    here=$(cd -P "$(dirname "$self")" && pwd -P)
    moved=${here%/*}/${kitdir#"${bindir%/*}"/}
    if [ -f "$here/dotclock-uninstalled" ]; then
        kit=$(cat "$here/dotclock-uninstalled")/common built=$here/roms/common
    elif [ -f "$here/common/start.s" ]; then # the source itself, which make runs in the build tree
        kit=$here/common built=$PWD/roms/common
    elif [ -f "$moved/start.s" ]; then
        kit=$moved built=$moved
    else
        kit=$kitdir built=$kitdir
    fi
    [ -f "$kit/start.s" ] || refuse "the kit is not in $kit; install Dotclock again"
}

# find_tool VARIABLE VALUE NAME: prints its path. Fedora puts sdcc- before each name.
find_tool() {
    if [ -n "$2" ]; then
        tool=$(command -v "$2") || refuse "$1 is '$2', which is no program; unset it, or install SDCC"
    else
        tool=$(command -v "$3" || command -v "sdcc-$3") ||
            refuse "needs SDCC, and found no $3; install the package sdcc (Debian: apt install sdcc)"
    fi
    absolute "$tool"
}

begin() {
    sdcc=$(find_tool SDCC "${SDCC:-}" sdcc) || exit
    sdas=$(find_tool SDASZ80 "${SDASZ80:-}" sdasz80) || exit
    work=$(mktemp -d) || refuse "cannot make a temporary folder"
    work=$(absolute "$work")
    new_output='' new_symbols=''
    trap 'rm -rf "$work" ${new_output:+"$new_output" "$new_symbols"}' EXIT
    trap 'exit 130' HUP INT TERM
}

# ---- Modules. Number N is $work/N.rel, with its listing N.lst and its source's path in N.name ----

c_options='-mz80 --std-c11 --opt-code-speed'
includes='' folders='' defines='' peephole='' modules=0

# add_module SOURCE kit|user
add_module() {
    modules=$((modules + 1))
    module=$work/$modules
    printf '%s\n' "$1" >"$module.name"
    base=${1##*/}
    [ $modules != 1 ] || base= # the start-up code sets the order of the areas
    printf '%s\t%s\t%s\n' "${base%.*}" $modules "$2" >>"$work/modules"
}

assemble() {
    eval '"$sdas" -plosuc -I"$(dirname "$1")"' "$includes" '"$module.rel" "$1"' >"$work/log" 2>&1 &&
        return
    sed '/^removing /d' "$work/log" >&2
    fail "$1 does not assemble"
}

assemble_compiled() {
    "$sdas" -plosgc "$module.rel" "$module.asm" 2>"$work/log" >&2 && return
    # Its line numbers are those of a temporary file, so show the lines themselves.
    sed -n 's/.*\.asm:\([0-9]*\): /\1 /p' "$work/log" | while read -r line message; do
        printf '%s: %s: %s\n' "$1" "$message" "$(sed -n "${line}s/^[[:space:]]*//p" "$module.asm")"
    done >&2
    fail "the assembly code in $1 does not assemble"
}

run_compiler() {
    eval '"$sdcc"' "$c_options $includes $defines $2" '-I"$kit" -S "$1" -o "$module.asm"'
}

# SDCC 4.2.0's peephole rule 9a drops a load of L or H that the store through HL needs, as in
# TABLE[1] = 1. A source in which it has done so is compiled again without those rules.
compile() {
    run_compiler "$1" "--fverbose-asm $peephole" >&2 || fail "$1 does not compile"
    if grep -Eq 'peephole 9a? loaded \(hl\) .* through [lh]\.$' "$module.asm"; then
        run_compiler "$1" --no-peep >/dev/null 2>&1 || fail "$1 does not compile"
    fi
    assemble_compiled "$1"
}

# SDCC takes seconds over a helper, so make compiles them ahead. The last line says from what.
stamp() {
    echo "; $({ "$sdcc" --version && echo "$c_options" && cat "$kit/$1.c" "$kit/$1.h" "$kit/board.h"; } | cksum)"
}

compile_helper() {
    for ready in "$built/$1.asm" "$kit/$1.asm"; do
        if [ -f "$ready" ] && [ "$(tail -n 1 "$ready")" = "$(stamp "$1")" ]; then
            cat "$ready" >"$2"
            return
        fi
    done
    (cd "$kit" && "$sdcc" $c_options -S "$1.c" -o "$2" >&2) || fail "the kit's $1.c does not compile"
    stamp "$1" >>"$2"
}

# symbols Def|Ref FILE...: the global names that those objects define, or use.
symbols() {
    kind=$1
    shift
    sed -n "s/^S \\([^ .][^ ]*\\) ${kind}[0-9A-F]*\$/\\1/p" "$@"
}

list_symbols() {
    symbols Def "$work"/*.rel >"$work/defined"
    symbols Ref "$work"/*.rel | grep '^_[a-z]' | grep -Fvx -f "$work/defined" >"$work/wanted" || :
}

# As from a library, but a name that the program defines itself never clashes with the helper's.
add_helper_if_used() {
    [ -s "$work/wanted" ] || return 0
    sed -n '/^static/d; s/^[a-z][^(]*[ *]\([a-z_0-9]*\)(.*/_\1/p' "$kit/$1.c" |
        grep -Fqx -f "$work/wanted" || return 0
    add_module "$kit/$1.c" kit
    compile_helper "$1" "$module.asm"
    assemble_compiled "$1.c"
    sed "$(sed 's|^\(_[A-Za-z0-9_]*\)$|s/^S \1 Def/S .kit\1 Def/|; /^s\//!d' "$work/defined")" \
        "$module.rel" >"$work/hidden"
    mv "$work/hidden" "$module.rel"
    list_symbols
}

# sources_with NAME Def|Ref
sources_with() {
    list=
    for object in "$work"/*.rel; do
        ! symbols "$2" "$object" | grep -Fqx -- "$1" || list="$list${list:+ and }$(cat "${object%.rel}.name")"
    done
    printf %s "${list:-the C library}"
}

# The linker calls some errors warnings, and names objects that the user has never seen.
link_failed() {
    sed -n "s/.*Undefined Global '\\([^']*\\)'.*/Ref \\1/p
        s/.*Multiple definition of \\([^ ]*\\).*/Def \\1/p
        s/.*Definition of public symbol '\\([^']*\\)' found more than once.*/Def \\1/p" "$work/log" |
        sort -u >"$work/faults"
    [ -s "$work/faults" ] || { cat "$work/log" >&2 && fail "the program does not link"; }
    while read -r fault name; do
        case $fault in
        Ref) say "${name#_} is used in $(sources_with "$name" Ref), but defined nowhere" ;;
        Def) say "${name#_} is defined more than once, in $(sources_with "$name" Def)" ;;
        esac
    done <"$work/faults"
    exit 1
}

# In the order of the base names, so that the order of the arguments moves no code.
link_modules() {
    grep -qx _main "$work/defined" || fail "no source defines main (in assembly, _main::)"
    LC_ALL=C sort -t '	' -k 1,1 -k 2,2n "$work/modules" | cut -f 2,3 >"$work/order"
    (cd "$work" && "$sdcc" -mz80 --no-std-crt0 --code-loc 0x0100 --data-loc 0x4000 -o out.ihx \
        $(sed 's/	.*/.rel/' order)) >"$work/log" 2>&1 || link_failed
    ! grep -Eq 'ASlink-|Multiple definition' "$work/log" || link_failed
    cat "$work/log" >&2
}

in_awk() { LC_ALL=C WORK=$work FOLDERS=$folders awk -f "$kit/linked.awk" -f "$kit/$1.awk"; }

write_symbols() {
    in_awk symbols >"$work/records"
    echo '; Symbols and source lines, written by dotclock-cc'
    LC_ALL=C sort "$work/records" | cut -f 2-
}

# ---- What the script can do ----

check_paths() {
    case $output in
    *.[cChHsS] | *.asm | *.inc) refuse "$output is a source's name; the output comes first, as in: dotclock-cc a.ihx a.c" ;;
    *.sym | *.bin | */ | '') refuse "'$output' is no name for Intel HEX; end it in .ihx" ;;
    esac
    [ $# != 0 ] || refuse "no source for $output; try dotclock-cc --help"
    case ${output##*/} in ?*.*) symbol_file=${output%.*}.sym ;; *) symbol_file=$output.sym ;; esac
    for file in "$output" "$symbol_file"; do
        [ ! -e "$file" ] || [ -f "$file" ] || refuse "$file: is not a regular file"
    done
    for file in "$@"; do
        [ -e "$file" ] || refuse "$file: no such file"
        [ -f "$file" ] && [ -r "$file" ] || refuse "$file: is not a file that can be read"
        case $file in
        *.[csS] | *.asm) ;;
        *) refuse "$file: is neither C (.c) nor assembly (.s, .S, .asm)" ;;
        esac
    done
}

build() {
    output=$1
    shift
    check_paths "$@"
    begin
    add_module "$kit/start.s" kit
    assemble "$kit/start.s"
    for source in "$@"; do
        add_module "$source" user
        case $source in *.c) compile "$source" ;; *) assemble "$source" ;; esac
    done
    list_symbols
    for helper in draw typeset board; do add_helper_if_used $helper; done # the first two use the last
    link_modules
    in_awk fits >&2 || exit 1
    write_symbols >"$work/out.sym"

    # Both are whole before either replaces an old one.
    new_output=$output.$$.new new_symbols=$symbol_file.$$.new
    {
        mkdir -p "$(dirname "$output")" && cp "$work/out.ihx" "$new_output" &&
            cp "$work/out.sym" "$new_symbols" && mv -f "$new_output" "$output" &&
            mv -f "$new_symbols" "$symbol_file"
    } 2>"$work/log" || refuse "$output: cannot be written: $(sed -n '1s/.*: //p' "$work/log")"
}

new_project() {
    [ ! -e "$1" ] || { [ -d "$1" ] && [ -z "$(ls -A "$1")" ]; } || refuse "$1: exists, and is not an empty folder"
    mkdir -p "$1" 2>/dev/null && [ -w "$1" ] || refuse "$1: cannot make a folder to write in there"
    for file in main.c test.poke test.png; do cat "$kit/template/$file" >"$1/$file"; done
    bin=
    command -v dotclock-cc >/dev/null || bin=$(printf %s "$here/" | sed 's/[\\&|]/\\&/g; s/#/\\\\#/g')
    sed "s|^BIN =\$|&${bin:+ $bin}|" "$kit/template/Makefile" >"$1/Makefile"
    printf 'Made %s. In it, try "make run" and "make test".\n' "$1"
}

# For make: --precompile DIR/HELPER.asm
precompile() {
    begin
    compile_helper "$(basename "$1" .asm)" "$work/helper.asm"
    mkdir -p "$(dirname "$1")" && mv -f "$work/helper.asm" "$1"
}

action=build files=
while [ $# != 0 ]; do
    argument=$1
    shift
    case $argument in
    -I | -D)
        [ -n "${1:-}" ] || refuse "$argument needs a value"
        argument=$argument$1
        shift
        ;;
    esac
    case $argument in
    -h | --help) usage && exit ;;
    --version) echo "dotclock-cc $version" && exit ;;
    --print-kit) find_kit && printf '%s\n' "$kit" && exit ;;
    --no-peep) peephole=--no-peep ;;
    --new) action=new_project ;;
    --precompile) action=precompile ;;
    -I*) includes="$includes $(quoted "$argument")" folders="$folders
${argument#-I}/" ;;
    -D*) defines="$defines $(quoted "$argument")" ;;
    --)
        for argument in "$@"; do files="$files $(quoted "$(plain "$argument")")"; done
        break
        ;;
    -*) refuse "unknown option $argument; try dotclock-cc --help" ;;
    *) files="$files $(quoted "$argument")" ;;
    esac
done
eval "set -- $files"
case $action,$# in
build,0) usage >&2 && exit 2 ;;
build,* | *,1) ;;
new_project,*) refuse "--new takes the name of one folder" ;;
*) refuse "--precompile takes the name of one file" ;;
esac
find_kit
$action "$@"
