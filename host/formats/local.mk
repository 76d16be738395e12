libhost_la_SOURCES += \
    host/formats/bench_vcd.c host/formats/bench_vcd.h host/formats/capture.c \
    host/formats/capture.h host/formats/capture_csv.c host/formats/capture_csv.h \
    host/formats/capture_csv_header.c host/formats/capture_csv_times.c \
    host/formats/capture_input.c host/formats/capture_input.h host/formats/capture_reader.h \
    host/formats/capture_vcd.c host/formats/capture_vcd.h host/formats/capture_vcd_header.c \
    host/formats/capture_vcd_plain.c \
    host/formats/columns.c host/formats/columns.h host/formats/csv.c host/formats/csv.h \
    host/formats/decimal.c host/formats/decimal.h host/formats/file.c host/formats/file.h \
    host/formats/firmware.c host/formats/firmware.h host/formats/font.c host/formats/font.h \
    host/formats/font_face.c host/formats/font_face.h host/formats/font_freetype.c \
    host/formats/matching.c host/formats/matching.h host/formats/matching_maps.c \
    host/formats/matching_report.c host/formats/movie.c host/formats/movie.h \
    host/formats/movie_format.h host/formats/movie_gif.c host/formats/movie_y4m.c \
    host/formats/number.c host/formats/number.h \
    host/formats/paint.c host/formats/paint.h host/formats/palette.c host/formats/palette.h \
    host/formats/palette_binary.c host/formats/palette_binary.h host/formats/picture.c \
    host/formats/picture.h host/formats/pin_names.c host/formats/pin_names.h \
    host/formats/quantize.c host/formats/quantize.h host/formats/records.c host/formats/records.h \
    host/formats/scopes.c host/formats/scopes.h host/formats/signature.c host/formats/signature.h \
    host/formats/sigrok.c host/formats/sigrok.h host/formats/suggest.c host/formats/suggest.h \
    host/formats/text.c host/formats/text.h host/formats/vcd.c host/formats/vcd.h \
    host/formats/vectors.c host/formats/vectors.h host/formats/vectors_header.c \
    host/formats/vectors_line.c host/formats/wall_clock.h
