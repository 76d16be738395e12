# The library for 64-bit Windows, under Wine. $builddir is its build tree, configured for the prefix /usr,
# and $native is an installed copy for this machine, which it must agree with.
. "$srcdir/tests/package/harness.sh"
host=x86_64-w64-mingw32
PATH=$PATH:/usr/lib/wine # where Debian keeps wine64
have $host-gcc cmake wine64 wineserver64 || finish

export WINEPREFIX="$scratch/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml,winemenubuilder.exe,winedbg.exe='
unset DISPLAY WAYLAND_DISPLAY
clean_up() { wineserver64 -k && wineserver64 -w; }
wine64 wineboot >wineboot.log 2>&1 &
on_windows() { result wine64 "$@" 2>err | tr -d '\r'; }

prefix=$(pwd -P)/staged/usr
succeeds make -C "$builddir" install DESTDIR="$scratch/staged"
dll=$(echo "$prefix"/bin/libdotclock-*.dll)
equal "the libraries" "cmake libdotclock.a libdotclock.dll.a pkgconfig" "$(LC_ALL=C ls "$prefix/lib")"

needs() { $host-objdump -p "$1" | sed -n 's/.*DLL Name: //p' | LC_ALL=C sort; }
equal "what the DLL needs" "KERNEL32.dll msvcrt.dll" "$(needs "$dll")"
equal "what it exports" "$(nm -D --defined-only "$native/lib/libdotclock.so" | sed 's/.* //' | sort)" \
    "$($host-objdump -p "$dll" | sed -n '/Name Pointer\] Table/,/^$/s/.*[0-9]\] //p' | sort)"

# Debian's GCC is patched to avoid aligned vector moves, so running the kernels cannot show this.
make -C "$builddir" -n -W "$srcdir/devices/render/kernel_avx2.c" V=1 >commands
prints 'muse-unaligned-vector-move.*kernel_avx2\.c' cat commands

strict="-O1 -Wall -Wextra -Wpedantic -Wconversion -Werror"
flags=$(PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig pkg-config --define-prefix --cflags --libs dotclock)
mkdir shared static && cp "$dll" shared
for source in "$prefix/share/doc/dotclock/examples/embed.c" "$srcdir/tests/package/machine.c"; do
    program=$(basename "$source" .c).exe
    succeeds $host-gcc $strict "$source" $flags -o shared/$program
    equal "what $program needs" "KERNEL32.dll ${dll##*/} msvcrt.dll" "$(needs shared/$program)"
    succeeds $host-gcc $strict -static "$source" $flags -o static/$program
    equal "what $program needs, static" "KERNEL32.dll msvcrt.dll" "$(needs static/$program)"
done
succeeds cc $strict -I"$native/include" "$srcdir/tests/package/machine.c" "$native/lib/libdotclock.a" -o machine
cmake_builds C "$srcdir/docs/examples/embed.c" -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=$host-gcc \
    -DCMAKE_PREFIX_PATH="$prefix"
equal "what CMake found" "$dll $prefix/include" "$(cat cmake-build/found)"

example_in "$prefix/share/dotclock/dropin/am81c458.h" >dropin.c
succeeds $host-gcc $strict -include windows.h -I"$prefix/share/dotclock/dropin" dropin.c -o dropin.exe

wait
succeeds wine64 dropin.exe
for program in shared/embed.exe static/embed.exe cmake-build/user.exe; do
    equal $program "$embed_prints" "$(on_windows $program)"
done
for kernel in scalar avx2 vbmi; do
    export DOTCLOCK_SIMD=$kernel
    prints '^refusal: ' ./machine
    grep -qx "kernel: $kernel" out || echo "this processor lacks the $kernel kernel"
    for program in shared/machine.exe static/machine.exe; do
        equal "$program, $kernel" "$(cat out)" "$(on_windows $program)"
    done
done

succeeds make -C "$builddir" uninstall DESTDIR="$scratch/staged"
equal "files left by uninstalling" 0 "$(find staged ! -type d | wc -l)"
finish
