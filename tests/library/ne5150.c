/* NE5150/5151/5152: the datasheet's logic table. */
#include "rig.h"

#include <dotclock/ne5150.h>

enum { X = 2 }; /* either level */

static dck_ne5150 chip;

/* SYNC, BLANK, WHITE, BRIGHT; data; millivolts of green, and of red and blue. */
static const int logic_table[][7] = {
    {1, X, X, 0, 9, -1031, -746}, {1, X, X, 1, 9, -960, -674}, {0, 1, X, 0, 9, -746, -746},
    {0, 1, X, 1, 9, -674, -674},  {0, 0, 1, 0, 9, -71, -71},   {0, 0, 1, 1, 9, 0, 0},
    {0, 0, 0, 0, 0, -674, -674},  {0, 0, 0, 1, 0, -603, -603}, {0, 0, 0, 0, 15, -71, -71},
    {0, 0, 0, 1, 15, 0, 0},
};

START_TEST(logic_table_rows) {
    const int *row = logic_table[_i];
    uint8_t data = (uint8_t)row[4];
    for (dck_ne5150_part part = DCK_NE5150; part <= DCK_NE5152; part++) {
        dck_ne5150_init(&chip, &(dck_ne5150_config){.part = part});
        for (uint32_t gun = 0; gun < 3; gun++)
            dck_ne5150_write(&chip, gun, 6, data);
        for (int free = 0; free < 4; free++) {
            dck_ne5150_pins pins = {.a = 6,
                                    .write_n = {true, true, true},
                                    .rgb = {data, data, data},
                                    .sync = row[0],
                                    .blank = row[1] == X ? free & 1 : row[1],
                                    .white = row[2] == X ? free & 2 : row[2],
                                    .bright = row[3]};
            dck_ne5150_tick(&chip, &pins);
            int top = part == DCK_NE5152 ? 5000 : 0;
            ck_assert_double_eq_tol(pins.g_mv, top + row[5], 0.5);
            ck_assert_double_eq_tol(pins.r_mv, top + row[6], 0.5);
            ck_assert_double_eq(pins.b_mv, pins.r_mv);
        }
    }
}
END_TEST

START_TEST(each_write_enable_shows_and_stores_the_data) {
    dck_ne5150_init(&chip, NULL);
    dck_ne5150_pins pins = {
        .a = 3, .d = 10, .write_n = {_i != 0, _i != 1, _i != 2}, .bright = true};
    for (int edge = 0; edge < 2; edge++) {
        dck_ne5150_tick(&chip, &pins);
        const double out[] = {pins.r_mv, pins.g_mv, pins.b_mv};
        for (int gun = 0; gun < 3; gun++)
            ck_assert_double_eq_tol(out[gun], gun == _i ? -5 * 40.2 : -603, 0.01);
        pins.write_n[_i] = true;
        pins.d = 0;
    }
}
END_TEST

START_TEST(the_load_is_parallel_to_75_ohms) {
    dck_ne5150_init(&chip, &(dck_ne5150_config){.part = DCK_NE5151, .load_ohms = 50});
    dck_ne5150_pins pins = {.bright = true};
    dck_ne5150_tick(&chip, &pins);
    ck_assert_double_eq_tol(pins.r_mv, -603 * 30 / 37.5, 0.01);
}
END_TEST

START_TEST(direct_pixels) {
    static const uint32_t cases[][2] = {{0x0123, 0x112233},
                                        {0x10ef, 0x1effff},
                                        {0x1123, 0x2f4051},
                                        {0x2000, 0xffffff},
                                        {0xc800, 0x880000}};
    dck_machine *machine = rig_palette("ne5151", "", 16, 0);
    for (uint32_t i = 0; i < DCK_COUNT(cases); i++) {
        rig_write(machine, "vram", 2 * i, (uint8_t)cases[i][0]);
        rig_write(machine, "vram", 2 * i + 1, (uint8_t)(cases[i][0] >> 8));
    }
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t i = 0; i < DCK_COUNT(cases); i++)
        ck_assert_uint_eq(rig_pixel(machine, i, 0), cases[i][1]);
    dck_machine_free(machine);
}
END_TEST

START_TEST(a_write_to_one_gun_is_snow_on_all) {
    dck_machine *machine = rig_palette("ne5150", "cycle_dots=1", 4, 0);
    uint8_t data = 0xf7;
    rig_write(machine, "dac", 0x25, 9);
    rig_write(machine, "vram", 0, 0x50);
    rig_run_to(machine, 8, 0);
    rig_send(machine, "dac", (dck_payload){DCK_WRITE, 0x15, &data, .length = 1});
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(rig_pixel(machine, 0, 0) == 0x000099 && rig_pixel(machine, 1, 0) == 0);
    ck_assert(rig_pixel(machine, 8, 0) == 0x007799 && rig_pixel(machine, 9, 0) == 0);
    ck_assert_int_eq(dck_transport(&dck_machine_device(machine, "dac")->port[0],
                                   &(dck_payload){DCK_READ, 0, &data, .length = 1}),
                     DCK_COMMAND_ERROR);
    dck_machine_free(machine);
}
END_TEST

void ne5150_tests(TCase *tests) {
    ADD_TABLE(tests, logic_table_rows, logic_table);
    tcase_add_loop_test(tests, each_write_enable_shows_and_stores_the_data, 0, 3);
    tcase_add_test(tests, the_load_is_parallel_to_75_ohms);
    tcase_add_test(tests, direct_pixels);
    tcase_add_test(tests, a_write_to_one_gun_is_snow_on_all);
}
