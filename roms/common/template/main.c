/* Ripples for the cad board. The rings are drawn once, each in its own entry of the colour table,
 * and they move because the table is rewritten in every retrace. */
#include "cad.h"
#include "draw.h"

enum { BACKGROUND, FIRST_RING, RINGS = 40, RING_WIDTH = 4, MIDDLE_Y = 264 };
enum { FRAME_COUNTER = 0x1f }; /* a register of the CRTC */

static uint16_t wave[32];

/* An entry is 0xBGR. Outside retrace, this would show as snow. */
static void set_color(uint8_t entry, uint16_t color) {
    TABLE[2 * entry] = (uint8_t)color;
    TABLE[2 * entry + 1] = (uint8_t)(color >> 8);
}

static void mix_colors(void) {
    for (uint8_t i = 0; i < 32; i++) {
        uint8_t light = (uint8_t)(sine(i * 8) + 128) / 16;
        uint8_t red = 1 + light * light / 24, green = 2 + light * 3 / 4, blue = 5 + light * 2 / 3;
        wave[i] = blue << 8 | green << 4 | red;
    }
}

static void draw_picture(void) {
    draw_in(OVERLAY, OVERLAY_PITCH, OVERLAY_BITS);
    draw_font(PROPORTIONAL_FONT, 2);
    draw_text(196, 40, OVERLAY_WHITE, "Hello, Dotclock");
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    fill(0, 0, SCREEN_WIDTH, SCREEN_HEIGHT, BACKGROUND);
    for (uint8_t ring = RINGS; ring > 0; ring--)
        fill_ellipse(SCREEN_WIDTH / 2, MIDDLE_Y, ring * RING_WIDTH, ring * RING_WIDTH,
                     FIRST_RING + ring - 1);
}

/* With the CRTC's count, the test's picture does not depend on how long the drawing took. */
static uint8_t frame_number(void) {
    CRTC[CRTC_POINTER] = FRAME_COUNTER;
    return CRTC[CRTC_LOW];
}

static void move_rings(uint8_t phase) {
    for (uint8_t ring = 0; ring < RINGS; ring++)
        set_color(FIRST_RING + ring, wave[(uint8_t)(2 * ring - phase) % 32]);
}

int main(void) {
    mix_colors();
    wait_for_retrace();
    set_color(BACKGROUND, 0x211);
    move_rings(0);
    draw_picture();
    for (;;) {
        wait_for_retrace();
        move_rings(frame_number() / 2);
    }
}
