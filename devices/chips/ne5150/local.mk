families += ne5150
pkginclude_HEADERS += devices/include/dotclock/ne5150.h
libchips_la_SOURCES += %D%/chip.c %D%/direct.c %D%/direct.h %D%/save.c
libframework_la_SOURCES += %D%/bench.c %D%/device.c %D%/state.h %D%/timing.c %D%/trace.c
