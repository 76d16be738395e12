/* Properties: the pin face and the transaction face cannot be told apart. */
#include "traffic.h"

#include <dotclock/am8151a.h>
#include <dotclock/am8152.h>
#include <dotclock/am8159.h>

#include <string.h>

enum { SEEDS = 4, STEPS = 1500 };

START_TEST(both_engines_give_the_same_frames_and_registers) {
    dck_machine *spans = traffic_rig(_i / SEEDS, (uint64_t)_i),
                *pins = traffic_rig(_i / SEEDS, (uint64_t)_i);
    dck_machine *either = traffic_rig(_i / SEEDS, (uint64_t)_i);
    rng a = {(uint64_t)_i}, b = a, c = a, coin = {99};
    uint32_t lit = 0;
    pins->engine = DCK_ENGINE_PIN;
    for (int step = 0; step < STEPS; step++) {
        uint64_t completed = dck_machine_screen(spans)->completed;
        uint32_t read = traffic_step(spans, &a);
        either->engine = (dck_engine)random_below(&coin, 2);
        assert_quietly(read == traffic_step(pins, &b) && read == traffic_step(either, &c),
                       "step %d read differently", step);
        if (dck_machine_screen(spans)->completed != completed) {
            rig_assert_alike(spans, pins);
            rig_assert_alike(spans, either);
            for (uint32_t x = 0; x < 32; x++)
                lit += rig_pixel(spans, x, 7) != 0;
        }
    }
    ck_assert_uint_gt(lit, 20); /* or the comparison would prove little */
    dck_machine_free(spans);
    dck_machine_free(pins);
    dck_machine_free(either);
}
END_TEST

/* The engines update single-ported tables by transaction, so these hold the pins' own writes and
 * reads to that. */
START_TEST(am8151a_pin_cycles_equal_transactions) {
    static dck_am8151a by_pins, by_calls;
    rng r = {1};
    dck_am8151a_init(&by_pins, NULL);
    dck_am8151a_init(&by_calls, NULL);
    for (int step = 0; step < 5000; step++) {
        dck_am8151a_pins pins = {.a = random_byte(&r)};
        pins.d = random_byte(&r);
        pins.wr = random_below(&r, 2);
        dck_am8151a_tick(&by_pins, &pins);
        dck_am8151a_tick(&by_pins, &pins);
        if (pins.wr)
            dck_am8151a_write(&by_calls, pins.a, pins.d);
        else
            assert_quietly(pins.d_out == dck_am8151a_read(&by_calls, pins.a), "step %d", step);
    }
    ck_assert_mem_eq(by_pins.table, by_calls.table, sizeof by_pins.table);
}
END_TEST

START_TEST(am8159_pin_cycles_equal_transactions) {
    static dck_am8159 by_pins, by_calls;
    rng r = {2};
    dck_am8159_init(&by_pins, NULL);
    dck_am8159_init(&by_calls, NULL);
    for (int step = 0; step < 5000; step++) {
        uint32_t bits = random_bits(&r);
        dck_am8159_pins pins = {
            .sa = bits & 63, .cd = bits >> 6 & 0x1fff, .s0 = bits >> 20 & 1, .hl = bits >> 21 & 1};
        dck_am8159_tick(&by_pins, &pins);
        if (pins.s0)
            assert_quietly(pins.cd_out == dck_am8159_read(&by_calls, pins.sa) >> 8 * pins.hl,
                           "step %d", step);
        else if (pins.hl)
            dck_am8159_write_high(&by_calls, pins.sa, (uint8_t)pins.cd);
        else
            dck_am8159_write(&by_calls, pins.sa, pins.cd);
    }
    ck_assert_mem_eq(by_pins.map, by_calls.map, sizeof by_pins.map);
}
END_TEST

