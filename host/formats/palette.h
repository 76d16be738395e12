/* Palette files: GIMP .gpl, JASC .pal, Adobe .act and .hex lists; RIFF and raw ones are only read.
 */
#ifndef HOST_PALETTE_H
#define HOST_PALETTE_H

#include "file.h"

enum { PALETTE_COLORS = 256 };

typedef struct palette_file {
    uint32_t colors[PALETTE_COLORS];
    uint32_t count;    /* a file may have more than are kept */
    const char *guess; /* what had to be assumed about a raw file, or NULL */
} palette_file;

/* The format goes by the contents, except for ACT. */
bool palette_read(const char *path, palette_file *palette, dck_error *error);
/* The format goes by the extension. */
bool palette_write(const char *path, const palette_file *palette, dck_error *error);

#endif
