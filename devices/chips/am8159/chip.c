/* Am8159: the chip. Tables are those of its datasheet. */
#include <dotclock/am8159.h>

#include <string.h>

enum { RED, GREEN, BLUE, GUNS };

#define STALE UINT32_MAX

void dck_am8159_init(dck_am8159 *chip, const dck_am8159_config *config) {
    dck_am8159_config given = DCK_ZERO;
    if (config)
        given = *config; /* it may be the chip's own */
    memset(chip, 0, sizeof *chip);
    chip->config.r_ref_ohms = given.r_ref_ohms > 0 ? given.r_ref_ohms : 1000;
    chip->config.vref_volts = given.vref_volts > 0 ? given.vref_volts : 2.286;
    chip->config.load_ohms = given.load_ohms > 0 ? given.load_ohms : 37.5;
    chip->config.corner = given.corner;
    dck_am8159_refresh(chip);
}

/* Table 2's currents, which are for 1 kilohm. The chip sinks them. The corners are VREF's. */
void dck_am8159_refresh(dck_am8159 *chip) {
    const dck_am8159_config *config = &chip->config;
    double vref =
        config->vref_volts * (dck_corner_pick(config->corner, 2.263, 2.286, 2.309) / 2.286);
    double mv_per_ma = -config->load_ohms * (vref / 2.286) * (1000 / config->r_ref_ohms);
    for (int code = 0; code < 16; code++)
        chip->mv[code] = (19.040 - code * (19.040 - 1.892) / 15) * mv_per_ma;
    chip->mv[DCK_AM8159_PEAK_WHITE] = 0;
    chip->mv[DCK_AM8159_BLANK] = 20.932 * mv_per_ma;
    chip->mv[DCK_AM8159_SYNC] = 28.560 * mv_per_ma;
    chip->headroom = STALE;
    dck_lut_init(&chip->lut, 64, 16);
}

/* Table 2, above its blanking rows. */
static void decode(uint32_t color, uint32_t overlay, uint8_t levels[3]) {
    for (uint32_t gun = RED; gun < GUNS; gun++) {
        bool on = overlay & (uint32_t)DCK_AM8159_RON >> gun;
        if (overlay & DCK_AM8159_OVERLAY)
            levels[gun] = on ? DCK_AM8159_PEAK_WHITE : 0;
        else
            levels[gun] = color >> 4 * gun & 15;
    }
}

void dck_am8159_levels(const dck_am8159 *chip, uint32_t pixel, uint32_t overlay,
                       uint8_t levels[3]) {
    uint32_t color = chip->map[pixel & 63];
    decode(chip->blink && color & DCK_AM8159_BLINK ? ~color : color, overlay, levels);
}

static uint32_t pixel_of(const dck_am8159 *chip, uint32_t pixel, uint32_t overlay) {
    uint8_t levels[GUNS];
    dck_am8159_levels(chip, pixel, overlay, levels);
    return (uint32_t)chip->gun[levels[RED]] << 16 | (uint32_t)chip->gun[levels[GREEN]] << 8 |
           chip->gun[levels[BLUE]];
}

void dck_am8159_write(dck_am8159 *chip, uint32_t entry, uint16_t color) {
    chip->map[entry & 63] = color & 0x1fff;
    if (chip->headroom != STALE)
        dck_lut_set(&chip->lut, entry & 63, pixel_of(chip, entry, 0));
}

void dck_am8159_write_high(dck_am8159 *chip, uint32_t entry, uint8_t bits) {
    dck_am8159_write(chip, entry, (uint16_t)(bits << 8 | (chip->map[entry & 63] & 0xff)));
}

uint16_t dck_am8159_read(const dck_am8159 *chip, uint32_t entry) {
    return chip->map[entry & 63];
}

void dck_am8159_set_blink(dck_am8159 *chip, bool level) {
    if (chip->blink != level)
        chip->headroom = STALE;
    chip->blink = level;
}

