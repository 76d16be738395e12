# What the tests of installed copies share.
. "$srcdir/tests/program/harness.sh"
unset LD_LIBRARY_PATH
embed_prints="top 0080ff, bottom ef80ff"

# cmake_builds LANGUAGE SOURCE OPTION...: builds cmake-build/user. The file cmake-build/found then names
# the library and the include folder that it used.
cmake_builds() {
    language=$1 source=$2
    shift 2
    rm -rf cmake-build
    succeeds cmake -Werror=dev -Werror=deprecated -S "$srcdir/tests/package" -B cmake-build \
        -DLANGUAGE="$language" -DSOURCE="$source" "$@"
    succeeds cmake --build cmake-build
}

# cmake_users LIBRARY INCLUDEDIR OPTION...: a C and a C++ project find those, and run where they were built.
cmake_users() {
    expected="$1 $2"
    shift 2
    cmake_builds C "$srcdir/docs/examples/embed.c" "$@"
    equal "what CMake found" "$expected" "$(cat cmake-build/found)"
    equal "embed.c, by CMake" "$embed_prints" "$(result cmake-build/user)"
    cmake_builds CXX "$srcdir/docs/examples/mame-style.cpp" "$@"
    equal "mame-style.cpp, by CMake" "entry 108f: blinking 0077ff, restored ff8800" "$(result cmake-build/user)"
}

# cmake_finds FOLDER REQUEST OPTION...: prints the folder of headers, if the package in FOLDER is accepted.
# If not, it prints "refused", and CMake's reason is in the file `reason`.
cmake_finds() {
    rm -rf finder && mkdir finder
    cat >finder/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.19)
project(finder NONE)
find_package(dotclock $2 PATHS "$1" NO_DEFAULT_PATH)
set(answer refused)
if(dotclock_FOUND)
    get_target_property(answer dotclock::dotclock INTERFACE_INCLUDE_DIRECTORIES)
endif()
file(WRITE answer "\${answer}")
END
    shift 2
    cmake -S finder -B finder/build "$@" >reason 2>&1 && cat finder/answer
}

soname_of() { LC_ALL=C readelf -d "$1" | sed -n 's/.*soname: \[\(.*\)\]/\1/p'; }

# example_in HEADER: a program made of the example in a drop-in header's opening comment. It returns 0 if
# what the example's last comment says is true.
example_in() {
    printf '#define DCK_IMPLEMENTATION\n#include "%s"\nint main(void) {\n' "${1##*/}"
    sed -n '/^ \* Example:/,/\/\/ rgb/s/^ \*     //p' "$1" | sed '$s|// \(.*\)|return !(\1);|'
    echo '}'
}
