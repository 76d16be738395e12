/* Colours and registers as a host sets them, and the pixels that come of it in either engine. */
#include "suites.h"

#include <dotclock/am8052.h>

static dck_machine *machine;

static void tear_down(void) {
    dck_machine_free(machine);
}

static uint32_t next_frame_at(uint32_t x, uint32_t y) {
    rig_run(machine, DCK_FRAMES, 1);
    return rig_pixel(machine, x, y);
}

static dck_device *open_palette(const char *type, const char *settings, int engine) {
    machine = rig_palette(type, settings, 8, 0);
    machine->engine = (dck_engine)engine;
    dck_device *dac = dck_machine_device(machine, "dac");
    if (dac->cls->palette(dac).reveal)
        dac->cls->palette(dac).reveal(dac);
    return dac;
}

/* What becomes of 0x1a80f6. The nearest multiples of 17 are 0x22, 0x88 and 0xee, and its luma by
 * BT.601 is 110.95. */
static const struct {
    const char *type, *settings;
    uint32_t shown;
} roundings[] = {
    {"am81c458", "", 0x1a80f6},        {"am81c451", "", 0x2288ee},
    {"am8159", "", 0x2288ee},          {"ne5150", "", 0x2288ee},
    {"am8151a", "gun=grey", 0x6f6f6f}, {"am8151a", "gun=red", 0x1a0000},
    {"am8151a", "gun=blue", 0x0000f6},
};

START_TEST(a_colour_is_rounded_to_the_chip) {
    dck_device *dac = open_palette(roundings[_i / 2].type, roundings[_i / 2].settings, _i % 2);
    dck_palette palette = dac->cls->palette(dac);
    rig_write(machine, "vram", 0, 9);
    ck_assert_uint_eq(next_frame_at(0, 0), 0);
    palette.set(dac, 9, 0x1a80f6);
    ck_assert_uint_eq(palette.get(dac, 9), roundings[_i / 2].shown);
    ck_assert_uint_eq(next_frame_at(0, 0), roundings[_i / 2].shown);
}
END_TEST

static const struct {
    const char *type, *table;
    uint32_t value, shown;
} tables[] = {{"am81c458", "palette", 0x123456, 0x123456},
              {"am8151a", "table", 0x5a, 0x5a5a5a},
              {"am8159", "map", 0x321, 0x112233},
              {"ne5150", "green", 7, 0x007700}};

START_TEST(a_table_set_by_name_shows) {
    open_palette(tables[_i].type, "", DCK_ENGINE_SPAN);
    ck_assert_uint_eq(next_frame_at(0, 0), 0);
    rig_set(machine, "dac", tables[_i].table, tables[_i].value);
    ck_assert_uint_eq(next_frame_at(0, 0), tables[_i].shown);
}
END_TEST

START_TEST(revealing_opens_both_masks) {
    dck_device *dac = open_palette("am81c458", "", DCK_ENGINE_SPAN);
    rig_set(machine, "dac", "read_mask", 0x0f);
    rig_set(machine, "dac", "blink_mask", 0x81);
    rig_set(machine, "dac", "command", 0x13);
    dac->cls->palette(dac).reveal(dac);
    ck_assert_uint_eq(rig_get(machine, "dac", "read_mask"), 0xff);
    ck_assert_uint_eq(rig_get(machine, "dac", "blink_mask"), 0);
    ck_assert_uint_eq(rig_get(machine, "dac", "command"), 0x53);
}
END_TEST

/* The Am81C458's Table 6. */
static const struct {
    const char *name;
    uint8_t ones, command;
} command_bits[] = {{"format", 1, 0x80},     {"ram_enable", 1, 0x40}, {"blink_rate", 3, 0x30},
                    {"ovl1_blink", 1, 0x08}, {"ovl0_blink", 1, 0x04}, {"ovl1_enable", 1, 0x02},
                    {"ovl0_enable", 1, 0x01}};

START_TEST(named_bits_are_the_datasheets) {
    machine = rig_palette("am81c458", "", 8, 0);
    rig_write(machine, "dac", 0, 6);
    rig_set(machine, "dac", command_bits[_i].name, command_bits[_i].ones);
    ck_assert_uint_eq(rig_read(machine, "dac", 2), command_bits[_i].command);
    rig_write(machine, "dac", 2, 0xff);
    rig_set(machine, "dac", command_bits[_i].name, 0);
    ck_assert_uint_eq(rig_read(machine, "dac", 2), 0xff - command_bits[_i].command);
}
END_TEST

