/* The chips' own kernels, and the tables' through a chip, against the pins: each kernel that this
 * processor has, at every length and alignment. The buffers are exactly as long as needed, so that
 * ASan sees any access past them. */
#include "simd.h"
#include "suites.h"

#include <dotclock/am8152.h>
#include <dotclock/ne5150.h>

enum { BEFORE = 0x01020408, GUARD = 16 };

/* Words before the first dot, which set its alignment, and without ASan some after the last. */
static uint32_t *guarded(size_t offset, size_t dots, size_t *count) {
#ifdef __SANITIZE_ADDRESS__
    *count = offset + dots;
#else
    *count = offset + dots + GUARD;
#endif
    uint32_t *words = malloc(*count * sizeof *words);
    for (size_t i = 0; i < *count; i++)
        words[i] = BEFORE;
    return words;
}

/* ---- NE5150 and NE5151 ---- */

static uint32_t by_pins(dck_ne5150 *chip, uint32_t pixel, uint32_t headroom) {
    dck_ne5150_pins pins = {.write_n = {true, true, true}};
    dck_monitor monitor = dck_monitor_for(chip->mv[0][0], chip->mv[0][15], headroom);
    dck_ne5150_drive(chip, pixel, &pins);
    dck_ne5150_tick(chip, &pins);
    return dck_monitor_rgb(&monitor, pins.r_mv, pins.g_mv, pins.b_mv);
}

static void check_pixels(dck_ne5150 *chip, uint8_t bits, uint32_t dots, size_t offset, rng *r) {
    uint32_t x = random_below(r, 2) * random_below(r, 17), headroom = dots % 50 < 25 ? 0 : 12;
    size_t skew = random_below(r, 4), size = skew + (x + dots) * (size_t)bits / 8, count;
    uint8_t *memory = malloc(size);
    uint32_t *out = guarded(offset, dots, &count);
    random_fill(r, memory, size);
    dck_span span = {.x = x, .dots = dots, .pixels = {memory + skew, 0, bits}};
    dck_ne5150_render(chip, &span, &(dck_canvas){out + offset, dots, headroom});
    for (size_t i = 0; i < count; i++) {
        uint32_t at = (uint32_t)(i - offset);
        assert_quietly(
            out[i] == (at < dots ? by_pins(chip, dck_plane_at(&span.pixels, x + at, 0), headroom)
                                 : BEFORE),
            "%u bits, %u dots from %u: word %zu", bits, dots, x, i);
    }
    free(out);
    free(memory);
}

START_TEST(ne515x_pixels_are_those_of_the_pins) {
    static dck_ne5150 direct, table;
    rng r = {1};
    if (!use_kernel((size_t)_i))
        return;
    dck_ne5150_init(&direct, &(dck_ne5150_config){.part = DCK_NE5151});
    dck_ne5150_init(&table, NULL);
    for (uint32_t i = 0; i < 3 * 16; i++)
        dck_ne5150_write(&table, i / 16, i, random_byte(&r));
    for (uint32_t dots = 1; dots <= 140; dots++) {
        for (size_t offset = 0; offset < 16; offset++) {
            check_pixels(&direct, 16, dots, offset, &r);
            check_pixels(&table, 8, dots, offset, &r);
        }
    }
}
END_TEST

/* ---- Am8152 ---- */

/* Some have widths and trailing blanks that the pins cannot carry. */
static dck_cell random_cell(rng *r, uint32_t rarity) {
    uint32_t bits = random_bits(r);
    dck_cell cell = {random_bits(r), (uint8_t)(2 + bits % 16), bits >> 4 & 3,
                     bits >> 6 & (DCK_CELL_REVERSE | DCK_CELL_HIGHLIGHT)};
    if (random_below(r, rarity) == 0)
        cell.flags = random_byte(r);
    if (random_below(r, 8 * rarity) == 0)
        *(bits >> 20 & 1 ? &cell.width : &cell.trailing) = random_byte(r) >> random_below(r, 8);
    return cell;
}

/* One dot of the span through the pins, as a CRT controller would give it. Returns its level. */
static uint32_t clock_dot(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *span) {
    bool has_cell = !span->blank && chip->cell < span->cell_count;
    bool due = dck_am8152_cell_due(chip, straps, span->blank);
    dck_cell cell =
        has_cell ? span->cells[chip->cell] : (dck_cell){.width = (uint8_t)(2 * straps->clk1dr + 2)};
    dck_am8152_pins pins = {*straps,
                            .dd = cell.dots & 0x1ff,
                            .clk2dr = (uint8_t)(cell.width - 2),
                            .tb = cell.trailing,
                            .dw = cell.flags & DCK_CELL_DOUBLE,
                            .fore = cell.flags & DCK_CELL_FORE,
                            .cblank = cell.flags & DCK_CELL_BLANK,
                            .rev = cell.flags & DCK_CELL_REVERSE,
                            .fs = cell.flags & DCK_CELL_HIGHLIGHT,
                            .blank = span->blank,
                            .hsync = span->hsync,
                            .vsync = span->vsync};
    chip->upper = (uint8_t)(cell.dots >> 9);
    dck_am8152_tick(chip, &pins);
    if (due && has_cell && !chip->blanked)
        chip->cell++;
    return chip->vid_out;
}

