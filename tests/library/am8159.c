/* Am8159: the datasheet's tables. */
#include "rig.h"

#include <dotclock/am8159.h>

enum { L, H, X };

static dck_am8159 chip;

static dck_am8159_pins settle(dck_am8159_pins pins) {
    for (int edge = 0; edge < 3; edge++)
        dck_am8159_tick(&chip, &pins);
    return pins;
}

/* R/G/BON, S1, S0, BLANK, HSYNC, VSYNC, BLINK, CD12; colour data; green's millivolts. */
static const int table_2[][10] = {
    {H, H, L, L, L, L, X, X, 9, 0},     {X, H, H, L, L, L, L, X, 15, -71},
    {X, H, H, L, L, L, X, L, 15, -71},  {X, H, H, L, L, L, X, L, 0, -714},
    {X, H, H, L, L, L, L, X, 0, -714},  {X, H, H, L, L, L, H, H, 0, -71},
    {X, H, H, L, L, L, H, H, 15, -714}, {L, H, L, L, L, L, X, X, 9, -714},
    {X, X, X, H, L, L, X, X, 9, -785},  {X, X, X, X, H, H, X, X, 9, -785},
    {X, X, X, X, H, L, X, X, 9, -1071}, {X, X, X, X, L, H, X, X, 9, -1071},
};

START_TEST(table_2_rows) {
    const int *row = table_2[_i];
    dck_am8159_init(&chip, NULL);
    for (int free = 0; free < 256; free++) {
        bool in[8];
        for (int i = 0; i < 8; i++)
            in[i] = row[i] == X ? free >> i & 1 : row[i];
        dck_am8159_write(&chip, 5, (uint16_t)(in[7] << 12 | row[8] * 0x111));
        dck_am8159_pins out = settle((dck_am8159_pins){.va = 5,
                                                       .ron = in[0],
                                                       .gon = in[0],
                                                       .bon = in[0],
                                                       .s1 = in[1],
                                                       .s0 = in[2],
                                                       .blank = in[3],
                                                       .hsync = in[4],
                                                       .vsync = in[5],
                                                       .blink = in[6]});
        ck_assert_double_eq_tol(out.g_mv, row[9], 0.5);
        ck_assert_double_eq_tol(out.r_mv, row[9] < -785 ? -785 : row[9], 0.5);
        ck_assert_double_eq(out.b_mv, out.r_mv);
    }
}
END_TEST

/* DAC Decoder and DAC: the attribute travels with its colour, and BLINK joins at the decoder. */
START_TEST(blink_acts_on_the_colour_that_leaves_at_its_edge) {
    static const struct {
        uint8_t va;
        bool overlay, blank, blink;
        int r_mv;
    } edges[] = {{1, 0, 0, 0, -714}, {0, 0, 0, 0, -714}, {1, 0, 0, 1, -71},  {1, 0, 0, 1, -714},
                 {1, 1, 0, 0, -714}, {1, 0, 1, 1, -71},  {0, 0, 0, 1, -714}, {0, 0, 0, 1, -785}};
    dck_am8159_init(&chip, NULL);
    dck_am8159_write(&chip, 1, DCK_AM8159_BLINK);
    for (size_t i = 0; i < DCK_COUNT(edges); i++) {
        dck_am8159_pins pins = {.va = edges[i].va,
                                .s1 = true,
                                .s0 = !edges[i].overlay,
                                .blank = edges[i].blank,
                                .blink = edges[i].blink};
        dck_am8159_tick(&chip, &pins);
        ck_assert_double_eq_tol(pins.r_mv, edges[i].r_mv, 0.5);
    }
}
END_TEST

START_TEST(guns_steps_and_pipeline) {
    dck_am8159_init(&chip, NULL);
    for (uint32_t i = 0; i < 16; i++)
        dck_am8159_write(&chip, i, (uint16_t)(0xf00 | (15 - i) << 4 | i));
    for (int edge = 0; edge < 18; edge++) {
        dck_am8159_pins pins = {.va = (uint8_t)edge, .s1 = true, .s0 = true};
        dck_am8159_tick(&chip, &pins);
        ck_assert_double_eq_tol(pins.r_mv, edge < 2 ? -714 : -714 + (edge - 2) * 643.0 / 15, 0.5);
        ck_assert_double_eq_tol(pins.g_mv, edge < 2 ? -714 : -71 - (edge - 2) * 643.0 / 15, 0.5);
        ck_assert_double_eq_tol(pins.b_mv, edge < 2 ? -714 : -71, 0.5);
    }
    dck_am8159_pins out = settle((dck_am8159_pins){.s1 = true, .gon = true});
    ck_assert(out.r_mv < -713 && out.g_mv == 0 && out.b_mv < -713);
}
END_TEST

