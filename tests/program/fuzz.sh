# The fuzz targets, quickly: seeded mutations of their starting inputs. They earn their keep under
# the sanitizers.
. "$srcdir/tests/program/harness.sh"

succeeds sh "$srcdir/tests/fuzz/make-seeds" "$srcdir" "$DOTCLOCK"
for case in script:30 board:150 vectors:300 records:500 palette:300 font:500 picture:100 state:60 bus:6 \
    capture:60 symbols:300; do
    succeeds env DOTCLOCK_FUZZ="${case%:*}" "$builddir/dotclock-mutate" "${case#*:}" "${case%:*}"/*
done
finish
