# The installed library, the Z80 module, and what lets other builds find them.
pkgconfig_DATA = dotclock.pc

lib_LTLIBRARIES += libdotclock.la
libdotclock_la_SOURCES =
libdotclock_la_LIBADD = libdevices.la
libdotclock_la_LDFLAGS = -version-info 4:0:0 -no-undefined -bindir '$(bindir)' $(exports)
# libtool's description of the library as it is installed.
installed_la = $(objdir)/libdotclock.lai

if WINDOWS
# Windows has no hidden visibility, so the DLL is told its exports: the symbols that a public header names.
exports = -export-symbols libdotclock.sym
EXTRA_libdotclock_la_DEPENDENCIES = libdotclock.sym
CLEANFILES += libdotclock.sym
libdotclock.sym: libdevices.la $(pkginclude_HEADERS)
	$(AM_V_GEN)for header in $(pkginclude_HEADERS); do echo "#include <dotclock/$${header##*/}>"; done | \
	    $(CC) $(AM_CPPFLAGS) -E - | tr -cs 'A-Za-z0-9_' '\n' | $(GREP) '^dck_' >$@.public
	$(AM_V_at)$(NM) $(objdir)/libdevices.a | $(SED) -n 's/.* [BDRT] _*dck_/dck_/p' | \
	    $(GREP) -Fx -f $@.public >$@.new
	$(AM_V_at)rm $@.public && mv $@.new $@
else
exports = -export-symbols-regex '^dck_'
endif

if Z80
pkglib_LTLIBRARIES += dck-z80.la
dck_z80_la_SOURCES = \
    devices/cpu/z80.c devices/cpu/z80_access.c devices/cpu/z80_alu.h devices/cpu/z80_cycles.h \
    devices/cpu/z80_decode.c devices/cpu/z80_idle.c devices/cpu/z80_opcodes.c \
    devices/cpu/z80_prefixed.c devices/cpu/z80_run.c devices/cpu/z80_state.h
dck_z80_la_LIBADD = -lz80ex_dasm
dck_z80_la_LDFLAGS = -module -avoid-version -shared -export-symbols-regex '^dck_plugin$$'
endif

# CMake's package. It is written here and not by configure, since only libtool knows the files' names.
cmakedir = $(libdir)/cmake/dotclock
cmake_DATA = dotclock-config.cmake dotclock-config-version.cmake
CLEANFILES += dotclock-config.cmake
EXTRA_DIST += devices/dotclock-config.cmake.in
dotclock-config.cmake: devices/dotclock-config.cmake.in libdotclock.la Makefile
	$(AM_V_GEN). ./$(installed_la) && $(SED) \
	    -e 's|@prefix[@]|$(prefix)|' -e 's|@cmakedir[@]|$(cmakedir)|' -e 's|@libdir[@]|$(libdir)|' \
	    -e 's|@includedir[@]|$(includedir)|' -e 's|@dropindir[@]|$(pkgdatadir)/dropin|' \
	    -e "s|@dlname[@]|$$dlname|" -e "s|@library_names[@]|$$library_names|" \
	    -e "s|@old_library[@]|$$old_library|" $(srcdir)/devices/dotclock-config.cmake.in >$@.new
	$(AM_V_at)mv $@.new $@

# Nothing reads the .la files, and the paths in them are wrong once a copy has moved.
install-exec-hook:
	for la in $(lib_LTLIBRARIES); do rm -f '$(DESTDIR)$(libdir)'/$$la; done
	for la in $(pkglib_LTLIBRARIES); do rm -f '$(DESTDIR)$(pkglibdir)'/$$la; done

# libtool learns a library's file names from its installed .la, so that goes back for a moment.
uninstall-hook: uninstall-verilog
	rm -f '$(DESTDIR)$(pkglibdir)/dck-z80.so' '$(DESTDIR)$(pkglibdir)/dotclock.vpi'
	for la in $(lib_LTLIBRARIES); do \
	    test -f $$la || $(MAKE) $(AM_MAKEFLAGS) $$la || exit; \
	    test ! -d '$(DESTDIR)$(libdir)' || { \
	        $(INSTALL_DATA) $(objdir)/$${la}i '$(DESTDIR)$(libdir)'/$$la && \
	        $(LIBTOOL) --mode=uninstall rm -f '$(DESTDIR)$(libdir)'/$$la; } || exit; \
	done
