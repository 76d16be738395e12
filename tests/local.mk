if HOST
# In the top directory, where it finds the boards as the program does.
EXTRA_PROGRAMS = dotclock-bench
dotclock_bench_SOURCES = tests/bench/benchmark.c
dotclock_bench_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_bench_LDADD = libhost.la
dotclock_bench_LDFLAGS = -export-dynamic
CLEANFILES += dotclock-bench$(EXEEXT)

bench: all dotclock-bench$(EXEEXT)
	./dotclock-bench$(EXEEXT)
endif
