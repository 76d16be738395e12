/* Am8151A: the datasheet's truth tables. */
#include "rig.h"

#include <dotclock/am8151a.h>

enum { X = 2 }; /* either level */

static dck_am8151a chip;

/* W/B, OVERLAY, BLANK, HSYNC, VSYNC; data; millivolts into 75 ohms. */
static const int truth_table[][7] = {
    {1, 1, 0, 0, 0, 99, 0},     {X, 0, 0, 0, 0, 255, -71},  {X, 0, 0, 0, 0, 0, -714},
    {0, 1, 0, 0, 0, 99, -714},  {X, X, 1, 0, 0, 99, -784},  {X, X, X, 1, 1, 99, -784},
    {X, X, X, 0, 1, 99, -1067}, {X, X, X, 1, 0, 99, -1067},
};

START_TEST(truth_table_rows) {
    const int *row = truth_table[_i];
    dck_am8151a_init(&chip, NULL);
    dck_am8151a_write(&chip, 7, (uint8_t)row[5]);
    for (int free = 0; free < 8; free++) {
        bool in[3];
        for (int i = 0; i < 3; i++)
            in[i] = row[i] == X ? free >> i & 1 : row[i];
        dck_am8151a_pins pins = {.a = 7,
                                 .en_n = true,
                                 .wb = in[0],
                                 .overlay = in[1],
                                 .blank = in[2],
                                 .hsync = row[3],
                                 .vsync = row[4]};
        for (int edge = 0; edge < 3; edge++)
            dck_am8151a_tick(&chip, &pins);
        ck_assert_double_eq_tol(pins.video_mv, row[6], 0.501); /* the table rounds -1066.5 */
    }
}
END_TEST

START_TEST(three_stages_and_255_equal_steps) {
    dck_am8151a_init(&chip, &(dck_am8151a_config){.r_set_ohms = 1000, .load_ohms = 37.5});
    for (int i = 0; i < 256; i++)
        dck_am8151a_tick(&chip,
                         &(dck_am8151a_pins){.a = (uint8_t)i, .d = (uint8_t)(255 - i), .wr = true});
    for (int edge = 0; edge < 258; edge++) {
        dck_am8151a_pins pins = {.a = (uint8_t)edge, .en_n = true};
        dck_am8151a_tick(&chip, &pins);
        ck_assert_int_eq(pins.d_out, DCK_HIGH_Z);
        if (edge >= 2)
            ck_assert_double_eq_tol(pins.video_mv, -71 - (edge - 2) * 643.0 / 255, 0.5);
    }
}
END_TEST

START_TEST(a_read_needs_its_address_and_then_its_data_latched) {
    dck_am8151a_init(&chip, &(dck_am8151a_config){.vref_volts = 1.076});
    dck_am8151a_write(&chip, 5, 0x42);
    dck_am8151a_pins pins = {.a = 5, .blank = true};
    dck_am8151a_tick(&chip, &pins);
    ck_assert_int_eq(pins.d_out, 0);
    dck_am8151a_tick(&chip, &pins);
    ck_assert_int_eq(pins.d_out, 0x42);
    dck_am8151a_tick(&chip, &pins);
    ck_assert_double_eq_tol(pins.video_mv, -784 / 2.0, 0.5);
}
END_TEST

/* The truth table for three chips; the first eight rows show graphics. */
START_TEST(three_chips_make_eight_overlay_colours) {
    static const uint32_t colors[] = {0x000000, 0x0000ff, 0x00ff00, 0x00ffff,
                                      0xff0000, 0xff00ff, 0xffff00, 0xffffff};
    uint8_t pixel = 1, overlay = (uint8_t)_i;
    uint32_t xrgb = UINT32_MAX;
    for (dck_gun gun = DCK_GUN_RED; gun <= DCK_GUN_BLUE; gun++) {
        dck_am8151a_init(&chip, &(dck_am8151a_config){.gun = gun});
        dck_am8151a_write(&chip, 1, (uint8_t)(0x11 * gun));
        dck_span span = {.dots = 1,
                         .drawn = gun != DCK_GUN_RED,
                         .pixels = {&pixel, 0, 8},
                         .overlay = {&overlay, 0, 8}};
        dck_am8151a_render(&chip, &span, &(dck_canvas){&xrgb, 0, 0});
    }
    ck_assert_uint_eq(xrgb, _i < 8 ? 0x112233 : colors[_i - 8]);
}
END_TEST

START_TEST(headroom_tells_peak_white_from_white) {
    dck_machine *machine = rig_palette("am8151a", "", 8, 4);
    rig_write(machine, "dac", 0, 255);
    rig_write(machine, "overlay", 0, 0x0f);
    rig_set(machine, "screen", "headroom", 20);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(rig_pixel(machine, 0, 0), 213 * 0x010101); /* 255 / 1.2 */
    ck_assert_uint_eq(rig_pixel(machine, 1, 0), 236 * 0x010101); /* 283 / 1.2 */
    dck_machine_free(machine);
}
END_TEST

START_TEST(an_access_outside_blanking_is_snow) {
    dck_machine *machine = rig_palette("am8151a", "cycle_dots=3", 8, 0);
    uint8_t data = 0x80;
    rig_run_to(machine, 10, 2);
    rig_send(machine, "dac", (dck_payload){DCK_WRITE, 9, &data, .length = 1});
    rig_run_to(machine, 10, 3);
    rig_write(machine, "dac", 9, 0x80); /* a poke makes none */
    rig_run_to(machine, 70, 3);
    rig_send(machine, "dac", (dck_payload){DCK_READ, 9, &data, .length = 1});
    ck_assert_uint_eq(rig_findings(machine, "dac", "snow"), 1);
    rig_run_to(machine, RIG_H_TOTAL - 1, 4);
    rig_send(machine, "dac", (dck_payload){DCK_READ, 9, &data, .length = 1});
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t y = 0; y < RIG_HEIGHT; y++)
        for (uint32_t x = 0; x < RIG_WIDTH; x++)
            assert_quietly(rig_pixel(machine, x, y) ==
                               ((y == 2 && x >= 10 && x < 13) || (y == 5 && x < 2) ? 0x808080 : 0),
                           "%u,%u", x, y);
    ck_assert_uint_eq(rig_findings(machine, "dac", "snow"), 2);
    dck_machine_free(machine);
}
END_TEST

void am8151a_tests(TCase *tests) {
    ADD_TABLE(tests, truth_table_rows, truth_table);
    tcase_add_test(tests, three_stages_and_255_equal_steps);
    tcase_add_test(tests, a_read_needs_its_address_and_then_its_data_latched);
    tcase_add_loop_test(tests, three_chips_make_eight_overlay_colours, 0, 16);
    tcase_add_test(tests, headroom_tells_peak_white_from_white);
    tcase_add_test(tests, an_access_outside_blanking_is_snow);
}
