/* Palette files: GIMP .gpl, JASC .pal, Adobe .act and .hex lists. */
#ifndef HOST_PALETTE_H
#define HOST_PALETTE_H

#include "file.h"

enum { PALETTE_COLORS = 256 };

typedef struct palette_file {
    uint32_t colors[PALETTE_COLORS];
    uint32_t count; /* a file may have more than are kept */
} palette_file;

/* A text palette's format goes by its first line; the extension only tells ACT from the rest. */
bool palette_read(const char *path, palette_file *palette, dck_error *error);
/* The format goes by the extension. */
bool palette_write(const char *path, const palette_file *palette, dck_error *error);

#endif
