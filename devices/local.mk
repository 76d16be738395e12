pkginclude_HEADERS = \
    devices/include/dotclock/am8052.h devices/include/dotclock/am8151a.h \
    devices/include/dotclock/am8152.h devices/include/dotclock/am8159.h \
    devices/include/dotclock/am81c458.h devices/include/dotclock/base.h \
    devices/include/dotclock/bus.h devices/include/dotclock/clock.h \
    devices/include/dotclock/device.h devices/include/dotclock/glue.h \
    devices/include/dotclock/lut.h devices/include/dotclock/machine.h \
    devices/include/dotclock/ne5150.h devices/include/dotclock/raster.h \
    devices/include/dotclock/screen.h devices/include/dotclock/state.h \
    devices/include/dotclock/video.h
pkgconfig_DATA = dotclock.pc

# The program and the tests link these objects directly, so they run from the build tree as they are.
noinst_LTLIBRARIES += libdevices.la
libdevices_la_CPPFLAGS = $(AM_CPPFLAGS)
libdevices_la_SOURCES = \
    devices/builtin.c devices/core/base.c devices/core/bus.c devices/core/chain.c \
    devices/core/class.c devices/core/clock.c devices/core/core.h devices/core/field.c \
    devices/core/goal.c devices/core/mode.c \
    devices/core/items.c devices/core/items.h devices/core/line.c devices/core/machine.c \
    devices/core/port.c devices/core/raster.c devices/core/rules.c devices/core/schedule.c \
    devices/core/setting.c devices/render/span.c devices/core/state.c devices/crtc/am8052.c \
    devices/crtc/am8052_state.h devices/crtc/am8052_text.c devices/chips/am8151a/chip.c \
    devices/chips/am8151a/device.c devices/chips/am8152/chip.c devices/chips/am8152/device.c \
    devices/chips/am8159/chip.c devices/chips/am8159/device.c devices/chips/am81c458/chip.c \
    devices/chips/am81c458/device.c devices/chips/dac.h devices/render/kernel.h \
    devices/render/kernel_scalar.c devices/render/lut.c devices/chips/ne5150/chip.c \
    devices/chips/ne5150/device.c devices/render/screen.c devices/glue/bank.c \
    devices/glue/blitter.c devices/glue/blitter_engine.c devices/glue/blitter_state.h \
    devices/cards/cgfour.c devices/cards/cgthree.c \
    devices/glue/framebuffer.c devices/glue/keyboard.c devices/glue/memory.c \
    devices/glue/memory.h
if SIMD
libdevices_la_CPPFLAGS += -DDCK_X86_KERNELS
libdevices_la_SOURCES += devices/render/kernel_avx2.c devices/render/kernel_vbmi.c
endif

lib_LTLIBRARIES += libdotclock.la
libdotclock_la_SOURCES =
libdotclock_la_LIBADD = libdevices.la
libdotclock_la_LDFLAGS = -version-info 2:0:0 -export-symbols-regex '^dck_'

if Z80
moduledir = $(pkglibdir)
module_LTLIBRARIES = dck-z80.la
dck_z80_la_SOURCES = \
    devices/cpu/z80.c devices/cpu/z80_core.c devices/cpu/z80_run.c devices/cpu/z80_state.h
dck_z80_la_LIBADD = -lz80ex
dck_z80_la_LDFLAGS = -module -avoid-version -shared -export-symbols-regex '^dck_plugin$$'
endif
