/* Draws the "no signal" notice, which replaces the picture while the raster is stopped. */
#include "ui.h"

#define HEADING "no signal"

enum { HEADING_W = (sizeof HEADING - 1) * GLYPH_W, LARGEST_SCALE = 4, MOST_COLUMNS = 64 };

static void draw_heading(const painter *pen, int x, int y, int scale) {
    uint32_t dots[GLYPH_H * HEADING_W] = {0};
    painter small = {{dots, HEADING_W, GLYPH_H}, {0, 0, HEADING_W, GLYPH_H}, pen->face};
    paint_text(&small, 0, 0, INK_TEXT, HEADING);
    for (int i = 0; i < GLYPH_H * HEADING_W; i++)
        paint_fill(pen, (box){x + i % HEADING_W * scale, y + i / HEADING_W * scale, scale, scale},
                   dots[i]);
}

/* The narrowest measure that needs no more lines than `most`, so that the lines come out even. */
static box measure(const painter *pen, const char *text, int most) {
    painter blind = paint_within(pen, (box){0});
    box block = {.w = most, .h = paint_wrapped(&blind, (box){.w = most}, 0, text)};
    while (block.w > HEADING_W &&
           paint_wrapped(&blind, (box){.w = block.w - GLYPH_W}, 0, text) == block.h)
        block.w -= GLYPH_W;
    return block;
}

void no_signal_draw(const ui *u, box area) {
    painter pen = paint_within(&u->chrome, area);
    char reason[512];
    snprintf(reason, sizeof reason, "The raster is stopped: %s.",
             dck_raster_fault(&u->board->machine->raster));
    box block = measure(&pen, reason, SDL_min(area.w - 2 * PAD, MOST_COLUMNS * GLYPH_W));
    int scale = clamp(SDL_min(block.w / HEADING_W, (area.h - block.h - 2 * PAD) / LINE_H), 1,
                      LARGEST_SCALE);
    int heading_h = scale * LINE_H + PAD;
    int top = area.y + SDL_max((area.h - heading_h - block.h) / 2, 0);
    block.x = area.x + (area.w - block.w) / 2;
    block.y = top + heading_h;

    paint_fill(&pen, area, 0);
    draw_heading(&pen, area.x + (area.w - scale * HEADING_W) / 2, top, scale);
    paint_wrapped(&pen, block, INK_WARM, reason);
}
