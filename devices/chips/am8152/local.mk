families += am8152
pkginclude_HEADERS += devices/include/dotclock/am8152.h
libchips_la_SOURCES += %D%/cells.c %D%/cells.h %D%/chip.c %D%/save.c
libframework_la_SOURCES += %D%/bench.c %D%/device.c %D%/state.h %D%/timing.c %D%/trace.c
