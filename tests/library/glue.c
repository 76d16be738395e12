/* The fill-and-copy engine and the keyboard. The Sun boards' logic is tested by frame scripts. */
#include "rig.h"

static dck_machine *machine;

static void set_up(void) {
    machine = dck_machine_new("rig");
    rig_add(machine, "ram", "ram", "size=16K");
    rig_add(machine, "blitter", "blitter", "clock=10MHz");
    rig_add(machine, "keyboard", "keyboard", "");
    rig_start(machine);
    rig_map(machine, 0, "ram", 0);
    rig_map(machine, 0x8000, "blitter", 0);
}

static void tear_down(void) {
    dck_machine_free(machine);
}

/* Source, destination, width, height, the two pitches, value and control. */
static void blit(const uint32_t words[8]) {
    for (uint32_t i = 0; i < 8; i++)
        ck_assert_int_eq(dck_bus_write(&machine->buses[0], 0x8000 + 4 * i, 4, words[i]), DCK_OK);
}

START_TEST(a_fill_covers_its_rectangle_and_takes_time) {
    blit((uint32_t[]){0, 0x102, 96, 2, 0, 0x100, 0x55, 0x05});
    dck_machine_run(machine, (4 + 2 * (96 + 4)) * RIG_DOT - 1);
    ck_assert_uint_eq(rig_get(machine, "blitter", "busy"), 1);
    dck_machine_run(machine, machine->now + 1);
    ck_assert_uint_eq(rig_get(machine, "blitter", "control"), 0x14);
    ck_assert_uint_eq(dck_machine_device(machine, "blitter")->output_levels, 1);
    for (uint32_t at = 0; at < 0x400; at++)
        assert_quietly(rig_read(machine, "ram", at) ==
                           (at >= 0x102 && at < 0x302 && (at - 2) % 256 < 96 ? 0x55 : 0),
                       "%x", at);
}
END_TEST

START_TEST(a_copy_may_be_wider_than_a_burst_and_run_upwards) {
    rig_write(machine, "ram", 4999, 7);
    blit((uint32_t[]){0, 11000, 5000, 2, 0, (uint32_t)-5500, 0, 0x03});
    dck_machine_run(machine, DCK_SECOND);
    ck_assert(rig_read(machine, "ram", 15999) == 7 && rig_read(machine, "ram", 10499) == 7);
}
END_TEST

START_TEST(a_bus_error_stops_it) {
    blit((uint32_t[]){0, 0x3ff0, 32, UINT32_MAX, 0, 0, 1, 0x01});
    dck_machine_run(machine, DCK_SECOND);
    ck_assert_uint_eq(rig_get(machine, "blitter", "control"), 0x18);
}
END_TEST

START_TEST(it_may_overwrite_itself) {
    blit((uint32_t[]){0, 0x8000, 32, 9, 0, 0, (uint32_t)_i * 0xff, 0x01});
    dck_machine_run(machine, DCK_SECOND);
    ck_assert_uint_eq(rig_get(machine, "blitter", "busy"), 0);
}
END_TEST

START_TEST(keys_queue_whole_or_not_at_all) {
    static const uint8_t many[8192] = {'x'};
    dck_device *keyboard = dck_machine_device(machine, "keyboard");
    ck_assert(keyboard->cls->keys(keyboard, (const uint8_t *)"ab", 2));
    ck_assert(!keyboard->cls->keys(keyboard, many, sizeof many));
    ck_assert_uint_eq(rig_read(machine, "keyboard", 1), 1);
    ck_assert_uint_eq(rig_read(machine, "keyboard", 0), 'a');
    ck_assert_uint_eq(rig_read(machine, "keyboard", 0), 'b');
    ck_assert_uint_eq(rig_read(machine, "keyboard", 0) + rig_read(machine, "keyboard", 1), 0);
}
END_TEST

void glue_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_fill_covers_its_rectangle_and_takes_time);
    tcase_add_test(tests, a_copy_may_be_wider_than_a_burst_and_run_upwards);
    tcase_add_test(tests, a_bus_error_stops_it);
    tcase_add_loop_test(tests, it_may_overwrite_itself, 0, 2);
    tcase_add_test(tests, keys_queue_whole_or_not_at_all);
}
