#include "rig.h"

#include <dotclock/am81c458.h>

#include <string.h>

static dck_machine *machine;
static dck_bus *bus;
static dck_target port;

static const dck_target *target(const char *tag) {
    return &dck_machine_device(machine, tag)->port[0];
}

static void set_up(void) {
    machine = dck_machine_new("bus");
    rig_add(machine, "ram", "ram", "size=256");
    rig_add(machine, "ram", "slow", "size=16 wait_ns=50");
    rig_add(machine, "rom", "rom", "size=16");
    rig_add(machine, "am81c458", "dac", "");
    rig_add(machine, "am8159", "map", "");
    rig_add(machine, "bank", "bank", "size=16");
    rig_start(machine);
    rig_map(machine, 0x100, "ram", 0);
    rig_map(machine, 0x200, "rom", 0);
    rig_map(machine, 0x300, "bank", 1);
    bus = &machine->buses[0];
    port = dck_bus_target(bus);
}

static void tear_down(void) {
    dck_machine_free(machine);
}

static uint32_t read_word(uint32_t address, uint32_t size) {
    uint32_t value;
    ck_assert_int_eq(dck_bus_read(bus, address, size, &value), DCK_OK);
    return value;
}

static void map(dck_mapping mapping) {
    dck_error error;
    ck_assert_msg(dck_bus_map(bus, &mapping, &error), "%s", error.text);
}

START_TEST(words_follow_the_byte_order) {
    ck_assert_int_eq(dck_bus_write(bus, 0x100, 4, 0x11223344), DCK_OK);
    ck_assert_uint_eq(read_word(0x100, 1), 0x44);
    ck_assert_uint_eq(read_word(0x102, 2), 0x1122);
    bus->big_endian = true;
    ck_assert_uint_eq(read_word(0x100, 4), 0x44332211);
}
END_TEST

START_TEST(errors_are_responses) {
    uint8_t data[4] = {1, 2, 3, 4};
    ck_assert_int_eq(dck_bus_write(bus, 0xff, 1, 0), DCK_ADDRESS_ERROR);
    ck_assert_int_eq(dck_bus_write(bus, 0x200, 1, 0), DCK_COMMAND_ERROR);
    ck_assert_int_eq(dck_bus_write(bus, 0xfffffffe, 4, 0), DCK_BURST_ERROR);
    ck_assert_int_eq(dck_bus_write(bus, 0x100, 8, 0), DCK_BURST_ERROR);
    ck_assert_int_eq(dck_transport(&port, &(dck_payload){DCK_READ, 0x100, data, .length = 0}),
                     DCK_BURST_ERROR);
    ck_assert_int_eq(
        dck_transport(&port, &(dck_payload){DCK_READ, 0x100, data, 4, .byte_enable = data}),
        DCK_BYTE_ENABLE_ERROR);
    dck_payload across = {DCK_WRITE, 0x1fd, data, .length = 4};
    ck_assert_int_eq(dck_transport(&port, &across), DCK_COMMAND_ERROR);
    ck_assert_uint_eq(across.done, 3);
}
END_TEST

START_TEST(a_dry_run_changes_nothing) {
    uint8_t data = 9;
    ck_assert_int_eq(
        dck_transport(&port, &(dck_payload){DCK_WRITE, 0x100, &data, 1, .dry_run = true}), DCK_OK);
    ck_assert_int_eq(
        dck_transport(target("dac"), &(dck_payload){DCK_WRITE, 0, &data, 1, .dry_run = true}),
        DCK_OK);
    ck_assert_uint_eq(read_word(0x100, 1), 0);
    ck_assert_uint_eq(rig_get(machine, "dac", "address"), 0);
}
END_TEST

START_TEST(byte_enables_repeat) {
    uint8_t data[] = {1, 2, 3, 4};
    dck_transport(&port, &(dck_payload){DCK_WRITE, 0x100, data, 4, (uint8_t[]){0, 0xff},
                                        .byte_enable_length = 2});
    ck_assert_uint_eq(read_word(0x100, 4), 0x04000200);
}
END_TEST

START_TEST(streaming_starts_the_address_over) {
    uint8_t data[] = {1, 2, 3, 4, 5};
    dck_transport(&port, &(dck_payload){DCK_WRITE, 0x100, data, 5, .streaming_width = 2});
    ck_assert_uint_eq(read_word(0x100, 4), 0x0405);
    dck_transport(target("dac"), &(dck_payload){DCK_WRITE, 1, data, 3, .streaming_width = 1});
    ck_assert_uint_eq(rig_get(machine, "dac", "palette"), 0x010203);
}
END_TEST