/* White, under HSYNC alone, VSYNC alone and both. The Am81C458 only loses 7.62 mA of green's 17.61,
 * which leaves 145 of 255. It and the NE5150 have one SYNC pin, so both syncs cancel. */
static const struct {
    const char *type;
    uint32_t under_one, under_both;
} synced[] = {
    {"am81c458", 0xff91ff, 0xffffff}, {"am8151a", 0, 0}, {"am8159", 0, 0}, {"ne5150", 0, 0xffffff}};

START_TEST(sync_in_the_picture) {
    dck_device *dac = open_palette(synced[_i / 2].type, "", _i % 2);
    dac->cls->palette(dac).set(dac, 0, 0xffffff);
    rig_crtc(machine, DCK_AM8052_H_DELAY, 10);        /* dots 16 to 31 */
    rig_crtc(machine, DCK_AM8052_VSYNC, 32 << 6 | 3); /* lines 4 to 6 */
    ck_assert_uint_eq(next_frame_at(15, 3), 0xffffff);
    ck_assert_uint_eq(rig_pixel(machine, 16, 3), synced[_i / 2].under_one);
    ck_assert_uint_eq(rig_pixel(machine, 15, 4), synced[_i / 2].under_one);
    ck_assert_uint_eq(rig_pixel(machine, 31, 6), synced[_i / 2].under_both);
    ck_assert_uint_eq(rig_pixel(machine, 32, 7), 0xffffff);
}
END_TEST

/* Each chip adds its gun to the others', even while it draws nothing itself. */
START_TEST(a_later_chip_keeps_the_earlier_guns) {
    machine = dck_machine_new("rig");
    machine->engine = (dck_engine)_i;
    rig_add(machine, "am8052", "crtc", "");
    rig_add(machine, "am81c458", "first", "sync_on_green=no");
    rig_add(machine, "am8151a", "second", "gun=blue");
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    rig_set(machine, "first", "overlay", 0x123400);
    rig_write(machine, "second", 0, 0x56);
    rig_crtc(machine, DCK_AM8052_H_DELAY, 10);
    ck_assert_uint_eq(next_frame_at(15, 0), 0x123456);
    ck_assert_uint_eq(rig_pixel(machine, 16, 0), 0x123400);
}
END_TEST

/* Debuggers may read these tables, and neither they nor a dry run may write. */
START_TEST(what_the_ports_refuse) {
    dck_device *dac = open_palette(_i ? "ne5150" : "am8159", "", DCK_ENGINE_SPAN);
    uint8_t data = 5;
    dck_payload debug = {DCK_WRITE, 0, &data, 1, .access = DCK_ACCESS_DEBUG};
    ck_assert_int_eq(dck_transport(&dac->port[0], &debug), DCK_COMMAND_ERROR);
    rig_send(machine, "dac", (dck_payload){DCK_WRITE, 0, &data, 1, .dry_run = true});
    rig_send(machine, "dac", (dck_payload){DCK_READ, 0, &data, 1, .access = DCK_ACCESS_DEBUG});
    ck_assert_uint_eq(data, 0);
    dck_payload read = {DCK_READ, 0, &data, 1, .access = DCK_ACCESS_INSTANT};
    ck_assert_int_eq(dck_transport(&dac->port[0], &read),
                     _i ? DCK_COMMAND_ERROR : DCK_OK); /* the NE5150 has no read-back */
}
END_TEST

START_TEST(the_ne5151s_entries_are_its_pixels) {
    dck_device *dac = open_palette("ne5151", "", DCK_ENGINE_SPAN);
    dck_palette palette = dac->cls->palette(dac);
    ck_assert(palette.entries == 4096 && !palette.set && palette.get(dac, 0x123) == 0x112233);
}
END_TEST

void colors_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, a_colour_is_rounded_to_the_chip, 0, 2 * DCK_COUNT(roundings));
    ADD_TABLE(tests, a_table_set_by_name_shows, tables);
    tcase_add_test(tests, revealing_opens_both_masks);
    ADD_TABLE(tests, named_bits_are_the_datasheets, command_bits);
    tcase_add_loop_test(tests, sync_in_the_picture, 0, 2 * DCK_COUNT(synced));
    tcase_add_loop_test(tests, a_later_chip_keeps_the_earlier_guns, 0, 2);
    tcase_add_loop_test(tests, what_the_ports_refuse, 0, 2);
    tcase_add_test(tests, the_ne5151s_entries_are_its_pixels);
}
