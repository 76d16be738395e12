/* Rings of moving colour on the cad board, with a bug. debugging.md finds it. */
#include "cad.h"
#include "draw.h"

enum { RINGS = 60 };

static uint16_t colors[RINGS];
static uint8_t frame;

static uint16_t level(uint8_t angle) {
    return (uint16_t)(sine(angle) + 128) / 17;
}

static void mix_colors(void) {
    for (uint8_t ring = 0; ring < RINGS; ring++) {
        uint8_t angle = (uint8_t)((ring + frame) * 8);
        colors[ring] = level(angle) | level(angle + 85) << 4 | level(angle + 170) << 8;
    }
}

static void load_colors(void) {
    for (uint8_t ring = 0; ring < RINGS; ring++) {
        TABLE[2 * ring + 2] = (uint8_t)colors[ring];
        TABLE[2 * ring + 3] = (uint8_t)(colors[ring] >> 8);
    }
}

int main(void) {
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    for (uint8_t ring = RINGS; ring; ring--)
        fill_ellipse(SCREEN_WIDTH / 2, SCREEN_HEIGHT / 2, ring * 4 - 1, ring * 4 - 1, ring);
    for (;; frame++) {
        wait_for_retrace();
        mix_colors();
        load_colors();
    }
}