START_TEST(only_timed_accesses_wait) {
    uint8_t data[3];
    dck_payload timed = {DCK_READ, 0, data, 3, .delay = 7}, instant = timed;
    instant.access = DCK_ACCESS_INSTANT;
    dck_transport(target("slow"), &timed);
    dck_transport(target("slow"), &instant);
    ck_assert_uint_eq(timed.delay, 150007);
    ck_assert_uint_eq(instant.delay, 7);
    ck_assert(!dck_get_dmi(target("slow"), 0, &(dck_dmi){0}));
}
END_TEST

START_TEST(debug_transport_has_no_side_effect) {
    uint8_t data = 0x5a;
    ck_assert_int_eq(dck_transport(&port, &(dck_payload){DCK_WRITE, 0x203, &data, 1,
                                                         .access = DCK_ACCESS_DEBUG}),
                     DCK_OK);
    ck_assert_uint_eq(read_word(0x203, 1), 0x5a);
    dck_payload debug = {DCK_READ, DCK_AM81C458_PALETTE, &data, 1, .access = DCK_ACCESS_DEBUG};
    ck_assert_int_eq(dck_transport(target("dac"), &debug), DCK_OK);
    ck_assert_uint_eq(rig_get(machine, "dac", "modulo"), 0);
    debug.command = DCK_WRITE;
    ck_assert_int_eq(dck_transport(target("dac"), &debug), DCK_COMMAND_ERROR);
}
END_TEST

START_TEST(mirrors_and_offsets) {
    map((dck_mapping){0x1000, 0x100f, target("ram"), .offset = 0x20, .mirror = 0x8030});
    dck_bus_write(bus, 0x9021, 1, 0x77);
    ck_assert_uint_eq(read_word(0x121, 1), 0x77);
    ck_assert_int_eq(dck_bus_write(bus, 0x1040, 1, 0), DCK_ADDRESS_ERROR);
    dck_dmi dmi = {0};
    ck_assert(dck_get_dmi(&port, 0x9035, &dmi));
    ck_assert(dmi.start == 0x9030 && dmi.end == 0x903f && dmi.data[1] == 0x77 && dmi.writable);
}
END_TEST

START_TEST(bad_ranges_are_refused) {
    static const struct {
        dck_mapping mapping;
        const char *why;
    } cases[] = {{{0x1ff, .end = 0x1ff}, "overlaps 0x100-0x1ff"},
                 {{0, .end = 0xfff}, "overlaps"},
                 {{0x10, 0x1f, .mirror = 0x100}, "overlaps"},
                 {{9, .end = 8}, "ends before"},
                 {{0x10, 0x1f, .mirror = 4}, "mirror"},
                 {{0x10, 0x1f, .stride = 3}, "stride"},
                 {{0x10, 0x1f, .stride = 2, .lanes = 4}, "lanes"},
                 {{0x10, 0x12, .swap = 2}, "whole words"}};
    for (size_t i = 0; i < DCK_COUNT(cases); i++) {
        dck_error error;
        ck_assert(!dck_bus_map(bus, &cases[i].mapping, &error));
        ck_assert_msg(strstr(error.text, cases[i].why), "%s", error.text);
    }
}
END_TEST

START_TEST(byte_lanes) {
    bus->big_endian = true;
    map((dck_mapping){0x1000, 0x100f, target("dac"), .stride = 4});
    map((dck_mapping){0x2000, 0x200f, target("ram"), .stride = 4, .lanes = 8});
    dck_bus_write(bus, 0x1004, 4, 0x11223344); /* four cycles, the highest byte first */
    ck_assert_uint_eq(rig_get(machine, "dac", "palette"), 0x112233);
    ck_assert_uint_eq(rig_get(machine, "dac", "red"), 0x44);
    dck_bus_write(bus, 0x2008, 4, 0x11223344);
    ck_assert_uint_eq(read_word(0x102, 1), 0x44);
    ck_assert_uint_eq(read_word(0x2008, 4), 0xffffff44);
}
END_TEST

START_TEST(a_swapped_word_stays_one_access) {
    bus->big_endian = true;
    map((dck_mapping){0x1000, 0x107f, target("map"), .swap = 2});
    dck_bus_write(bus, 0x1000, 2, 0x1abc); /* as two bytes, the low one would clear the high */
    ck_assert_uint_eq(rig_get(machine, "map", "map"), 0x1abc);
    ck_assert_uint_eq(read_word(0x1000, 2), 0x1abc);
    ck_assert_uint_eq(read_word(0x1001, 1), 0xbc);
}
END_TEST

