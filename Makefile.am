ACLOCAL_AMFLAGS = -I build-aux/m4
AM_CPPFLAGS = -I$(srcdir)/devices/include
AM_CFLAGS = -std=c11 -Wall -Wextra $(VECTOR_CFLAGS)

lib_LTLIBRARIES =
noinst_LTLIBRARIES =
pkglib_LTLIBRARIES =
noinst_DATA =
CLEANFILES =
EXTRA_DIST = quickstart README.md \
    tests/package/CMakeLists.txt tests/package/dropin.sh tests/package/harness.sh \
    tests/package/layout.sh tests/package/machine.c tests/package/new-chip.sh \
    tests/package/windows.sh

include devices/local.mk
include devices/install.mk
include host/local.mk
include host/bridges/local.mk
include roms/local.mk
include tests/local.mk
include docs/local.mk
