#include "any_chip.h"

enum { MOST_DOTS = 80, CELLS = 8 };

typedef struct drawing {
    uint8_t pixels[2 * MOST_DOTS], overlay[MOST_DOTS];
    dck_cell cells[CELLS];
    uint32_t out[MOST_DOTS];
    dck_span span;
    dck_canvas canvas;
} drawing;

/* Some spans are whole retraces, so that the Am81C458's blink counter moves. */
static void random_drawing(drawing *d, rng *r, uint8_t bits) {
    *d = (drawing){.canvas = {d->out, MOST_DOTS, 12 * random_below(r, 2)}};
    random_fill(r, d->pixels, sizeof d->pixels);
    random_fill(r, d->overlay, sizeof d->overlay);
    for (size_t i = 0; i < CELLS; i++)
        d->cells[i] = (dck_cell){random_bits(r), random_byte(r), random_byte(r), random_byte(r)};
    d->span = dck_span_of(d->pixels, 1 + random_below(r, MOST_DOTS), bits);
    d->span.overlay = (dck_plane){d->overlay, MOST_DOTS, 8};
    d->span.cells = d->cells;
    d->span.cell_count = CELLS;
    d->span.gap = random_below(r, 4) ? 0 : random_below(r, 1500);
}

static uint32_t hash_drawing(const drawing *d) {
    uint32_t hash = 0;
    for (size_t i = 0; i < MOST_DOTS; i++)
        hash = hash * 31 + d->out[i];
    return hash;
}

/* Of a level that a damaged config has made absurd, only the sign counts. */
static uint32_t hash_level(double level) {
    return level > -1e6 && level < 1e6 ? (uint32_t)(int32_t)(level * 1000) : level > 0;
}

static uint32_t hash_guns(double r, double g, double b) {
    return hash_level(r) + 3 * hash_level(g) + 7 * hash_level(b);
}

static double around(rng *r, double usual) {
    return usual * (0.5 + random_below(r, 1000) / 1000.0);
}

static dck_corner any_corner(rng *r) {
    return (dck_corner)random_below(r, 3);
}

static bool coin(rng *r) {
    return random_below(r, 2);
}

static bool seldom(rng *r) {
    return !random_below(r, 8);
}

static void random_cycle(dck_cycle *cycle, rng *r) {
    cycle->dots = random_byte(r);
    cycle->address = random_byte(r);
}

static void am8151a_init(any_chip *chip, rng *r) {
    dck_am8151a_init(&chip->am8151a, NULL);
    chip->am8151a.config.gun = (dck_gun)random_below(r, 4);
    chip->am8151a.config.r_set_ohms = around(r, 2000);
    chip->am8151a.config.vref_volts = around(r, 2);
    chip->am8151a.config.load_ohms = around(r, 75);
    chip->am8151a.config.corner = any_corner(r);
    dck_am8151a_refresh(&chip->am8151a);
}

static uint32_t am8151a_step(any_chip *any, rng *r) {
    dck_am8151a *chip = &any->am8151a;
    if (seldom(r)) {
        drawing d;
        random_drawing(&d, r, 8);
        if (coin(r))
            random_cycle(&chip->cycle, r);
        dck_am8151a_render(chip, &d.span, &d.canvas);
        return hash_drawing(&d);
    }
    uint32_t bits = random_bits(r);
    dck_am8151a_pins pins = {(uint8_t)bits,     (uint8_t)(bits >> 8), bits >> 16 & 1,
                             bits >> 17 & 1,    bits >> 18 & 1,       bits >> 19 & 1,
                             .blank = seldom(r)};
    pins.hsync = seldom(r);
    pins.vsync = seldom(r);
    dck_am8151a_tick(chip, &pins);
    return hash_level(pins.video_mv) + (uint32_t)pins.d_out;
}

static void am8159_init(any_chip *chip, rng *r) {
    dck_am8159_config config = {.r_ref_ohms = around(r, 1000)};
    config.vref_volts = around(r, 2);
    config.load_ohms = around(r, 50);
    config.corner = any_corner(r);
    dck_am8159_init(&chip->am8159, &config);
}

static uint32_t am8159_step(any_chip *any, rng *r) {
    dck_am8159 *chip = &any->am8159;
    if (seldom(r)) {
        drawing d;
        random_drawing(&d, r, 8);
        if (coin(r))
            random_cycle(&chip->cycle, r);
        dck_am8159_render(chip, &d.span, &d.canvas);
        return hash_drawing(&d);
    }
    uint32_t bits = random_bits(r);
    dck_am8159_pins pins = {(uint8_t)bits,  (uint8_t)(bits >> 8), (uint16_t)random_bits(r),
                            bits >> 16 & 1, bits >> 17 & 1,       bits >> 18 & 1,
                            bits >> 19 & 1, bits >> 20 & 1,       .blink = bits >> 21 & 1};
    pins.blank = seldom(r);
    pins.hsync = seldom(r);
    dck_am8159_tick(chip, &pins);
    return hash_guns(pins.r_mv, pins.g_mv, pins.b_mv) + (uint32_t)pins.cd_out;
}

static void ne5150_init(any_chip *chip, rng *r) {
    dck_ne5150_config config = {.part = (dck_ne5150_part)random_below(r, 3)};
    config.load_ohms = around(r, 75);
    config.corner = any_corner(r);
    dck_ne5150_init(&chip->ne5150, &config);
}

