families += am81c458
pkginclude_HEADERS += devices/include/dotclock/am81c458.h
libchips_la_SOURCES += %D%/chip.c %D%/save.c
libframework_la_SOURCES += %D%/bench.c %D%/device.c %D%/state.h %D%/timing.c %D%/trace.c \
    %D%/unknown.c
