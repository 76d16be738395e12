TESTS = tests/layers.sh
check_PROGRAMS =
TEST_EXTENSIONS = .sh
SH_LOG_COMPILER = $(SHELL)
AM_TESTS_ENVIRONMENT = \
    srcdir='$(abs_srcdir)' builddir='$(abs_builddir)' CC='$(CC)' CFLAGS='$(CFLAGS)' \
    with_sdl=$(with_sdl) with_freetype=$(with_freetype) with_giflib=$(with_giflib); \
    export srcdir builddir CC CFLAGS with_sdl with_freetype with_giflib;

# Every drop-in header in one file, which then stands in for libchips. It gets no -I, so it cannot
# reach the library's headers.
ARFLAGS = cr
check_LIBRARIES = tests/libdropin.a
nodist_tests_libdropin_a_SOURCES = dropin/all.c
tests_libdropin_a_CPPFLAGS =
if !SIMD
tests_libdropin_a_CPPFLAGS += -DDCK_NO_SIMD
endif
CLEANFILES += dropin/all.c
dropin/all.c: $(nodist_dropin_DATA)
	$(AM_V_GEN){ echo '#define DCK_IMPLEMENTATION'; printf '#include "%s.h"\n' $(families); } >$@

if CHECK
suite_flags = $(AM_CPPFLAGS) $(CHECK_CFLAGS) -D_XOPEN_SOURCE=700 \
    -DTEST_DATA='"$(abs_srcdir)/tests/data"'
suite_libs = $(CHECK_LIBS) -lpthread

check_LIBRARIES += tests/libsuites.a
tests_libsuites_a_CPPFLAGS = $(suite_flags)
tests_libsuites_a_SOURCES = \
    tests/library/ac_am8151a.c tests/library/ac_am8152.c tests/library/ac_am8159.c \
    tests/library/ac_am81c458.c tests/library/ac_cases.h tests/library/ac_ne5150.c \
    tests/library/ac_rows.c tests/library/ac_shapes.c tests/library/am8151a.c \
    tests/library/am8152.c tests/library/am8159.c tests/library/am81c458.c tests/library/analog.c \
    tests/library/any_chip.c tests/library/any_chip.h tests/library/bus.c \
    tests/library/callbacks.c tests/library/cards.c tests/library/classes.c tests/library/colors.c \
    tests/library/core.c tests/library/corners.c tests/library/crtc.c tests/library/cuts.c \
    tests/library/dacs.c tests/library/doubts.c tests/library/edges.c tests/library/faces.c \
    tests/library/glue.c tests/library/kernels.c tests/library/limits.c tests/library/memory.c \
    tests/library/chip_kernels.c tests/library/luna.c tests/library/planar.c tests/library/simd.h \
    tests/library/modes.c tests/library/monitor.c tests/library/named_pin.h tests/library/ne5150.c \
    tests/library/on_bench.c tests/library/on_bench.h tests/library/plain.c tests/library/random.h \
    tests/library/random_board.c tests/library/random_board.h tests/library/raster.c \
    tests/library/rig.c tests/library/rig.h tests/library/saved.c tests/library/serial.c \
    tests/library/state.c \
    tests/library/state_format.c tests/library/strobes.c tests/library/suites.h \
    tests/library/text.c tests/library/threads.c tests/library/timing.c tests/library/traces.c \
    tests/library/traffic.c tests/library/traffic.h tests/library/unknown.c \
    tests/library/waveform.c tests/library/waveform.h
if Z80
suite_flags += -DHAVE_Z80
suite_libs += -lz80ex -lz80ex_dasm
tests_libsuites_a_SOURCES += tests/library/z80.c tests/library/z80_oracle.c $(dck_z80_la_SOURCES)
endif

TESTS += tests/library-suites tests/dropin-suites
check_PROGRAMS += tests/library-suites tests/dropin-suites
tests_library_suites_SOURCES = tests/library/main.c
tests_library_suites_CPPFLAGS = $(suite_flags)
tests_library_suites_LDADD = tests/libsuites.a libdevices.la $(suite_libs)
tests_dropin_suites_SOURCES = tests/library/main.c
tests_dropin_suites_CPPFLAGS = $(suite_flags) -DCHIPS_ONLY
tests_dropin_suites_LDADD = tests/libsuites.a libframework.la tests/libdropin.a $(suite_libs)
endif

program_tests = \
    tests/program/analog.sh tests/program/boards.sh tests/program/captures.sh \
    tests/program/cards.sh \
    tests/program/console.sh tests/program/debugger.sh tests/program/rewind.sh \
    tests/program/firmware.sh \
    tests/program/formats.sh tests/program/frames.sh tests/program/fuzz.sh tests/program/pins.sh \
    tests/program/kit.sh tests/program/plugin.sh tests/program/record.sh tests/program/resaved.sh tests/program/socket.sh \
    tests/program/states.sh \
    tests/program/replay.sh tests/program/traces.sh tests/program/truth.sh tests/program/who-wins.sh \
    tests/program/vt.sh tests/program/vt-serial.sh tests/program/window-terminal.sh \
    tests/program/window.sh tests/program/window-keys.sh tests/program/window-scripts.sh \
    tests/program/window-socket.sh tests/program/window-mouse.sh \
    tests/program/window-debug.sh tests/program/warnings.sh
