# A library that was configured with folders of its own. $builddir is its build tree, $prefix, $libdir and
# $includedir are what configure was given, and $kind is the one library that it builds: shared or static.
. "$srcdir/tests/package/harness.sh"
have cmake || finish
staged=$(pwd -P)/staged

succeeds make -C "$builddir" install DESTDIR="$staged"
if [ "$kind" = static ]; then library=libdotclock.a; else library=$(soname_of "$staged$libdir/libdotclock.so"); fi
equal "libtool archives" 0 "$(find staged -name '*.la' | wc -l)"
cmake_users "$staged$libdir/$library" "$staged$includedir" -Ddotclock_DIR="$staged$libdir/cmake/dotclock"

# Another release's library is not this one's to remove.
: >"$staged$libdir/libdotclock.so.0"
succeeds make -C "$builddir" uninstall DESTDIR="$staged"
equal "what uninstalling leaves" "$staged$libdir/libdotclock.so.0" "$(find "$staged" ! -type d)"

# A folder outside the prefix stays where it is.
succeeds make -C "$builddir" install
moved=$(pwd -P)/moved
mv "$prefix" "$moved"
case $includedir in "$prefix"/*) includedir=$moved${includedir#"$prefix"} ;; esac
equal "CMake, in a moved prefix" "$includedir" "$(cmake_finds "$moved${libdir#"$prefix"}/cmake/dotclock" 0.1)"
finish
