/* Hundreds of colours from a table of 16: the NE5150's memory is fast enough to be reloaded in each
 * horizontal retrace. Sky and sea are one entry, and the sun and its glitter another. */
#include "draw.h"
#include "micro.h"

#include <string.h>

enum { SKY, SUN, FAR_HILLS, NEAR_HILLS, TEXT, BLACK, CHART, COLUMNS = 10 };
enum { SHORE = 188, CHART_Y = 206, CHART_LINES = 32 };
#define HORIZON 132

typedef struct color {
    uint8_t red, green, blue;
} color;

static color sky[SHORE], sun[SHORE], next_sky, next_sun;
static uint8_t blues[COLUMNS];
static uint8_t gaps[SHORE]; /* of every eight lines of the sun, how many show the sky */

static uint8_t between(uint8_t from, uint8_t to, uint8_t part, uint8_t whole, uint8_t dither) {
    return (uint8_t)((from * (whole - part) + to * part + dither) / whole);
}

/* Odd lines round the other way, which hides the steps of a 4-bit DAC. */
static void shade(color *lines, uint8_t first, uint8_t last, uint16_t from, uint16_t to) {
    uint8_t whole = last - first;
    for (uint8_t i = 0; i < whole; i++) {
        uint8_t dither = i & 1 ? whole / 4 : whole * 3 / 4;
        lines[first + i].red = between(from >> 8, to >> 8, i, whole, dither);
        lines[first + i].green = between(from >> 4 & 15, to >> 4 & 15, i, whole, dither);
        lines[first + i].blue = between(from & 15, to & 15, i, whole, dither);
    }
}

static void draw_scene(void) {
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    for (uint8_t row = 0; row < 56; row++) {
        uint8_t half = (uint8_t)square_root(42 * 42 - (row - 14) * (row - 14));
        for (uint16_t x = 200 - half; x < 200 + half; x++)
            plot(x, HORIZON - 1 - row, SUN);
    }
    for (uint16_t x = 0; x < SCREEN_WIDTH; x++) {
        int valley = x < 200 ? 200 - x : (x - 200) * 3 / 2;
        int far = valley / 4 - 6 + sine((uint8_t)(x * 3)) / 20 + sine((uint8_t)(x * 11)) / 60;
        int near = valley / 5 - 12 + sine((uint8_t)(x * 2 + 90)) / 16 + sine((uint8_t)(x * 7)) / 50;
        for (int up = 0; up < far || up < near; up++)
            plot(x, HORIZON - 1 - up, up < near ? NEAR_HILLS : FAR_HILLS);
    }
    for (uint16_t y = HORIZON + 1; y < SHORE; y += 2) {
        uint8_t half = (uint8_t)(36 - (y - HORIZON) / 3 + sine(y * 37) / 14) & ~1;
        fill(200 - half + (sine(y * 23) / 32 & ~1), y, 2 * half, 1, SUN);
    }
    fill(0, SHORE, SCREEN_WIDTH, SCREEN_HEIGHT - SHORE, BLACK);
    for (uint8_t i = 0; i < COLUMNS; i++)
        fill(10 + 30 * i, CHART_Y, 30, CHART_LINES, CHART + i);
    draw_font(PROPORTIONAL_FONT, 2);
    draw_text(10, 8, TEXT, "NE5150");
    draw_font(FIXED_FONT, 1);
    draw_text(12, SHORE + 2, TEXT, "16 entries, reloaded on every line");
}

static void load_table(void) {
    static const uint16_t colors[TABLE_ENTRIES] = {0x318, 0xfc2, 0x526, 0x213, 0xfff, 0x000,
                                                   0x000, 0x700, 0xf00, 0xf50, 0xfa0, 0xff0,
                                                   0x8f0, 0x0f0, 0x0a0, 0x050};
    wait_for_retrace();
    for (uint8_t i = 0; i < TABLE_ENTRIES; i++) {
        TABLE_RED[i] = colors[i] >> 8;
        TABLE_GREEN[i] = colors[i] >> 4 & 15;
        TABLE_BLUE[i] = colors[i] & 15;
    }
}

/* Everything is fetched before the halt: a write after the retrace's 12 us would show as snow. */
static void reload_at_interrupt(void) {
    halt_until_interrupt();
    TABLE_RED[SKY] = next_sky.red;
    TABLE_GREEN[SKY] = next_sky.green;
    TABLE_BLUE[SKY] = next_sky.blue;
    TABLE_RED[SUN] = next_sun.red;
    TABLE_GREEN[SUN] = next_sun.green;
    TABLE_BLUE[SUN] = next_sun.blue;
}

static void show_frame(uint8_t frame) {
    static const color *sky_at, *sun_at; /* SDCC reaches statics faster than its stack */
    static uint8_t y, ripple;
    sky_at = sky;
    sun_at = sun;
    ripple = frame / 8;
    for (y = 0; y < SHORE; y++, sky_at++, sun_at++) {
        next_sky = *sky_at;
        next_sun = *((++ripple & 7) < gaps[y] ? sky_at : sun_at);
        wake_after_line(y ? y - 1 : FRAME_LINES - 2);
        reload_at_interrupt();
    }
    for (uint8_t line = 0; line < CHART_LINES; line += 2) {
        memset(blues, line / 2, COLUMNS);
        wake_after_line(CHART_Y - 1 + line);
        halt_until_interrupt();
        memcpy(TABLE_BLUE + CHART, blues, COLUMNS);
    }
}

int main(void) {
    load_table();
    shade(sky, 0, 48, 0x013, 0x318);
    shade(sky, 48, 92, 0x318, 0xb38);
    shade(sky, 92, HORIZON, 0xb38, 0xf94);
    shade(sky, HORIZON, SHORE, 0x637, 0x013);
    shade(sun, 72, HORIZON, 0xff9, 0xfc2);
    shade(sun, HORIZON, SHORE, 0xfc5, 0xc36);
    for (uint8_t y = 100; y < SHORE; y++)
        gaps[y] = y < HORIZON ? (y - 90) / 10 : 2;
    draw_scene();
    for (uint8_t frame = 0;; frame++)
        show_frame(frame);
}