void dck_am8159_tick(dck_am8159 *chip, dck_am8159_pins *pins) {
    uint8_t *first = chip->stages, *second = chip->stages + GUNS;

    /* DAC Decoder and DAC: BLINK is gated in the decoder, which only the last register follows. */
    dck_am8159_set_blink(chip, pins->blink);
    for (uint32_t gun = RED; gun < GUNS && chip->blink && chip->blinks[1]; gun++)
        second[gun] ^= second[gun] < DCK_AM8159_PEAK_WHITE ? 15 : 0;
    pins->r_mv = chip->mv[second[RED]];
    pins->g_mv = chip->mv[second[GREEN]];
    pins->b_mv = chip->mv[second[BLUE]];
    memcpy(second, first, GUNS);
    chip->blinks[1] = chip->blinks[0];

    /* Table 1. The system's side is not registered. */
    bool update = !pins->s1 && !pins->s0, readback = !pins->s1 && pins->s0;
    if (update && pins->hl)
        dck_am8159_write_high(chip, pins->sa, (uint8_t)pins->cd);
    else if (update)
        dck_am8159_write(chip, pins->sa, pins->cd);
    pins->cd_out = readback ? dck_am8159_read(chip, pins->sa) >> (pins->hl ? 8 : 0) : DCK_HIGH_Z;

    /* Assumed: in Update and Readback, the guns show the entry that SA addresses. */
    bool overlay = pins->s1 && !pins->s0;
    uint32_t color = dck_am8159_read(chip, pins->s1 ? pins->va : pins->sa);
    decode(color,
           (uint32_t)(overlay * DCK_AM8159_OVERLAY | pins->ron * DCK_AM8159_RON |
                      pins->gon * DCK_AM8159_GON | pins->bon * DCK_AM8159_BON),
           first);
    chip->blinks[0] = !overlay && color & DCK_AM8159_BLINK;
    if (pins->blank || pins->hsync || pins->vsync)
        memset(first, DCK_AM8159_BLANK, GUNS);
    if (pins->hsync != pins->vsync)
        first[GREEN] = DCK_AM8159_SYNC;
}

static void cache_all(dck_am8159 *chip, uint32_t headroom) {
    dck_monitor monitor = dck_monitor_for(chip->mv[0], chip->mv[15], headroom);
    chip->headroom = headroom;
    for (uint32_t level = 0; level < DCK_AM8159_LEVELS; level++)
        chip->gun[level] = (uint8_t)dck_monitor_gun(&monitor, chip->mv[level]);
    for (uint32_t overlay = DCK_AM8159_OVERLAY; overlay < 16; overlay++)
        dck_lut_set_overlay(&chip->lut, overlay, true, pixel_of(chip, 0, overlay));
    for (uint32_t entry = 0; entry < 64; entry++)
        dck_lut_set(&chip->lut, entry, pixel_of(chip, entry, 0));
}

/* S1 is low during the cycle, so there is no overlay either. */
static uint32_t snow(const void *user, uint32_t pixel, uint32_t overlay) {
    const dck_am8159 *chip = (const dck_am8159 *)user;
    (void)pixel, (void)overlay;
    return pixel_of(chip, chip->cycle.address, 0);
}

void dck_am8159_render(dck_am8159 *chip, const dck_span *span, const dck_canvas *canvas) {
    if (span->blank || span->hsync || span->vsync) {
        dck_canvas_fill(canvas, span, 0);
    } else if (canvas->pixels) {
        if (chip->headroom != canvas->headroom)
            cache_all(chip, canvas->headroom);
        dck_lut_draw(&chip->lut, span, canvas);
    }
    if (span->blank || span->gap) /* for the pins, should they take over at the next line */
        memset(chip->stages, DCK_AM8159_BLANK, sizeof chip->stages);
    if (chip->cycle.dots)
        dck_cycle_pass(&chip->cycle, span, canvas, 0xffffff, snow, chip);
}
