libhost_la_SOURCES += \
    host/debug/breakpoints.c host/debug/code.c host/debug/conditions.c host/debug/debugger.c \
    host/debug/debugger.h host/debug/describe.c host/debug/events.c host/debug/events.h \
    host/debug/history.c host/debug/history.h host/debug/image.c host/debug/image.h \
    host/debug/parts.h host/debug/replay.c host/debug/rewind.c host/debug/stepping.c \
    host/debug/symbol_file.c host/debug/symbols.c host/debug/symbols.h host/debug/watches.c
