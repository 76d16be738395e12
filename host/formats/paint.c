/* Draws rectangles and text into a frame. */
#include "paint.h"

#include "text.h"

#include <stdarg.h>
#include <string.h>

static box overlap(box a, box b) {
    int x = a.x > b.x ? a.x : b.x, y = a.y > b.y ? a.y : b.y;
    int right = a.x + a.w < b.x + b.w ? a.x + a.w : b.x + b.w;
    int bottom = a.y + a.h < b.y + b.h ? a.y + a.h : b.y + b.h;
    return (box){x, y, right > x ? right - x : 0, bottom > y ? bottom - y : 0};
}

bool box_holds(box area, int x, int y) {
    return x >= area.x && x < area.x + area.w && y >= area.y && y < area.y + area.h;
}

painter paint_within(const painter *p, box area) {
    return (painter){p->frame, overlap(p->clip, area), p->face};
}

void paint_fill(const painter *p, box area, uint32_t ink) {
    area = overlap(area, p->clip);
    for (int y = area.y; y < area.y + area.h; y++) {
        uint32_t *row = p->frame.pixels + (size_t)y * p->frame.width;
        for (int x = area.x; x < area.x + area.w; x++)
            row[x] = ink;
    }
}

void paint_outline(const painter *p, box area, uint32_t ink) {
    paint_fill(p, (box){area.x, area.y, area.w, 1}, ink);
    paint_fill(p, (box){area.x, area.y + area.h - 1, area.w, 1}, ink);
    paint_fill(p, (box){area.x, area.y, 1, area.h}, ink);
    paint_fill(p, (box){area.x + area.w - 1, area.y, 1, area.h}, ink);
}

static void paint_glyph(const painter *p, int x, int y, uint32_t ink, uint8_t code) {
    for (int row = 0; row < GLYPH_H; row++) {
        uint32_t dots = dck_font_row(p->face->rom, code, (uint32_t)row);
        for (int dot = x; dots; dots >>= 1, dot++)
            if (dots & 1 && box_holds(p->clip, dot, y + row))
                p->frame.pixels[(size_t)(y + row) * p->frame.width + (size_t)dot] = ink;
    }
}

int paint_text(const painter *p, int x, int y, uint32_t ink, const char *format, ...) {
    char text[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    for (const char *at = text; *at; x += GLYPH_W)
        paint_glyph(p, x, y, ink, font_glyph(p->face, text_decode(&at)));
    return x;
}

int paint_wrapped(const painter *p, box area, uint32_t ink, const char *text) {
    size_t columns = area.w > GLYPH_W ? (size_t)area.w / GLYPH_W : 1;
    for (; *text; area.y += LINE_H) {
        size_t length = strlen(text);
        if (length > columns) {
            for (length = columns; length && text[length] != ' ';)
                length--;
            length = length ? length : columns;
        }
        paint_text(p, area.x, area.y, ink, "%.*s", (int)length, text);
        text += length + strspn(text + length, " ");
    }
    return area.y;
}
