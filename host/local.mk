HOST_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/host -D_XOPEN_SOURCE=700 $(HOST_CFLAGS) \
    -DDOTCLOCK_BINDIR='"$(bindir)"' -DDOTCLOCK_DATADIR='"$(pkgdatadir)"' \
    -DDOTCLOCK_MODULEDIR='"$(pkglibdir)"'

if HOST
# All of the program but its front ends, which the benchmark and the fuzz targets use too.
noinst_LTLIBRARIES += libhost.la
libhost_la_CPPFLAGS = $(HOST_CPPFLAGS) $(FREETYPE_CFLAGS)
libhost_la_LIBADD = libdevices.la $(HOST_LIBS) $(FREETYPE_LIBS)
libhost_la_LDFLAGS = -static
libhost_la_SOURCES = \
    host/board/access.c host/board/access.h host/board/board.c host/board/board.h \
    host/board/boardfile.c host/board/boardfile.h host/board/build.c host/board/build.h \
    host/board/catalog.c host/board/catalog.h host/board/colors.c host/board/colors.h \
    host/board/contents.c host/board/lone.c host/board/map.c host/board/names.c host/board/names.h \
    host/board/notes.c host/board/notes.h host/board/pixels.c host/board/pixels.h \
    host/board/recording.c host/board/recording.h host/board/restore.c host/board/scope.c \
    host/board/scope.h host/board/twin.c host/board/twin.h \
    host/console/client.c host/console/client.h \
    host/console/cmd_bus.c host/console/cmd_debug.c host/console/cmd_device.c \
    host/console/cmd_frame.c host/console/cmd_picture.c host/console/cmd_run.c \
    host/console/cmd_session.c host/console/command.c host/console/command.h \
    host/console/complete.c host/console/console.c host/console/console.h \
    host/console/interpreter.c host/console/listener.c host/console/listener.h \
    host/console/plan.h host/console/plot.c host/console/plot.h \
    host/console/plot_detail.c host/console/plot_parts.h host/console/server.c \
    host/console/server.h \
    host/formats/bench_vcd.c host/formats/bench_vcd.h host/formats/capture.c \
    host/formats/capture.h host/formats/capture_csv.c host/formats/capture_csv.h \
    host/formats/capture_csv_header.c host/formats/capture_csv_times.c \
    host/formats/capture_input.c host/formats/capture_input.h host/formats/capture_reader.h \
    host/formats/capture_vcd.c host/formats/capture_vcd.h host/formats/capture_vcd_header.c \
    host/formats/columns.c host/formats/columns.h host/formats/csv.c host/formats/csv.h \
    host/formats/decimal.c host/formats/decimal.h host/formats/file.c host/formats/file.h \
    host/formats/firmware.c host/formats/firmware.h host/formats/font.c host/formats/font.h \
    host/formats/font_face.c host/formats/font_face.h host/formats/font_freetype.c \
    host/formats/matching.c host/formats/matching.h host/formats/matching_maps.c \
    host/formats/matching_report.c host/formats/number.c host/formats/number.h \
    host/formats/paint.c host/formats/paint.h host/formats/palette.c host/formats/palette.h \
    host/formats/palette_binary.c host/formats/palette_binary.h host/formats/picture.c \
    host/formats/picture.h host/formats/pin_names.c host/formats/pin_names.h \
    host/formats/quantize.c host/formats/quantize.h host/formats/records.c host/formats/records.h \
    host/formats/scopes.c host/formats/scopes.h host/formats/signature.c host/formats/signature.h \
    host/formats/sigrok.c host/formats/sigrok.h host/formats/suggest.c host/formats/suggest.h \
    host/formats/text.c host/formats/text.h host/formats/vcd.c host/formats/vcd.h \
    host/formats/vectors.c host/formats/vectors.h host/formats/vectors_header.c \
    host/formats/vectors_line.c host/formats/wall_clock.h
if FREETYPE
libhost_la_CPPFLAGS += -DHAVE_FREETYPE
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
    host/cli/signals.c host/cli/signals.h \
    host/ui/window.h
if SDL
dotclock_SOURCES += \
    host/ui/bars.c host/ui/commands.c host/ui/drop.c host/ui/editor.c host/ui/events.c \
    host/ui/inspector.c host/ui/keyboard.c host/ui/log.c host/ui/no_signal.c host/ui/pace.c \
    host/ui/paste.c host/ui/prompt.c host/ui/scope_panel.c host/ui/swatches.c host/ui/texture.c \
    host/ui/ui.h host/ui/display.c host/ui/view.c host/ui/viewer.c host/ui/window.c
else
dotclock_SOURCES += host/ui/no_window.c
endif

# Tells the program in the build tree where the boards are.
noinst_DATA += dotclock-uninstalled
CLEANFILES += dotclock-uninstalled
dotclock-uninstalled: Makefile
	$(AM_V_GEN)echo '$(abs_srcdir)/roms' >$@

dist_man_MANS = host/dotclock.1
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = host/completion/dotclock
endif
