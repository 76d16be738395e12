/* Fonts, as the contents of a font ROM (dotclock/glue.h). */
#ifndef HOST_FONT_H
#define HOST_FONT_H

#include "file.h"

#include <dotclock/glue.h>

typedef struct font {
    uint8_t rom[DCK_FONT_SIZE];
    dck_error note; /* a warning about a font that did load; usually empty */
} font;

/* Reads Dotclock's text format (.font), or any format that FreeType knows. `size` is the height of
 * the em in dots, for a font that is scalable or comes in several sizes. */
bool font_read(const char *path, uint32_t size, font *result, dck_error *error);
bool font_read_freetype(const char *path, uint32_t size, font *result, dck_error *error);

/* The code of the glyph that shows a character: a question mark if the font has none for it. */
static inline uint8_t font_glyph(const font *face, uint32_t character) {
    return character <= UINT8_MAX && face->rom[DCK_FONT_WIDTHS + character] ? (uint8_t)character
                                                                            : '?';
}

static inline void font_set_dot(font *face, uint8_t code, uint32_t x, uint32_t row) {
    face->rom[dck_font_offset(code, row) + x / 8] |= (uint8_t)(1U << x % 8);
}

#endif