/* The span face leaves the falling edge's register and the output register alone. */
static bool are_alike(const dck_am8152 *spans, dck_am8152 pins) {
    uint8_t a[128], b[128];
    pins.upper = pins.vid_out = 0;
    pins.grlvl_out = pins.hsync_out = pins.vsync_out = false;
    size_t size = dck_am8152_save(spans, a, sizeof a);
    return size <= sizeof a && size == dck_am8152_save(&pins, b, sizeof b) && !memcmp(a, b, size);
}

static void check_cells(dck_am8152 chips[2], const dck_am8152_straps *straps, const dck_span *span,
                        size_t offset, bool drawn) {
    static const uint32_t shades[4] = {0x111111, 0x22222222, 0x333, 0x80000004};
    size_t count;
    uint32_t *out = guarded(offset, span->dots, &count);
    dck_am8152_render(&chips[0], straps, span, &(dck_canvas){drawn ? out + offset : NULL, 0, 0},
                      shades);
    if (!span->x)
        chips[1].cell = 0;
    for (size_t i = 0; i < count; i++) {
        bool within = i - offset < span->dots;
        uint32_t expected = within ? shades[clock_dot(&chips[1], straps, span)] : BEFORE;
        assert_quietly(out[i] == (drawn ? expected : BEFORE), "%u dots from %u: word %zu",
                       span->dots, span->x, i);
    }
    for (uint32_t i = 0; i < span->gap; i++)
        clock_dot(&chips[1], straps, &(dck_span){.blank = true});
    assert_quietly(are_alike(&chips[0], chips[1]), "%u dots from %u and %u more: the state differs",
                   span->dots, span->x, span->gap);
    free(out);
}

START_TEST(am8152_cells_are_those_of_the_pins) {
    dck_am8152 chips[2];
    rng r = {2};
    if (!use_kernel((size_t)_i))
        return;
    dck_am8152_init(&chips[0], NULL);
    dck_am8152_init(&chips[1], NULL);
    for (uint32_t dots = 1; dots <= 160; dots++) {
        for (size_t offset = 0; offset < 16; offset++) {
            uint32_t bits = random_bits(&r), count = random_below(&r, dots / 4 + 2);
            dck_am8152_straps straps = {bits & 7, bits >> 3 & 3, bits >> 5 & 1, false};
            dck_cell *cells = count ? malloc(count * sizeof *cells) : NULL;
            for (uint32_t i = 0; i < count; i++)
                cells[i] = random_cell(&r, 1U << offset % 4);
            dck_span span = {.dots = dots, .cells = cells, .cell_count = count};
            for (int part = 0; part < 2; part++, span.x += dots) {
                span.hsync = random_below(&r, 2);
                span.vsync = random_below(&r, 2);
                span.blank = random_below(&r, 16) == 0;
                span.gap = part ? random_below(&r, 80) : 0;
                check_cells(chips, &straps, &span, offset, random_below(&r, 8));
            }
            free(cells);
        }
    }
}
END_TEST

START_TEST(an_am8152_keeps_its_kernel_through_a_reset_and_a_load) {
    dck_am8152 chip, loaded = {0};
    uint8_t bytes[128];
    bool available = use_kernel((size_t)_i);
    dck_am8152_init(&chip, NULL);
    dck_am8152_tick(&chip, &(dck_am8152_pins){.reset = true});
    ck_assert(dck_am8152_load(&loaded, bytes, dck_am8152_save(&chip, bytes, sizeof bytes)));
    ck_assert_int_eq(chip.kernel == _i, available);
    ck_assert_int_eq(loaded.kernel, chip.kernel);
}
END_TEST

/* kernels.c says which of them this build or processor lacks. */
void chip_kernels_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, use_best_kernel);
    ADD_TABLE(tests, ne515x_pixels_are_those_of_the_pins, kernels);
    ADD_TABLE(tests, am8152_cells_are_those_of_the_pins, kernels);
    ADD_TABLE(tests, an_am8152_keeps_its_kernel_through_a_reset_and_a_load, kernels);
}