static uint32_t ne5150_step(any_chip *any, rng *r) {
    dck_ne5150 *chip = &any->ne5150;
    if (seldom(r)) {
        drawing d;
        random_drawing(&d, r, chip->config.part == DCK_NE5151 ? 16 : 8);
        if (coin(r))
            random_cycle(&chip->cycle, r);
        dck_ne5150_render(chip, &d.span, &d.canvas);
        return hash_drawing(&d);
    }
    dck_ne5150_pins pins = {.d = random_byte(r)};
    for (size_t gun = 0; gun < 3; gun++)
        pins.write_n[gun] = coin(r);
    dck_ne5150_drive(chip, random_bits(r), &pins);
    dck_ne5150_tick(chip, &pins);
    return hash_guns(pins.r_mv, pins.g_mv, pins.b_mv);
}

static void am81c458_init(any_chip *chip, rng *r) {
    dck_am81c458_config *config = &chip->am81c458.config;
    dck_am81c458_init(&chip->am81c458, NULL);
    config->am81c451 = coin(r);
    config->no_sync_on_green = coin(r);
    config->pipeline = (uint8_t)(6 + random_below(r, 5));
    config->r_fsadj_ohms = around(r, 523);
    config->vref_volts = around(r, 1.2);
    config->load_ohms = around(r, 50);
    config->corner = any_corner(r);
    config->v_term_volts = around(r, 1) - 1;
    chip->am81c458.load_dots = (uint8_t)(coin(r) ? 0 : 4 + coin(r));
    dck_am81c458_refresh(&chip->am81c458);
}

static uint32_t am81c458_step(any_chip *any, rng *r) {
    dck_am81c458 *chip = &any->am81c458;
    if (seldom(r)) {
        drawing d;
        random_drawing(&d, r, 8);
        dck_am81c458_render(chip, &d.span, &d.canvas);
        return hash_drawing(&d);
    }
    if (seldom(r)) /* where the registers and the overlay colours are */
        dck_am81c458_write(chip, DCK_AM81C458_ADDRESS, (uint8_t)random_below(r, 8));
    uint32_t bits = random_bits(r);
    dck_am81c458_pins pins = {bits & 1,
                              bits & 6,
                              bits & 24,
                              .ce_n = bits & 32,
                              .rw = !(bits & 0xc0),
                              .ac = bits >> 8 & 3,
                              .d = random_byte(r)};
    random_fill(r, pins.pix, sizeof pins.pix);
    random_fill(r, pins.ovl, sizeof pins.ovl);
    dck_am81c458_tick(chip, &pins);
    return hash_guns(pins.r_mv, pins.g_mv, pins.b_mv) + (uint32_t)pins.d_out;
}

static void am8152_init(any_chip *chip, rng *r) {
    dck_am8152_config config = {.aadj_ma = around(r, 13)};
    config.corner = any_corner(r);
    dck_am8152_init(&chip->am8152, &config);
}

static uint32_t am8152_step(any_chip *any, rng *r) {
    dck_am8152 *chip = &any->am8152;
    uint32_t bits = random_bits(r);
    dck_am8152_pins pins = {.straps = {bits & 7, bits & 8, bits & 16, bits & 32}};
    if (seldom(r)) {
        drawing d;
        random_drawing(&d, r, 8);
        d.span.x = coin(r);
        dck_am8152_render(chip, &pins.straps, &d.span, &d.canvas, (const uint32_t[]){1, 2, 3, 4});
        return hash_drawing(&d);
    }
    pins.dd = bits >> 6 & 0x1ff;
    pins.clk2dr = bits >> 15 & 15;
    pins.tb = bits >> 19 & 3;
    pins.dw = bits >> 21 & 1;
    pins.rev = bits >> 22 & 1;
    pins.fs = bits >> 23 & 1;
    pins.hsync = bits >> 24 & 1;
    pins.vsync = bits >> 25 & 1;
    pins.fore = seldom(r);
    pins.blank = seldom(r);
    dck_am8152_tick(chip, &pins);
    return hash_level(pins.vidout_ma) +
           (uint32_t)(pins.mclk1 | pins.mclk2 << 1 | pins.hsdld << 2 | pins.vsdld << 3);
}

#define SAVE_AND_LOAD(name)                                                                        \
    static size_t name##_save(const any_chip *chip, void *buffer, size_t capacity) {               \
        return dck_##name##_save(&chip->name, buffer, capacity);                                   \
    }                                                                                              \
    static bool name##_load(any_chip *chip, const void *bytes, size_t size) {                      \
        return dck_##name##_load(&chip->name, bytes, size);                                        \
    }

SAVE_AND_LOAD(am8151a)
SAVE_AND_LOAD(am8152)
SAVE_AND_LOAD(am8159)
SAVE_AND_LOAD(am81c458)
SAVE_AND_LOAD(ne5150)

#define FUNCTIONS_OF(name) name##_save, name##_load, name##_init, name##_step

const chip_family chip_families[CHIP_FAMILIES] = {
    {"am8151a", offsetof(dck_am8151a, lsb_ma), FUNCTIONS_OF(am8151a)},
    {"am8152", offsetof(dck_am8152, kernel), FUNCTIONS_OF(am8152)},
    {"am8159", offsetof(dck_am8159, mv), FUNCTIONS_OF(am8159)},
    {"am81c458", offsetof(dck_am81c458, black_mv), FUNCTIONS_OF(am81c458)},
    {"ne5150", offsetof(dck_ne5150, mv), FUNCTIONS_OF(ne5150)},
};
