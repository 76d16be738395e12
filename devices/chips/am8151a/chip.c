/* Am8151A: the chip. */
#include <dotclock/am8151a.h>

#include <string.h>

enum { OVERLAY = 1, WHITE = 2, BLANK = 4, HSYNC = 8, VSYNC = 16 }; /* delayed along with the data */

#define STALE UINT32_MAX

void dck_am8151a_init(dck_am8151a *chip, const dck_am8151a_config *config) {
    dck_am8151a_config given = DCK_ZERO;
    if (config)
        given = *config; /* it may be the chip's own */
    memset(chip, 0, sizeof *chip);
    chip->config.gun = given.gun;
    chip->config.r_set_ohms = given.r_set_ohms > 0 ? given.r_set_ohms : 2000;
    chip->config.vref_volts = given.vref_volts > 0 ? given.vref_volts : 2.152;
    chip->config.load_ohms = given.load_ohms > 0 ? given.load_ohms : 75;
    chip->config.corner = given.corner;
    dck_am8151a_refresh(chip);
}

/* Voltage Reference: the sync level's current is 28.44 V / RSET, and the chip sinks it. The
 * corners follow from VOB: black is 700 to 728 mV with 1000 ohms and a load of 37.5. */
void dck_am8151a_refresh(dck_am8151a *chip) {
    const dck_am8151a_config *config = &chip->config;
    const double per_black_mv = 1000 / 37.5 * (int)DCK_AM8151A_SYNC / (int)DCK_AM8151A_BLACK;
    double sync_mv = dck_corner_pick(config->corner, 700 * per_black_mv, 28440, 728 * per_black_mv);
    chip->lsb_ma =
        sync_mv * (config->vref_volts / 2.152) / config->r_set_ohms / (int)DCK_AM8151A_SYNC;
    chip->lsb_mv = -chip->lsb_ma * config->load_ohms;
    chip->headroom = STALE;
    dck_lut_init(&chip->lut, 256, 16);
}

/* The truth table, from its last row up. */
static uint32_t decode(uint32_t control, uint8_t data) {
    if (!(control & HSYNC) != !(control & VSYNC))
        return DCK_AM8151A_SYNC;
    if (control & (BLANK | HSYNC))
        return DCK_AM8151A_BLANK;
    if (control & OVERLAY)
        return control & WHITE ? DCK_AM8151A_PEAK_WHITE : DCK_AM8151A_BLACK;
    return DCK_AM8151A_BLACK - (uint32_t)data;
}

uint32_t dck_am8151a_lsbs(const dck_am8151a *chip, uint32_t pixel, uint32_t overlay) {
    bool overlaid = overlay & DCK_AM8151A_OVERLAY, white = dck_am8151a_wb(chip, overlay);
    return decode((uint32_t)(overlaid * OVERLAY | white * WHITE), chip->table[pixel & 0xff]);
}

/* Adding 0 turns peak white's -0 into 0. */
static double mv_of(const dck_am8151a *chip, uint32_t lsbs) {
    return lsbs * chip->lsb_mv + 0.0;
}

static uint32_t pixel_of(const dck_am8151a *chip, uint32_t pixel, uint32_t overlay) {
    double mv = mv_of(chip, dck_am8151a_lsbs(chip, pixel, overlay));
    return dck_monitor_gun(&chip->monitor, mv) * 0x010101 & dck_am8151a_guns(chip);
}

void dck_am8151a_write(dck_am8151a *chip, uint8_t address, uint8_t data) {
    chip->table[address] = data;
    if (chip->headroom != STALE)
        dck_lut_set(&chip->lut, address, pixel_of(chip, address, 0));
}

uint8_t dck_am8151a_read(const dck_am8151a *chip, uint8_t address) {
    return chip->table[address];
}

void dck_am8151a_tick(dck_am8151a *chip, dck_am8151a_pins *pins) {
    /* Third stage: the current sources. */
    pins->video_mv = mv_of(chip, decode(chip->control[1], chip->data[1]));

    /* Second: the colour data register, which is also what a read puts on the bus. */
    chip->data[1] = chip->data[0];
    chip->control[1] = chip->control[0];
    pins->d_out = !pins->en_n && !pins->wr ? chip->data[1] : (int32_t)DCK_HIGH_Z;

    /* First: the address register, and the table behind it. */
    if (!pins->en_n && pins->wr)
        dck_am8151a_write(chip, pins->a, pins->d);
    chip->data[0] = chip->table[pins->a];
    chip->control[0] = (uint8_t)(pins->overlay * OVERLAY | pins->wb * WHITE | pins->blank * BLANK |
                                 pins->hsync * HSYNC | pins->vsync * VSYNC);
}

static void cache_all(dck_am8151a *chip, uint32_t headroom) {
    chip->headroom = headroom;
    chip->monitor =
        dck_monitor_for(mv_of(chip, DCK_AM8151A_BLACK), mv_of(chip, DCK_AM8151A_WHITE), headroom);
    for (uint32_t overlay = DCK_AM8151A_OVERLAY; overlay < 16; overlay++)
        dck_lut_set_overlay(&chip->lut, overlay, true, pixel_of(chip, 0, overlay));
    for (uint32_t pixel = 0; pixel < 256; pixel++)
        dck_lut_set(&chip->lut, pixel, pixel_of(chip, pixel, 0));
}

static uint32_t snow(const void *user, uint32_t pixel, uint32_t overlay) {
    const dck_am8151a *chip = (const dck_am8151a *)user;
    (void)pixel;
    return pixel_of(chip, chip->cycle.address, overlay);
}

void dck_am8151a_render(dck_am8151a *chip, const dck_span *span, const dck_canvas *canvas) {
    if (span->blank || span->hsync || span->vsync) {
        dck_canvas_fill(canvas, span, 0);
    } else if (canvas->pixels) {
        if (chip->headroom != canvas->headroom)
            cache_all(chip, canvas->headroom);
        dck_lut_draw(&chip->lut, span, canvas);
    }
    if (span->blank || span->gap) /* for the pins, should they take over at the next line */
        chip->control[0] = chip->control[1] = BLANK;
    if (chip->cycle.dots)
        dck_cycle_pass(&chip->cycle, span, canvas, dck_am8151a_guns(chip), snow, chip);
}
