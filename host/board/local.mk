libhost_la_SOURCES += \
    host/board/access.c host/board/access.h host/board/board.c host/board/board.h \
    host/board/boardfile.c host/board/boardfile.h host/board/build.c host/board/build.h \
    host/board/catalog.c host/board/catalog.h host/board/colors.c host/board/colors.h \
    host/board/contents.c host/board/lone.c host/board/map.c host/board/names.c host/board/names.h \
    host/board/notes.c host/board/notes.h host/board/pixels.c host/board/pixels.h \
    host/board/recording.c host/board/recording.h host/board/restore.c host/board/scope.c \
    host/board/scope.h host/board/twin.c host/board/twin.h host/board/warn.c host/board/warn.h \
    host/board/warn_reach.c host/board/warn_video.c host/board/warn_wiring.c host/board/wires.c
