/* The Am8152's text over an Am8159's picture. The two share nothing but the overlay inputs. */
#include "draw.h"
#include "mixed.h"
#include "typeset.h"

enum { SEA_TOP = 300, SEA = 32, WAVES = 24, SUN = 56 };

static column page;
static uint8_t strip[SCREEN_WIDTH], swell[256], entry_for[256];

/* Colours are 0xBGR. The table is single-ported, so this is for retrace alone. */
static void put_color(uint8_t entry, uint16_t color) {
    TABLE[2 * entry] = (uint8_t)color;
    TABLE[2 * entry + 1] = (uint8_t)(color >> 8);
}

static void set_text(void) {
    typeset_begin(LIST, LIST_SIZE);
    page.margin = 40;
    page.measure = SCREEN_WIDTH - 80;
    add_row(&page, 28, 0);
    add_paragraph(&page, DOUBLE HIGHLIGHT "Text over a picture" DOUBLE HIGHLIGHT);
    add_row(&page, 12, 0);
    page.justified = true;
    add_paragraph(
        &page,
        "The Am8152 shifts out these letters, and its two digital outputs drive the "
        "overlay inputs of an Am8159. Its grey turns all three guns to peak white, its " HIGHLIGHT
        "highlight" HIGHLIGHT " turns on red and green, and its black lets the picture through.");
    add_row(&page, 10, 0);
    page.measure = 340;
    add_paragraph(&page, "No pixel is spent on the " UNDERLINE "lettering" UNDERLINE
                         ", so the waves can roll "
                         "on by palette cycling and leave it " REVERSE "untouched" REVERSE ".");
    show_page(&page);
}

static void draw_picture(void) {
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    for (uint16_t y = 0; y < SEA_TOP; y++) /* each band is woven into the next, line by line */
        fill(0, y, SCREEN_WIDTH, 1, (uint8_t)((y + (y & 1) * 10) / 20));
    for (uint8_t ring = 0; ring < 4; ring++)
        fill_ellipse(500, SEA_TOP - 16, 92 - 12 * ring, 92 - 12 * ring, SUN + ring);
    for (uint16_t i = 0; i < 256; i++) {
        swell[i] = (uint8_t)(sine((uint8_t)i) + 128) / 32;
        entry_for[i] = SEA + (uint8_t)i % WAVES;
    }
    for (uint16_t y = 0; y < SCREEN_HEIGHT - SEA_TOP; y += 2) {
        static const uint8_t *entries; /* SDCC reaches statics faster than its stack */
        static uint16_t angle, rate;
        entries = entry_for + square_root(y * 96);
        angle = y * 40 * 32;
        rate = (40 - y / 6) * 32;
        for (uint8_t *dot = strip; dot != strip + SCREEN_WIDTH; dot += 2, angle += rate)
            dot[0] = dot[1] = entries[swell[angle >> 8]];
        put_row(strip, 0, SEA_TOP + y, SCREEN_WIDTH, 2);
    }
}

int main(void) {
    static const uint16_t sky[] = {0x200, 0x300, 0x310, 0x410, 0x411, 0x512, 0x513, 0x514,
                                   0x525, 0x526, 0x527, 0x538, 0x539, 0x44a, 0x45b, 0x46c};
    static const uint16_t sun[] = {0x45d, 0x48f, 0x5bf, 0x9ef};
    static const uint16_t sea[WAVES] = {0x300, 0x300, 0x410, 0x410, 0x510, 0x520, 0x620, 0x630,
                                        0x730, 0x741, 0x852, 0x864, 0x877, 0x68b, 0x767, 0x744,
                                        0x732, 0x621, 0x620, 0x510, 0x510, 0x410, 0x400, 0x300};
    wait_for_retrace();
    for (uint8_t i = 0; i < WAVES; i++) {
        put_color(SEA + i, sea[i]);
        put_color(i % 16, sky[i % 16]);
        put_color(SUN + i % 4, sun[i % 4]);
    }
    set_text();
    draw_picture();
    for (uint8_t phase = 0;; phase = phase ? phase - 1 : WAVES - 1) {
        for (uint8_t i = 0; i < 5; i++)
            wait_for_retrace();
        for (uint8_t i = 0, at = phase; i < WAVES; i++, at = at + 1 < WAVES ? at + 1 : 0)
            put_color(SEA + i, sea[at]);
    }
}
