/* Drawing rectangles and text into a frame, for the window's panels and the scope's pictures. */
#ifndef HOST_PAINT_H
#define HOST_PAINT_H

#include "font.h"

#include <dotclock/screen.h>

typedef struct box {
    int x, y, w, h;
} box;

typedef struct painter {
    dck_frame frame;
    box clip; /* lies within the frame */
    const font *face;
} painter;

/* The cell of the bundled fixed font, and the distance between lines of it. */
enum { GLYPH_W = 8, GLYPH_H = 14, LINE_H = 16 };

enum {
    INK_BACK = 0x101218,
    INK_PANEL = 0x1a1d26,
    INK_RAISED = 0x2b3040,
    INK_FAINT = 0x8a93a8,
    INK_TEXT = 0xdde2ec,
    INK_WHITE = 0xffffff,
    INK_ACCENT = 0x64c8ff,
    INK_SELECTED = 0x24507a,
    INK_WARM = 0xffc850,
    INK_ERROR = 0xff7a70,
    INK_GOOD = 0x78dc8c
};

bool box_holds(box area, int x, int y);
/* A copy of the painter that is also clipped to `area`. */
painter paint_within(const painter *p, box area);

void paint_fill(const painter *p, box area, uint32_t ink);
void paint_outline(const painter *p, box area, uint32_t ink);
/* Returns the x after the text. */
int paint_text(const painter *p, int x, int y, uint32_t ink, const char *format, ...)
    DCK_PRINTF(5, 6);
/* Breaks the text into lines that fit the area's width. Returns the y after them. */
int paint_wrapped(const painter *p, box area, uint32_t ink, const char *text);

#endif
