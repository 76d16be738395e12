/* Numbers, clocks, settings, lines and the registry. */
#include "rig.h"

#include <dotclock/glue.h>

#include <string.h>

START_TEST(numbers) {
    static const char *const good[] = {"42",  "042", "0x2a", "0X2A",
                                       "$2a", "2ah", "2AH",  "0b101010"};
    static const char *const bad[] = {"",
                                      "0x",
                                      "$",
                                      "h",
                                      "-1",
                                      "2a",
                                      "0b2",
                                      "4 2",
                                      "1.0",
                                      "18446744073709551616",
                                      "0x10000000000000000"};
    uint64_t value;
    for (size_t i = 0; i < DCK_COUNT(good); i++)
        ck_assert_msg(dck_parse_number(good[i], &value) && value == 42, "%s", good[i]);
    for (size_t i = 0; i < DCK_COUNT(bad); i++)
        ck_assert_msg(!dck_parse_number(bad[i], &value), "%s", bad[i]);
    ck_assert(dck_parse_number("0b1h", &value) && value == 0xb1);
    ck_assert(dck_parse_number("18446744073709551615", &value) && value == UINT64_MAX);
}
END_TEST

/* Long division, a decimal digit at a time, rounded up. */
static uint64_t picoseconds(uint64_t periods, uint32_t hz) {
    uint64_t time = periods / hz, rest = periods % hz;
    for (int digit = 0; digit < 12; digit++, rest = rest * 10 % hz)
        time = time * 10 + rest * 10 / hz;
    return time + (rest > 0);
}

START_TEST(clocks_are_exact_for_a_hundred_days) {
    rng r = {1};
    for (int i = 0; i < 100000; i++) {
        dck_clock clock = {random_bits(&r), 1000 + random_below(&r, 1000000000),
                           1 + random_below(&r, 4)};
        uint64_t seconds = random_below(&r, 8640000) >> random_below(&r, 24);
        uint64_t tick =
            1 + (seconds * clock.hz + (i % 2 ? random_below(&r, clock.hz) : 0)) / clock.divisor;
        tick -= tick > 1;
        dck_time time = dck_clock_time(&clock, tick);
        assert_quietly(time == clock.epoch + picoseconds(tick * clock.divisor, clock.hz),
                       "time of case %d", i);
        assert_quietly(dck_clock_tick(&clock, time) == tick &&
                           dck_clock_tick(&clock, time - 1) == tick - 1,
                       "tick of case %d", i);
    }
}
END_TEST

START_TEST(settings_take_units_and_keep_to_their_range) {
    dck_machine *machine = dck_machine_new("rig");
    dck_device *crtc = rig_add(machine, "am8052", "crtc", "clock=6.293706MHz");
    dck_device *ram = rig_add(machine, "ram", "ram", "size=1.5K");
    dck_error error;
    ck_assert(!dck_device_configure(crtc, "clock", "2000MHz", &error) &&
              strstr(error.text, "outside"));
    ck_assert(!dck_device_configure(crtc, "clock", "fast", &error) &&
              strstr(error.text, "frequency"));
    ck_assert(!dck_device_configure(crtc, "font", "none", &error) && strstr(error.text, "tag"));
    ck_assert(!dck_device_configure(ram, "scanned", "maybe", &error) &&
              strstr(error.text, "no|yes"));
    ck_assert(!dck_device_configure(ram, "size", "1.5", &error) && strstr(error.text, "whole"));
    rig_start(machine);
    ck_assert_uint_eq(machine->raster.mode.clock_hz, 6293706);
    ck_assert_uint_eq(ram->port_size[0], 1536);
    dck_machine_free(machine);
}
END_TEST