EXTRA_DIST += $(program_tests) tests/program/window-harness.sh tests/program/sdl-faults.c \
    tests/program/harness.sh tests/installed.sh tests/frames/cad.poke \
    tests/frames/cgfour-card.poke tests/frames/cgfour.poke tests/frames/cgthree.poke \
    tests/frames/cgfour-a-card.poke tests/frames/cgfour-a.poke tests/frames/cgfour-sun4.poke \
    tests/frames/luna-card.poke tests/frames/luna.poke \
    tests/frames/imaging.poke tests/frames/micro.poke tests/frames/text-example.poke \
    tests/frames/truecolor.poke tests/frames/workstation-bare.poke tests/data/rig-v1.state \
    tests/data/terminal-v1.state tests/bench/bridges tests/bench/compare-dropin \
    tests/bench/compare-release tests/bench/compare-vcd2fst tests/bench/race.sh \
    tests/bench/compare-mame tests/bench/inputs tests/bench/mame-bench tests/bench/mame-bench.lua tests/fuzz/run tests/fuzz/make-seeds
EXTRA_DIST += tests/layers.sh tests/package/walk.sh
EXTRA_DIST += tests/program/lettering.sh tests/program/ask.py tests/program/clients.py
EXTRA_DIST += \
    tests/peers/chips.v tests/peers/harness.cpp tests/peers/harness.sh tests/peers/mame.sh tests/peers/palette.v \
    tests/peers/script/init.lua tests/peers/script/plugin.json tests/peers/simulators.sh \
    tests/peers/test_card.py tests/peers/verilog.sh tests/peers/zexall.py
EXTRA_DIST += tests/promises.sh tests/data/replay.awk tests/data/release-0.1.0 tests/data/chips-1 \
    tests/data/chips-2

if HOST
TESTS += $(program_tests)

# These are in the top directory, where they find the boards as the program does.
EXTRA_PROGRAMS = dotclock-bench
dotclock_bench_SOURCES = tests/bench/benchmark.c tests/bench/rate.h
dotclock_bench_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_bench_LDADD = libhost.la
dotclock_bench_LDFLAGS = -export-dynamic
CLEANFILES += $(EXTRA_PROGRAMS)

EXTRA_PROGRAMS += dotclock-bench-library dotclock-bench-dropin
dotclock_bench_library_SOURCES = tests/bench/chips.c
dotclock_bench_library_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_bench_library_LDADD = libchips.la
dotclock_bench_dropin_SOURCES = tests/bench/chips.c
dotclock_bench_dropin_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_bench_dropin_LDADD = tests/libdropin.a

EXTRA_PROGRAMS += dotclock-bench-debugger
dotclock_bench_debugger_SOURCES = tests/bench/debugger.c
dotclock_bench_debugger_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_bench_debugger_LDADD = libhost.la
dotclock_bench_debugger_LDFLAGS = -export-dynamic

EXTRA_PROGRAMS += dotclock-bench-socket
dotclock_bench_socket_SOURCES = tests/bench/socket.c
dotclock_bench_socket_CPPFLAGS = $(HOST_CPPFLAGS)

bench: all dotclock-bench$(EXEEXT) dotclock-bench-library$(EXEEXT) dotclock-bench-dropin$(EXEEXT) \
        dotclock-bench-socket$(EXEEXT) dotclock-bench-debugger$(EXEEXT)
	./dotclock-bench$(EXEEXT)
	./dotclock-bench-debugger$(EXEEXT)
	./dotclock-bench-socket$(EXEEXT) ./dotclock$(EXEEXT) --headless
	$(SHELL) $(srcdir)/tests/bench/compare-dropin .
	@if command -v vcd2fst >/dev/null && command -v convert >/dev/null; \
	then $(srcdir)/tests/bench/compare-vcd2fst .; \
	else echo "left out: replay against vcd2fst, which needs GTKWave and ImageMagick"; fi
	@if PATH=$$PATH:/usr/games command -v mame >/dev/null; then $(srcdir)/tests/bench/compare-mame .; \
	else echo "left out: the comparison with MAME, which needs it"; fi

bench-release: all
	$(srcdir)/tests/bench/compare-release .

check_PROGRAMS += dotclock-list-changes
dotclock_list_changes_SOURCES = tests/program/list-changes.c
dotclock_list_changes_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_list_changes_LDADD = libhost.la

check_PROGRAMS += dotclock-list-writes
dotclock_list_writes_SOURCES = tests/program/list-writes.c
dotclock_list_writes_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_list_writes_LDADD = libhost.la
dotclock_list_writes_LDFLAGS = -export-dynamic

if VTERM
check_PROGRAMS += dotclock-vt-oracle
dotclock_vt_oracle_SOURCES = \
    tests/program/vt-oracle.c tests/program/vt-random.c tests/program/vt-random.h
dotclock_vt_oracle_CPPFLAGS = $(HOST_CPPFLAGS) $(VTERM_CFLAGS)
dotclock_vt_oracle_LDADD = libhost.la $(VTERM_LIBS)
dotclock_vt_oracle_LDFLAGS = -export-dynamic
endif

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

.PHONY: bench bench-release fuzz

distclean-local:
	rm -rf release