/* Which is what `scope` and `trace` see, if they start with a line. */
START_TEST(pins_that_take_over_after_blanking_start_at_the_blank_level) {
    static dck_am8151a one;
    static dck_am8159 three;
    dck_am8151a_pins one_pins = {.en_n = true};
    dck_am8159_pins three_pins = {.s1 = true, .s0 = true};
    dck_am8151a_init(&one, NULL);
    dck_am8159_init(&three, NULL);
    dck_am8151a_render(&one, &(dck_span){.dots = 8, .gap = 8}, &(dck_canvas){0});
    dck_am8159_render(&three, &(dck_span){.dots = 8, .gap = 8}, &(dck_canvas){0});
    for (int edge = 0; edge < 3; edge++) {
        dck_am8151a_tick(&one, &one_pins);
        dck_am8159_tick(&three, &three_pins);
        ck_assert_double_eq_tol(one_pins.video_mv, edge < 2 ? -785 : -714, 1);
        ck_assert_double_eq_tol(three_pins.r_mv, edge < 2 ? -785 : -714, 1);
    }
}
END_TEST

/* A CRT controller of the test's own, which knows only when MCLK2 rises. */
static void shift_through_pins(const dck_am8152_straps *straps, const dck_cell *cells,
                               uint32_t *levels, uint32_t dots) {
    dck_am8152 chip;
    dck_am8152_pins pins = {.straps = *straps};
    dck_am8152_init(&chip, NULL);
    for (uint32_t dot = 0, left = 0; dot <= dots; dot++, left--) {
        pins.dd = (uint16_t)(left ? cells->dots >> 9 : cells->dots & 0x1ff);
        pins.clk2dr = (uint8_t)(cells->width - 2);
        pins.tb = cells->trailing;
        pins.dw = cells->flags & DCK_CELL_DOUBLE;
        pins.fore = cells->flags & DCK_CELL_FORE;
        pins.cblank = cells->flags & DCK_CELL_BLANK;
        pins.rev = cells->flags & DCK_CELL_REVERSE;
        pins.fs = cells->flags & DCK_CELL_HIGHLIGHT;
        dck_am8152_tick(&chip, &pins);
        if (!left) {
            left = dck_min(cells->width + cells->trailing, 19) << pins.dw;
            cells++;
        }
        if (dot)
            levels[dot - 1] = pins.vid;
    }
}

START_TEST(am8152_faces_agree_on_random_cells) {
    enum { DOTS = 4000 };
    static dck_cell cells[DOTS];
    static uint32_t by_pins[DOTS], by_spans[DOTS];
    rng r = {(uint64_t)_i};
    dck_am8152_straps straps = {(uint8_t)_i, _i & 1, _i & 2, false};
    for (size_t i = 0; i < DOTS; i++) {
        uint32_t bits = random_bits(&r);
        cells[i] = (dck_cell){bits & (i ? 0x1ffff : 0x1ff), (uint8_t)(2 + (bits >> 17 & 15)),
                              bits >> 21 & 3, (uint8_t)(bits >> 23 & random_bits(&r) & 31)};
    }
    shift_through_pins(&straps, cells, by_pins, DOTS);

    dck_am8152 chip;
    dck_am8152_init(&chip, NULL);
    for (dck_span span = {.cells = cells, .cell_count = DOTS}; span.x < DOTS; span.x += span.dots) {
        span.dots = dck_min(1 + random_below(&r, 300), DOTS - span.x);
        dck_am8152_render(&chip, &straps, &span, &(dck_canvas){by_spans + span.x, 0, 0},
                          (uint32_t[]){0, 1, 2, 3});
    }
    ck_assert(memcmp(by_pins, by_spans, sizeof by_pins) == 0);
}
END_TEST

void faces_tests(TCase *tests) {
    tcase_add_loop_test(tests, both_engines_give_the_same_frames_and_registers, 0,
                        TRAFFIC_RIGS * SEEDS);
    tcase_add_test(tests, am8151a_pin_cycles_equal_transactions);
    tcase_add_test(tests, am8159_pin_cycles_equal_transactions);
    tcase_add_test(tests, pins_that_take_over_after_blanking_start_at_the_blank_level);
    tcase_add_loop_test(tests, am8152_faces_agree_on_random_cells, 0, 8);
}