START_TEST(table_1_modes_and_h_l) {
    dck_am8159_init(&chip, NULL);
    ck_assert_int_eq(settle((dck_am8159_pins){.sa = 3, .cd = 0x1abc}).cd_out, DCK_HIGH_Z);
    ck_assert_int_eq(settle((dck_am8159_pins){.sa = 3, .s0 = true}).cd_out, 0x1abc);
    ck_assert_int_eq(settle((dck_am8159_pins){.sa = 3, .s0 = true, .hl = true}).cd_out, 0x1a);
    settle((dck_am8159_pins){.sa = 3, .cd = 0xe5, .hl = true});
    ck_assert_uint_eq(chip.map[3], 0x05bc);
    for (int s0 = 0; s0 < 2; s0++)
        ck_assert_int_eq(settle((dck_am8159_pins){.sa = 3, .s1 = true, .s0 = s0}).cd_out,
                         DCK_HIGH_Z);
    ck_assert_uint_eq(chip.map[3], 0x05bc);
}
END_TEST

/* The pin description's table: load and RREF. Each pair gives 1.071 V. */
static const double resistors[][2] = {{100, 2670}, {75, 2000}, {50, 1330}, {37.5, 1000}};

START_TEST(reference_resistors) {
    dck_am8159_init(
        &chip, &(dck_am8159_config){.load_ohms = resistors[_i][0], .r_ref_ohms = resistors[_i][1]});
    ck_assert_double_eq_tol(settle((dck_am8159_pins){.hsync = true}).g_mv, -1071, 3);
}
END_TEST

START_TEST(on_the_bus_the_low_byte_comes_first) {
    dck_machine *machine = rig_palette("am8159", "", 8, 4);
    rig_write(machine, "dac", 1, 0x1f);
    rig_write(machine, "dac", 0, 0x21);
    ck_assert_uint_eq(rig_read(machine, "dac", 1), 0);
    rig_write(machine, "dac", 1, 0xf3);
    ck_assert_uint_eq(rig_read(machine, "dac", 1), 0x13);
    rig_fill(machine, "vram", 0xc0); /* only six bits count */
    for (uint32_t frame = 0; frame < 70; frame++) {
        rig_run(machine, DCK_FRAMES, 1);
        ck_assert_uint_eq(rig_pixel(machine, 0, 0), frame / 32 == 1 ? 0xeeddcc : 0x112233);
    }
    dck_machine_free(machine);
}
END_TEST

START_TEST(snow_overrides_the_overlay) {
    dck_machine *machine = rig_palette("am8159", "cycle_dots=2 r_ref=900", 8, 4);
    rig_fill(machine, "overlay", 0xcc);
    rig_run_to(machine, 4, 1);
    rig_send(machine, "dac", (dck_payload){DCK_WRITE, 18, (uint8_t[]){0x50, 0x0f}, .length = 2});
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t x = 3; x < 7; x++)
        ck_assert_uint_eq(rig_pixel(machine, x, 1), x == 4 || x == 5 ? 0x0055ff : 0xff0000);
    ck_assert_uint_eq(rig_findings(machine, "dac", "snow"), 1);
    ck_assert_uint_eq(rig_findings(machine, "dac", "current"), 1);
    ck_assert_uint_eq(rig_findings(machine, "dac", "compliance"), 0);
    dck_machine_free(machine);
}
END_TEST

void am8159_tests(TCase *tests) {
    ADD_TABLE(tests, table_2_rows, table_2);
    tcase_add_test(tests, blink_acts_on_the_colour_that_leaves_at_its_edge);
    tcase_add_test(tests, guns_steps_and_pipeline);
    tcase_add_test(tests, table_1_modes_and_h_l);
    ADD_TABLE(tests, reference_resistors, resistors);
    tcase_add_test(tests, on_the_bus_the_low_byte_comes_first);
    tcase_add_test(tests, snow_overrides_the_overlay);
}
