TESTS =
check_PROGRAMS =
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = \
    srcdir='$(abs_srcdir)' builddir='$(abs_builddir)' CC='$(CC)' CFLAGS='$(CFLAGS)' \
    with_sdl=$(with_sdl) with_freetype=$(with_freetype); \
    export srcdir builddir CC CFLAGS with_sdl with_freetype;

if CHECK
TESTS += tests/library-suites
check_PROGRAMS += tests/library-suites
tests_library_suites_CPPFLAGS = $(AM_CPPFLAGS) $(CHECK_CFLAGS) -D_XOPEN_SOURCE=700 \
    -DTEST_DATA='"$(abs_srcdir)/tests/data"'
tests_library_suites_LDADD = libdevices.la $(CHECK_LIBS) -lpthread
tests_library_suites_SOURCES = \
    tests/library/am8151a.c tests/library/am8152.c tests/library/am8159.c \
    tests/library/am81c458.c tests/library/bus.c tests/library/core.c tests/library/faces.c \
    tests/library/glue.c tests/library/kernels.c tests/library/main.c tests/library/ne5150.c \
    tests/library/random.h tests/library/raster.c tests/library/rig.c tests/library/rig.h \
    tests/library/state.c tests/library/text.c tests/library/threads.c tests/library/traffic.c \
    tests/library/traffic.h
tests_library_suites_SOURCES += \
    tests/library/cards.c tests/library/classes.c tests/library/colors.c tests/library/crtc.c \
    tests/library/limits.c tests/library/memory.c tests/library/modes.c tests/library/named_pin.h \
    tests/library/state_format.c tests/library/strobes.c tests/library/suites.h \
    tests/library/callbacks.c tests/library/cuts.c tests/library/plain.c \
    tests/library/random_board.c tests/library/random_board.h tests/library/timing.c
if Z80
tests_library_suites_CPPFLAGS += -DHAVE_Z80
tests_library_suites_SOURCES += tests/library/z80.c $(dck_z80_la_SOURCES)
tests_library_suites_LDADD += -lz80ex
endif
endif

program_tests = \
    tests/program/boards.sh tests/program/console.sh tests/program/firmware.sh \
    tests/program/formats.sh tests/program/frames.sh tests/program/fuzz.sh tests/program/pins.sh \
    tests/program/plugin.sh tests/program/resaved.sh tests/program/states.sh \
    tests/program/truth.sh tests/program/who-wins.sh \
    tests/program/window.sh tests/program/window-keys.sh tests/program/window-scripts.sh
EXTRA_DIST += $(program_tests) tests/program/window-harness.sh tests/program/sdl-faults.c \
    tests/program/harness.sh tests/installed.sh tests/frames/cad.poke \
    tests/frames/cgfour-card.poke tests/frames/cgfour.poke tests/frames/cgthree.poke \
    tests/frames/imaging.poke tests/frames/micro.poke tests/frames/text-example.poke \
    tests/frames/truecolor.poke tests/frames/workstation-bare.poke tests/data/rig-v1.state \
    tests/data/terminal-v1.state tests/bench/compare-mame tests/bench/inputs \
    tests/bench/mame-bench tests/bench/mame-bench.lua tests/fuzz/run tests/fuzz/make-seeds
EXTRA_DIST += tests/promises.sh tests/data/replay.awk tests/data/release-0.1.0

if HOST
TESTS += $(program_tests)

# These are in the top directory, where they find the boards as the program does.
EXTRA_PROGRAMS = dotclock-bench
dotclock_bench_SOURCES = tests/bench/benchmark.c
dotclock_bench_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_bench_LDADD = libhost.la
dotclock_bench_LDFLAGS = -export-dynamic
CLEANFILES += $(EXTRA_PROGRAMS)

bench: all dotclock-bench$(EXEEXT)
	./dotclock-bench$(EXEEXT)

# The fuzz targets, under a seeded driver of our own for `make check` ...
check_PROGRAMS += dotclock-mutate
dotclock_mutate_SOURCES = tests/fuzz/targets.c tests/fuzz/targets.h tests/fuzz/mutate.c
dotclock_mutate_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_mutate_LDADD = libhost.la
dotclock_mutate_LDFLAGS = -export-dynamic

# ... and under libFuzzer, in a tree that tests/fuzz/run configures for clang.
EXTRA_PROGRAMS += dotclock-fuzz
dotclock_fuzz_SOURCES = tests/fuzz/targets.c tests/fuzz/targets.h
dotclock_fuzz_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_fuzz_LDADD = libhost.la
dotclock_fuzz_LDFLAGS = -export-dynamic -XCClinker -fsanitize=fuzzer

FUZZ_SECONDS = 600
fuzz: distdir
	$(SHELL) $(srcdir)/tests/fuzz/run $(distdir) $(FUZZ_SECONDS) $(FUZZ_TARGETS)
endif

.PHONY: bench fuzz
