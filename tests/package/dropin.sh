# The drop-in headers, as emulator authors use them. $prefix is an installed copy, and $builddir a
# tree in which `make check` has run.
. "$srcdir/tests/package/harness.sh"
have gcc g++ clang clang++ cmake pkg-config || finish
dropin=$(PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --variable=dropindir dotclock)
families="am8151a am8152 am8159 am81c458 ne5150"
equal "the headers" "$families" "$(ls "$dropin" | sed 's/\.h$//')"
cp "$dropin"/*.h .

strict="-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wundef -Wcast-align -Wcast-qual -Werror"
c_gcc="gcc -std=c11 -Wmissing-prototypes" c_clang="clang -std=c11 -Wmissing-prototypes"
cxx_gcc="g++ -std=c++17 -x c++" cxx_clang="clang++ -std=c++17 -x c++"
includes() { printf '#include "%s.h"\n' "$@"; }
implements() { echo '#define DCK_IMPLEMENTATION' && includes "$@"; }

# ---- Each header alone ----

for family in $families; do
    sed '/\*\//q' $family.h >opening
    prints '--->' cat opening
    prints 'Not modelled: ' cat opening
    example_in $family.h >example.c
    equal "the lines of $family's example" 10 $(($(wc -l <example.c) - 4))
    for compiler in "$c_gcc" "$cxx_clang"; do
        succeeds $compiler $strict example.c -o example && succeeds ./example
    done
done

sed -n '/^```c$/,/^```$/{/^```c$/d;/^```$/q;p;}' "$prefix/share/doc/dotclock/embedding.md" >manual.c
cmake_builds C "$PWD/manual.c" -DCMAKE_PREFIX_PATH="$prefix" -DDROPIN=yes
equal "the manual's program" ff8800 "$(result cmake-build/user)"
equal "what it needs" libc "$(readelf -d cmake-build/user | sed -n 's/.*NEEDED.*\[\(lib[a-z]*\).*/\1/p')"

# ---- All in one file, against the chips' own suites ----

# Before the implementation, a file may have included them plainly, and have names like their private ones.
{
    includes am8159 ne5150
    echo '#define RED 0xff0000'
    echo '#define STALE nonsense'
    echo '#define TARGET nonsense'
    echo 'enum { GREEN, BLANK, OVERLAY }; typedef int plane, shape; extern int load, decode, draw, tables;'
    implements am8152 am81c458 ne5150 am8159 am8151a am8152
    echo 'extern char red_is_mine[RED == 0xff0000 ? 1 : -1];'
} >all.c

suites() {
    c++ "$builddir/tests/library/dropin_suites-main.o" "$builddir/tests/libsuites.a" \
        "$builddir/.libs/libframework.a" "$1" $(pkg-config --libs check) -lz80ex -lz80ex_dasm -o suites &&
        CK_FORK=no ./suites
}
for compiler in "$c_gcc" "$c_clang" "$cxx_gcc" "$cxx_clang"; do
    succeeds $compiler $strict -Wno-shadow -O2 -c all.c -o all.o
    prints '^100%: Checks: [1-9]' suites all.o
done

implements $families >all.c
for options in "$cxx_gcc -O0" "$cxx_gcc -O3 -std=c++20" "$cxx_clang -std=c++20" "$c_gcc -DDCK_NO_SIMD"; do
    succeeds $options $strict -c all.c -o all.o
done
prints ' T dck_lut_draw' nm all.o
equal "symbols of other names, or of vector kernels under DCK_NO_SIMD" 0 \
    "$(nm --defined-only all.o | awk '$3 !~ /^dck_|\.[0-9]+$/ || $3 ~ /avx2|vbmi/' | wc -l)"
macros_in() { gcc -std=c11 -dM -E "$1" | cut -d ' ' -f 2 | sed 's/(.*//' | sort; }
grep -h '^#include <' *.h | grep -v arm_neon >system.c
macros_in system.c >system-macros
equal "the prefixes of their macros" "DCK DOTCLOCK" \
    "$(macros_in all.c | comm -23 - system-macros | sed 's/_.*//' | sort -u)"

# ---- Several files ----

# C++ calls what was compiled as C, and the library's own headers may be mixed in.
example_in am81c458.h | sed 1d >caller.cpp
succeeds $cxx_gcc $strict caller.cpp -x none all.o -o caller && succeeds ./caller
succeeds $cxx_gcc $strict -O2 -flto all.c caller.cpp -o caller && succeeds ./caller
{ implements am8159 && echo '#include <dotclock/am8151a.h>'; } >mixed.c
succeeds $c_gcc $strict -I"$prefix/include" -fsyntax-only mixed.c

sed 's/^#define DCK_ABI .*/#define DCK_ABI 999/' am8152.h >later.h
includes later am8159 >two-versions.c
prints 'am8159.h is from another version' sh -c '! gcc -fsyntax-only two-versions.c 2>&1'

# ---- The script that makes them works with every common awk ----

if have gawk mawk original-awk; then
    for awk in gawk mawk original-awk; do
        rm -f "$builddir/dropin/am81c458.h"
        succeeds make -C "$builddir" AWK=$awk dropin/am81c458.h
        succeeds cmp am81c458.h "$builddir/dropin/am81c458.h"
    done
fi
finish
