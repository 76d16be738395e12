# The library's sources. devices/install.mk makes the installed library of them.
pkginclude_HEADERS = \
    devices/include/dotclock/am8052.h devices/include/dotclock/analog.h \
    devices/include/dotclock/base.h devices/include/dotclock/bench.h \
    devices/include/dotclock/bus.h devices/include/dotclock/clock.h \
    devices/include/dotclock/corner.h devices/include/dotclock/dac.h \
    devices/include/dotclock/device.h devices/include/dotclock/glue.h \
    devices/include/dotclock/lut.h devices/include/dotclock/machine.h \
    devices/include/dotclock/processor.h \
    devices/include/dotclock/raster.h devices/include/dotclock/screen.h \
    devices/include/dotclock/state.h devices/include/dotclock/terminal.h \
    devices/include/dotclock/timing.h \
    devices/include/dotclock/trace.h devices/include/dotclock/video.h

# The chips without their classes, and all that they need. The drop-in headers are made of these.
noinst_LTLIBRARIES += libchips.la
libchips_la_CPPFLAGS = $(AM_CPPFLAGS)
libchips_la_SOURCES = \
    devices/core/base.c devices/core/member.c devices/core/mode.c \
    devices/render/avx2.h devices/render/kernel.h devices/render/kernel_avx2.c \
    devices/render/kernel_neon.c devices/render/kernel_scalar.c \
    devices/render/kernel_vbmi.c devices/render/lut.c devices/render/simd.c \
    devices/render/simd.h devices/render/span.c \
    devices/chips/saved.c devices/chips/saved.h
AM_CPPFLAGS += $(VECTOR_CPPFLAGS)

# Buses, time, state and the device classes.
noinst_LTLIBRARIES += libframework.la
libframework_la_SOURCES = \
    devices/bench/analog.c devices/bench/bench.c devices/bench/checks.c devices/bench/compare.c \
    devices/bench/inputs.c devices/bench/monitor.c devices/bench/monitor.h devices/bench/outputs.c \
    devices/bench/parts.h devices/bench/queue.h devices/bench/reads.c devices/bench/setup.c \
    devices/bench/supply.c devices/bench/trace.c devices/bench/video.c \
    devices/builtin.c \
    devices/cards/card.h devices/cards/cgfour.c devices/cards/cgfour_a.c \
    devices/cards/cgfour_planes.c devices/cards/cgfour_planes.h devices/cards/cgthree.c \
    devices/cards/luna.c devices/cards/luna_bus.c devices/cards/luna_state.h \
    devices/chips/dac.c \
    devices/core/bus.c devices/core/chain.c devices/core/class.c devices/core/clock.c \
    devices/core/core.h devices/core/field.c devices/core/goal.c devices/core/items.c \
    devices/core/items.h devices/core/line.c devices/core/machine.c devices/core/port.c \
    devices/core/raster.c devices/core/rules.c devices/core/schedule.c devices/core/setting.c \
    devices/core/state.c devices/core/table.c devices/core/table.h \
    devices/crtc/am8052.c devices/crtc/am8052_state.h devices/crtc/am8052_text.c \
    devices/crtc/am8052_review.c devices/crtc/am8052_read.c \
    devices/glue/bank.c devices/glue/blitter.c devices/glue/blitter_engine.c \
    devices/glue/blitter_state.h devices/glue/framebuffer.c devices/glue/keyboard.c \
    devices/glue/memory.c devices/glue/memory.h devices/glue/serial.c \
    devices/render/planar.c devices/render/planar.h devices/render/planar_avx2.c \
    devices/render/planar_neon.c devices/render/screen.c

# The chip families, in the order of `dotclock list`. A new one adds its line here.
families =
include devices/chips/am8151a/local.mk
include devices/chips/am8159/local.mk
include devices/chips/am81c458/local.mk
include devices/chips/ne5150/local.mk
include devices/chips/am8152/local.mk

CLEANFILES += chip-classes.h
EXTRA_DIST += devices/chips/list-classes
chip-classes.h: devices/chips/list-classes $(pkginclude_HEADERS) Makefile
	$(AM_V_GEN)$(SHELL) $(srcdir)/devices/chips/list-classes $(srcdir)/devices $(families) >$@.new
	$(AM_V_at)mv $@.new $@
# Named through a variable, so that automake still writes the rule that compiles it.
builtin_object = devices/builtin.lo
$(builtin_object): chip-classes.h

# Each family as one header.
dropindir = $(pkgdatadir)/dropin
nodist_dropin_DATA = $(families:%=dropin/%.h)
CLEANFILES += $(nodist_dropin_DATA)
EXTRA_DIST += devices/dropin/join.awk devices/dropin/template
$(nodist_dropin_DATA): devices/dropin/join.awk devices/dropin/template COPYING \
        $(pkginclude_HEADERS) $(libchips_la_SOURCES)
	$(AM_V_at)$(MKDIR_P) dropin
	$(AM_V_GEN)$(AWK) -f $(srcdir)/devices/dropin/join.awk $(srcdir) `basename $@ .h` \
	    $(libchips_la_SOURCES) >$@.new
	$(AM_V_at)mv $@.new $@

# The program and the tests link these objects directly, so they run from the build tree as they are.
noinst_LTLIBRARIES += libdevices.la
libdevices_la_SOURCES =
libdevices_la_LIBADD = libframework.la libchips.la
