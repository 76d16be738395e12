/* Each chip drawing random frames, with no machine. It is linked once with the library and once
 * with the drop-in headers, and tests/bench/compare-dropin holds the two against each other. */
#include "../library/random.h"
#include "rate.h"

#include <dotclock/am8151a.h>
#include <dotclock/am8152.h>
#include <dotclock/am8159.h>
#include <dotclock/am81c458.h>
#include <dotclock/ne5150.h>

#include <stdio.h>

enum { WIDTH = 1152, HEIGHT = 900, GAP = 352, CELL_DOTS = 9, CELLS = WIDTH / CELL_DOTS };

static _Alignas(64) uint8_t memory[HEIGHT][2 * WIDTH];
static _Alignas(64) uint32_t frame[HEIGHT][WIDTH];
static dck_cell cells[CELLS];

static dck_am8151a am8151a;
static dck_am8152 am8152;
static dck_am8159 am8159;
static dck_am81c458 am81c458;
static dck_ne5150 ne5150, ne5151;

/* Each draws one line, as an emulator that follows the beam would. */
typedef void draw_line(const dck_span *line, const dck_canvas *canvas);

static void draw_am8151a(const dck_span *line, const dck_canvas *canvas) {
    dck_am8151a_render(&am8151a, line, canvas);
}

static void draw_am8152(const dck_span *line, const dck_canvas *canvas) {
    static const uint32_t shades[4] = {0, 0x010101, 0x808080, 0xffffff};
    dck_am8152_render(&am8152, &(dck_am8152_straps){3, true, false, false}, line, canvas, shades);
}

static void draw_am8159(const dck_span *line, const dck_canvas *canvas) {
    dck_am8159_render(&am8159, line, canvas);
}

static void draw_am81c458(const dck_span *line, const dck_canvas *canvas) {
    dck_am81c458_render(&am81c458, line, canvas);
}

static void draw_ne5150(const dck_span *line, const dck_canvas *canvas) {
    dck_ne5150_render(&ne5150, line, canvas);
}

static void draw_ne5151(const dck_span *line, const dck_canvas *canvas) {
    dck_ne5150_render(&ne5151, line, canvas);
}

typedef struct row {
    const char *name;
    draw_line *draw;
    uint8_t bits;
} row;

static void draw_frame(void *user) {
    const row *chip = user;
    dck_span line = {.dots = WIDTH, .gap = GAP, .cells = cells, .cell_count = CELLS};
    line.pixels.bits = chip->bits;
    for (size_t y = 0; y < HEIGHT; y++) {
        line.pixels.row = memory[y];
        chip->draw(&line, &(dck_canvas){frame[y], WIDTH, 0});
    }
}

static void set_up(rng *r) {
    dck_am8151a_init(&am8151a, NULL);
    dck_am8152_init(&am8152, NULL);
    dck_am8159_init(&am8159, NULL);
    dck_am81c458_init(&am81c458, NULL);
    dck_ne5150_init(&ne5150, NULL);
    dck_ne5150_init(&ne5151, &(dck_ne5150_config){.part = DCK_NE5151});
    for (uint32_t i = 0; i < 3 * 256; i++) {
        dck_am8151a_write(&am8151a, (uint8_t)i, random_byte(r));
        dck_am8159_write(&am8159, i, (uint16_t)random_bits(r));
        dck_am81c458_write(&am81c458, DCK_AM81C458_PALETTE, random_byte(r));
        dck_ne5150_write(&ne5150, i % 3, i, random_byte(r));
    }
    am81c458.read_mask = 0xff;
    am81c458.command = DCK_AM81C458_RAM_ENABLE;
    dck_am81c458_refresh(&am81c458);
    random_fill(r, (uint8_t *)memory, sizeof memory);
    for (size_t i = 0; i < CELLS; i++)
        cells[i] = (dck_cell){random_byte(r), CELL_DOTS, 0, 0};
}

/* Prints each chip's name, its Mpixel/s, and the CRC of its frame. */
int main(void) {
    static row rows[] = {{"am8151a", draw_am8151a, 8}, {"am8152", draw_am8152, 8},
                         {"am8159", draw_am8159, 8},   {"am81c458", draw_am81c458, 8},
                         {"ne5150", draw_ne5150, 4},   {"ne5151", draw_ne5151, 16}};
    set_up(&(rng){1});
    for (size_t i = 0; i < DCK_COUNT(rows); i++) {
        double rate = best_rate(draw_frame, &rows[i]) * WIDTH * HEIGHT / 1e6;
        printf("%s %.0f %08x\n", rows[i].name, rate,
               (unsigned)dck_crc32((const uint8_t *)frame, sizeof frame));
    }
    return 0;
}
