# What other programs load.
if MAME
mamedir = $(pkgdatadir)/mame/dotclock
dist_mame_DATA = \
    host/bridges/mame/init.lua host/bridges/mame/link.lua host/bridges/mame/map.lua \
    host/bridges/mame/plugin.json host/bridges/mame/range.lua
endif

verilogdir = $(pkgdatadir)/verilog
EXTRA_DIST += host/bridges/verilog/module.v.in

if VERILOG
pkgconfig_DATA += dotclock-hdl.pc

# Each bridge holds its own copy of the chips, so a simulator has one file to find.
noinst_LTLIBRARIES += libhdl.la
libhdl_la_CPPFLAGS = $(HOST_CPPFLAGS)
libhdl_la_LIBADD = libdevices.la $(HOST_LIBS)
libhdl_la_SOURCES = \
    host/bridges/verilog/frames.c host/bridges/verilog/hdl.h host/bridges/verilog/instance.c \
    host/bridges/verilog/instance.h host/bridges/verilog/parameters.c \
    host/formats/file.c host/formats/picture.c host/formats/signature.c

noinst_PROGRAMS = dotclock-verilog
dotclock_verilog_SOURCES = host/bridges/verilog/generate.c host/bridges/verilog/ports.h
dotclock_verilog_CPPFLAGS = $(HOST_CPPFLAGS)
dotclock_verilog_LDADD = libhdl.la

# Only the generator knows the modules' names.
noinst_DATA += verilog/stamp
CLEANFILES += verilog/stamp verilog/*.v
verilog/stamp: dotclock-verilog$(EXEEXT) host/bridges/verilog/module.v.in
	$(AM_V_at)$(MKDIR_P) verilog && rm -f verilog/*.v
	$(AM_V_GEN)./dotclock-verilog$(EXEEXT) $(srcdir)/host/bridges/verilog/module.v.in verilog
	$(AM_V_at)touch $@

install-data-hook: verilog/stamp
	$(MKDIR_P) '$(DESTDIR)$(verilogdir)'
	$(INSTALL_DATA) verilog/*.v '$(DESTDIR)$(verilogdir)'
endif

.PHONY: uninstall-verilog
uninstall-verilog:
	rm -f '$(DESTDIR)$(verilogdir)'/*.v

if DPI
lib_LTLIBRARIES += libdotclock-hdl.la
libdotclock_hdl_la_SOURCES =
libdotclock_hdl_la_LIBADD = libhdl.la
libdotclock_hdl_la_LDFLAGS = -shared -version-info 0:0:0 -export-symbols-regex '^dotclock_hdl_'
endif

if VPI
pkglib_LTLIBRARIES += dotclock.la
dotclock_la_SOURCES = host/bridges/verilog/vpi.c
dotclock_la_CPPFLAGS = $(HOST_CPPFLAGS) $(VPI_CFLAGS)
dotclock_la_LIBADD = libhdl.la
dotclock_la_LDFLAGS = -module -avoid-version -shared -shrext .vpi \
    -export-symbols-regex '^vlog_startup_routines$$'
endif