START_TEST(enabled_neighbours_stay_one_access) {
    map((dck_mapping){0x1000, 0x107f, target("map"), .swap = (uint8_t)_i});
    /* Entry 1 as a word: sent as two bytes from the high one, the low one would clear it. */
    uint8_t data[] = {0x1a, 0xbc, 0x1a, 0xbc},
            enables[] = {0xff * (_i == 4), 0xff * (_i == 4), 0xff * (_i == 2), 0xff * (_i == 2)};
    ck_assert_int_eq(dck_transport(&port, &(dck_payload){DCK_WRITE, 0x1000, data, 4, enables,
                                                         .byte_enable_length = 4}),
                     DCK_OK);
    ck_assert_uint_eq(rig_get(machine, "map", "map"), 0);
    ck_assert(rig_read(machine, "map", 2) == 0xbc && rig_read(machine, "map", 3) == 0x1a);
}
END_TEST

START_TEST(byte_enables_go_on_across_a_stream) {
    uint8_t data[] = {1, 2, 3, 4, 5, 6}, enables[] = {0xff, 0xff, 0xff, 0, 0, 0};
    dck_payload payload = {DCK_WRITE, 0x100, data, 6, enables, 6, .streaming_width = 2};
    ck_assert_int_eq(dck_transport(&port, &payload), DCK_OK);
    ck_assert_uint_eq(read_word(0x100, 4), 0x0203);
    ck_assert_uint_eq(payload.done, 6);
}
END_TEST

START_TEST(chips_share_a_word_by_their_lanes) {
    dck_error error;
    map((dck_mapping){0x1000, 0x103f, target("ram"), .stride = 4, .lanes = 1});
    map((dck_mapping){0x1000, 0x103f, target("slow"), .stride = 4, .lanes = 4});
    dck_bus_write(bus, 0x1004, 4, 0x44332211);
    ck_assert(rig_read(machine, "ram", 1) == 0x11 && rig_read(machine, "slow", 1) == 0x33);
    ck_assert_uint_eq(read_word(0x1004, 4), 0xff33ff11);
    /* Lanes count from a range's own start, so these three reach lanes that are taken. */
    const dck_mapping clashes[] = {{0x1000, 0x103f, target("rom"), .stride = 2, .lanes = 1},
                                   {0x1001, 0x1010, target("rom"), .stride = 4, .lanes = 2},
                                   {0x1000, 0x100f, target("rom"), .stride = 4}};
    for (size_t i = 0; i < DCK_COUNT(clashes); i++)
        ck_assert(!dck_bus_map(bus, &clashes[i], &error) && strstr(error.text, "overlaps"));
    map((dck_mapping){0x1000, 0x101f, target("rom"), .stride = 2, .lanes = 2});
    ck_assert_uint_eq(read_word(0x1004, 4), 0x00330011);
}
END_TEST

static void count_invalidations(dck_device *device) {
    ++*(uint32_t *)device->state;
}

START_TEST(a_bank_window_moves_and_withdraws_its_pointers) {
    static const dck_class master = {DCK_ABI, "master", "", sizeof(uint32_t),
                                     .invalidate = count_invalidations};
    const uint32_t *invalidations = dck_machine_add(machine, &master, "master", NULL)->state;
    dck_bus_write(bus, 0x125, 1, 0x42);
    rig_write(machine, "bank", 0, 0x12);
    ck_assert_uint_eq(*invalidations, 1);
    ck_assert_uint_eq(read_word(0x305, 1), 0x42);
    dck_dmi dmi = {0};
    ck_assert(dck_get_dmi(&port, 0x308, &dmi));
    ck_assert(dmi.start == 0x300 && dmi.end == 0x30f && dmi.data[5] == 0x42);

    rig_write(machine, "bank", 0, 0x30); /* onto itself */
    ck_assert_int_eq(dck_bus_write(bus, 0x300, 1, 0), DCK_LOOP_ERROR);
    ck_assert(!dck_get_dmi(&port, 0x300, &(dck_dmi){0}));
}
END_TEST

void bus_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, words_follow_the_byte_order);
    tcase_add_test(tests, errors_are_responses);
    tcase_add_test(tests, a_dry_run_changes_nothing);
    tcase_add_test(tests, byte_enables_repeat);
    tcase_add_test(tests, streaming_starts_the_address_over);
    tcase_add_test(tests, only_timed_accesses_wait);
    tcase_add_test(tests, debug_transport_has_no_side_effect);
    tcase_add_test(tests, mirrors_and_offsets);
    tcase_add_test(tests, bad_ranges_are_refused);
    tcase_add_test(tests, byte_lanes);
    tcase_add_test(tests, a_swapped_word_stays_one_access);
    tcase_add_loop_test(tests, enabled_neighbours_stay_one_access, 2, 3);
    tcase_add_loop_test(tests, enabled_neighbours_stay_one_access, 4, 5);
    tcase_add_test(tests, byte_enables_go_on_across_a_stream);
    tcase_add_test(tests, chips_share_a_word_by_their_lanes);
    tcase_add_test(tests, a_bank_window_moves_and_withdraws_its_pointers);
}
