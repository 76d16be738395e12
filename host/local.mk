HOST_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/host -D_XOPEN_SOURCE=700 $(HOST_CFLAGS) \
    -DDOTCLOCK_BINDIR='"$(bindir)"' -DDOTCLOCK_DATADIR='"$(pkgdatadir)"' \
    -DDOTCLOCK_MODULEDIR='"$(pkglibdir)"'

if HOST
# All of the program but its front ends, which the benchmark and the fuzz targets use too. Only
# programs link it, so the tag spares compiling each file a second time.
noinst_LTLIBRARIES += libhost.la
libhost_la_CPPFLAGS = $(HOST_CPPFLAGS) $(FREETYPE_CFLAGS)
libhost_la_LIBADD = libdevices.la $(HOST_LIBS) $(FREETYPE_LIBS) $(GIFLIB_LIBS)
libhost_la_LDFLAGS = -static
libhost_la_LIBTOOLFLAGS = --tag=disable-shared
libhost_la_SOURCES =
include host/console/local.mk
include host/debug/local.mk
include host/board/local.mk
include host/formats/local.mk
if FREETYPE
libhost_la_CPPFLAGS += -DHAVE_FREETYPE
endif
if GIFLIB
libhost_la_CPPFLAGS += -DHAVE_GIFLIB
endif

bin_PROGRAMS = dotclock
dotclock_CPPFLAGS = $(HOST_CPPFLAGS) $(SDL_CFLAGS)
dotclock_LDADD = libhost.la $(SDL_LIBS)
dotclock_LDFLAGS = -export-dynamic
dotclock_SOURCES = \
    host/cli/complain.c host/cli/complain.h host/cli/info.c host/cli/list.c host/cli/main.c \
    host/cli/option.c host/cli/option.h host/cli/pins.c host/cli/program.h host/cli/run.c \
    host/cli/info_timing.c host/cli/info_timing.h host/cli/progress.c host/cli/progress.h \
    host/cli/replay.c host/cli/replay.h host/cli/replay_options.c host/cli/replay_report.c \
    host/cli/signals.c host/cli/signals.h
include host/ui/local.mk

# Tells the program in the build tree where the boards are.
noinst_DATA += dotclock-uninstalled
CLEANFILES += dotclock-uninstalled
dotclock-uninstalled: Makefile
	$(AM_V_GEN)echo '$(abs_srcdir)/roms' >$@

dist_man_MANS = host/dotclock.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = host/completion/dotclock
endif
