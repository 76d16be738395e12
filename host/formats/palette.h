/* Palette files. GIMP .gpl, JASC .pal, Adobe .act and .hex lists can be read and written. RIFF and
 * raw palettes can only be read. */
#ifndef HOST_PALETTE_H
#define HOST_PALETTE_H

#include "file.h"

enum { PALETTE_COLORS = 256 };

typedef struct palette_file {
    uint32_t colors[PALETTE_COLORS];
    uint32_t count;    /* of colours in the file, which may exceed PALETTE_COLORS */
    const char *guess; /* what had to be assumed about a raw file, or NULL */
} palette_file;

/* The contents decide the format, except that a name ending in .act is read as ACT. */
bool palette_read(const char *path, palette_file *palette, dck_error *error);
/* The name's extension decides the format. */
bool palette_write(const char *path, const palette_file *palette, dck_error *error);

#endif
