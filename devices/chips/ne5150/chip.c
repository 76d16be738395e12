/* NE5150/5151/5152: the chips. */
#include "direct.h"

#include <string.h>

enum { RED, GREEN, BLUE, GUNS };
enum { BRIGHT = 16, WHITE = 32 }; /* in a pixel value, above its address */

#define STALE UINT32_MAX

void dck_ne5150_init(dck_ne5150 *chip, const dck_ne5150_config *config) {
    dck_ne5150_config given = DCK_ZERO;
    if (config)
        given = *config; /* it may be the chip's own */
    memset(chip, 0, sizeof *chip);
    chip->config.part = given.part;
    chip->config.load_ohms = given.load_ohms > 0 ? given.load_ohms : 75;
    chip->config.corner = given.corner;
    dck_ne5150_refresh(chip);
}

/* DC characteristics: a step is 40.2 mV, BRIGHT and BLANK shift by 10 IRE units and SYNC by 40.
 * Those are into 37.5 ohms, and down from the positive supply on the NE5152. The corners are
 * the gain error, of one step in the 15. Assumed: the shifts have it too. */
void dck_ne5150_refresh(dck_ne5150 *chip) {
    const double step = 40.2, ten_ire = 71.4;
    double gain = dck_corner_pick(chip->config.corner, 14, 15, 16) / 15;
    double scale = gain * 2 * chip->config.load_ohms / (chip->config.load_ohms + 75);
    double top = chip->config.part == DCK_NE5152 ? 5000 : 0;
    for (int bright = 0; bright < 2; bright++) {
        for (int level = 0; level < DCK_NE5150_LEVELS; level++) {
            double drop = level < 16 ? (15 - level) * step
                                     : 15 * step + (level == DCK_NE5150_SYNC ? 5 : 1) * ten_ire;
            chip->mv[bright][level] = top - (drop + (bright ? 0 : ten_ire)) * scale;
        }
    }
    chip->headroom = STALE;
    dck_lut_init(&chip->lut, 64, 1);
}

void dck_ne5150_drive(const dck_ne5150 *chip, uint32_t pixel, dck_ne5150_pins *pins) {
    if (chip->config.part == DCK_NE5151) {
        for (uint32_t gun = RED; gun < GUNS; gun++)
            pins->rgb[gun] = pixel >> 4 * (BLUE - gun) & 15;
        pixel >>= 8;
    } else {
        pins->a = pixel & 15;
    }
    pins->bright = pixel & BRIGHT;
    pins->white = pixel & WHITE;
}

/* The logic table, from its first row down. */
static uint32_t level_of(const dck_ne5150 *chip, const dck_ne5150_pins *pins, uint32_t gun) {
    if (pins->sync)
        return gun == GREEN ? DCK_NE5150_SYNC : DCK_NE5150_BLANK;
    if (pins->blank)
        return DCK_NE5150_BLANK;
    if (pins->white)
        return 15;
    if (chip->config.part == DCK_NE5151)
        return pins->rgb[gun] & 15U;
    return (gun == RED ? chip->red : gun == GREEN ? chip->green : chip->blue)[pins->a & 15];
}

void dck_ne5150_convert(const dck_ne5150 *chip, dck_ne5150_pins *pins) {
    pins->r_mv = chip->mv[pins->bright][level_of(chip, pins, RED)];
    pins->g_mv = chip->mv[pins->bright][level_of(chip, pins, GREEN)];
    pins->b_mv = chip->mv[pins->bright][level_of(chip, pins, BLUE)];
}

static uint32_t pixel_of(const dck_ne5150 *chip, uint32_t pixel) {
    dck_ne5150_pins pins = DCK_ZERO;
    uint32_t xrgb = 0;
    dck_ne5150_drive(chip, pixel, &pins);
    for (uint32_t gun = RED; gun < GUNS; gun++)
        xrgb = xrgb << 8 | chip->gun[pins.bright][level_of(chip, &pins, gun)];
    return xrgb;
}

void dck_ne5150_write(dck_ne5150 *chip, uint32_t gun, uint32_t address, uint8_t data) {
    uint8_t *word = &(gun == RED     ? chip->red
                      : gun == GREEN ? chip->green
                                     : chip->blue)[address & 15];
    if (*word == (data & 15))
        return;
    *word = data & 15;
    for (uint32_t pixel = address & 15; pixel < WHITE && chip->headroom != STALE; pixel += BRIGHT)
        dck_lut_set(&chip->lut, pixel, pixel_of(chip, pixel));
}

/* There is one latch, and a memory that is being written shows it the data. */
void dck_ne5150_tick(dck_ne5150 *chip, dck_ne5150_pins *pins) {
    for (uint32_t gun = RED; gun < GUNS && chip->config.part != DCK_NE5151; gun++)
        if (!pins->write_n[gun])
            dck_ne5150_write(chip, gun, pins->a, pins->d);
    dck_ne5150_convert(chip, pins);
}

static void cache_all(dck_ne5150 *chip, uint32_t headroom) {
    dck_monitor monitor = dck_monitor_for(chip->mv[0][0], chip->mv[0][15], headroom);
    chip->headroom = headroom;
    for (uint32_t i = 0; i < 32; i++)
        chip->gun[i / 16][i % 16] = (uint8_t)dck_monitor_gun(&monitor, chip->mv[i / 16][i % 16]);
    for (uint32_t i = 0; i < 64; i++) {
        dck_lut_set(&chip->lut, i, pixel_of(chip, i));
        chip->by_high[i] = pixel_of(chip, i << 8) & 0xff0000;
    }
    for (uint32_t i = 0; i < 4 * 256; i++)
        chip->by_low[i] = pixel_of(chip, i / 256 << 12 | i % 256) & 0xffff;
}

static void draw_direct(const dck_ne5150 *chip, const dck_span *span, const dck_canvas *canvas) {
    bool words = span->pixels.row && span->pixels.bits == 16 && !span->drawn;
    for (uint32_t line = 0; line < dck_span_lines(span); line++) {
        uint32_t *DCK_RESTRICT row = canvas->pixels + (size_t)line * canvas->pitch;
        if (words) {
            dck_ne5151_draw(chip,
                            span->pixels.row + line * span->pixels.pitch + 2 * (size_t)span->x, row,
                            span->dots);
        } else {
            for (uint32_t i = 0; i < span->dots; i++)
                row[i] = (span->drawn ? row[i] : 0) |
                         pixel_of(chip, dck_plane_at(&span->pixels, span->x + i, line));
        }
    }
}

/* The three memories share their address pins, so a write to one shows on all. */
static uint32_t snow(const void *user, uint32_t pixel, uint32_t overlay) {
    const dck_ne5150 *chip = (const dck_ne5150 *)user;
    (void)overlay;
    return pixel_of(chip, (pixel & ~15U) | (chip->cycle.address & 15U));
}

void dck_ne5150_render(dck_ne5150 *chip, const dck_span *span, const dck_canvas *canvas) {
    bool black = span->blank || span->hsync != span->vsync;
    if (black) {
        dck_canvas_fill(canvas, span, 0);
    } else if (canvas->pixels) {
        if (chip->headroom != canvas->headroom)
            cache_all(chip, canvas->headroom);
        if (chip->config.part == DCK_NE5151)
            draw_direct(chip, span, canvas);
        else
            dck_lut_draw(&chip->lut, span, canvas);
    }
    if (chip->cycle.dots) {
        dck_span unsynced = *span;
        unsynced.blank = black;
        unsynced.hsync = unsynced.vsync = false;
        dck_cycle_pass(&chip->cycle, &unsynced, canvas, 0xffffff, snow, chip);
    }
}
