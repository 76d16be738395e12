# Follows docs/adding-a-chip.md to the letter in a copy of the source, and tries the chip.
DOTCLOCK=./dotclock
. "$srcdir/tests/package/harness.sh"
have git autoreconf g++ || finish
page=$srcdir/docs/adding-a-chip.md

mkdir source && (cd "$srcdir" && git ls-files -z | xargs -0 tar -cf -) | tar -xf - -C source
mkdir source/devices/chips/pal16

# A path alone on its line names the file that the next block of code is.
awk '/^`devices\/[^ ]*`$/ { gsub(/`/, ""); file = "source/" $0; next }
    /^```$/ { file = ""; inside = 0 }
    inside && file { print >file }
    /^```./ { inside = 1 }' "$page"
equal "the folder" "chip.c device.c local.mk save.c" "$(ls source/devices/chips/pal16)"
line=$(grep '^include devices/chips/' "$page")
awk -v line="$line" '{ print } /^families =$/ { print line }' "$srcdir/devices/local.mk" >source/devices/local.mk

builds() (
    cd source && autoreconf -fi &&
        ./configure --disable-static --disable-simd --without-sdl --without-z80ex --without-sdcc --without-freetype &&
        make -j"$(nproc)" CFLAGS='-O0 -Wconversion -Werror'
)
succeeds builds

cd source
prints '^  pal16 ' ./dotclock list
commands=$(sed -n '/^```sh$/,/^```$/{/^```/!p;}' "$page")
for engine in span pin; do
    equal "the page's commands, $engine" ffaa00 "$(result eval "$commands --engine $engine")"
done
prints 'millivolts +R 700  G 467  B 0$' eval "$commands -e 'probe 0 0'"
succeeds eval "$commands -e 'palette set 0 0x50b0ff' -e 'save chip.state'"
equal "its state" 55aaff "$(result headless pal16.ini -e 'restore chip.state' -e 'run 1 frames' -e 'pixel 0 0')"
succeeds verilator --lint-only --timing -Wall verilog/pal16.v
cd ..

cp source/dropin/pal16.h .
example_in pal16.h >example.c
succeeds g++ -std=c++17 -Wall -Wextra -Wpedantic -Werror -x c++ example.c -o example && succeeds ./example
finish
