# The installed library, the Z80 module, and what lets other builds find them.
pkgconfig_DATA = dotclock.pc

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