START_TEST(outputs_on_one_input_are_ored) {
    dck_machine *machine = dck_machine_new("rig");
    dck_device *dac = rig_add(machine, "am8159", "dac", "");
    dck_device *keys[] = {rig_add(machine, "keyboard", "a", ""),
                          rig_add(machine, "keyboard", "b", "")};
    for (size_t i = 0; i < 2; i++)
        ck_assert(dck_device_wire(keys[i], "irq", dac, "blink", NULL));
    rig_start(machine);
    for (size_t i = 0; i < 2; i++)
        keys[i]->cls->keys(keys[i], (const uint8_t *)"k", 1);
    ck_assert_uint_eq(rig_read(machine, "a", 0), 'k');
    ck_assert_uint_eq(rig_get(machine, "dac", "blink"), 1);
    ck_assert_uint_eq(rig_read(machine, "b", 0), 'k');
    ck_assert_uint_eq(rig_get(machine, "dac", "blink"), 0);
    dck_machine_free(machine);
}
END_TEST

START_TEST(an_output_leads_to_several_inputs) {
    dck_machine *machine = dck_machine_new("rig");
    dck_device *keys = rig_add(machine, "keyboard", "keys", "");
    dck_device *dacs[] = {rig_add(machine, "am8159", "a", ""), rig_add(machine, "am8159", "b", ""),
                          rig_add(machine, "am8159", "late", "")};
    for (size_t i = 0; i < 2 * DCK_MAX_WIRES; i++) /* a wire that is there already is no new one */
        assert_quietly(dck_device_wire(keys, "irq", dacs[i % 2], "blink", NULL), "wire %zu", i);
    rig_start(machine);
    keys->cls->keys(keys, (const uint8_t *)"k", 1);
    ck_assert_uint_eq(rig_get(machine, "late", "blink"), 0);
    ck_assert(dck_device_wire(keys, "irq", dacs[2], "blink", NULL));
    for (size_t i = 0; i < 3; i++)
        ck_assert_uint_eq(rig_get(machine, dacs[i]->tag, "blink"), 1);
    rig_read(machine, "keys", 0);
    for (size_t i = 0; i < 3; i++)
        ck_assert_uint_eq(rig_get(machine, dacs[i]->tag, "blink"), 0);
    dck_machine_free(machine);
}
END_TEST

START_TEST(the_registry_vets_classes) {
    static const dck_field outside[] = {{"x", DCK_FIELD_REGISTER, {4, 4}, .count = 1}, {0}};
    dck_registry registry = {0};
    dck_error error;
    for (const dck_class *const *cls = dck_builtin_classes; *cls; cls++)
        ck_assert_msg(dck_registry_add(&registry, *cls, &error), "%s", error.text);
    ck_assert_ptr_eq(dck_registry_find(&registry, "RAM"), &dck_ram_class);
    ck_assert(!dck_registry_add(&registry, &dck_ram_class, &error) && strstr(error.text, "exists"));
    ck_assert(!dck_registry_add(&registry, &(dck_class){.abi = DCK_ABI + 1}, &error) &&
              strstr(error.text, "ABI"));
    ck_assert(
        !dck_registry_add(&registry, &(dck_class){DCK_ABI, "x", "", 4, .fields = outside}, &error));
}
END_TEST

START_TEST(a_chain_cannot_loop) {
    dck_machine *machine = rig_palette("am81c458", "", 8, 0);
    dck_error error;
    ck_assert(!dck_device_chain(dck_machine_device(machine, "dac"),
                                dck_machine_device(machine, "vram"), &error));
    ck_assert(strstr(error.text, "lead back"));
    dck_machine_free(machine);
}
END_TEST

void core_tests(TCase *tests) {
    tcase_add_test(tests, numbers);
    tcase_add_test(tests, clocks_are_exact_for_a_hundred_days);
    tcase_add_test(tests, settings_take_units_and_keep_to_their_range);
    tcase_add_test(tests, outputs_on_one_input_are_ored);
    tcase_add_test(tests, an_output_leads_to_several_inputs);
    tcase_add_test(tests, the_registry_vets_classes);
    tcase_add_test(tests, a_chain_cannot_loop);
}
