/* What was never written: `power_up=unknown` on boards and on the bench, and which of a capture's
 * outputs the bench may compare. */
#include "on_bench.h"
#include "suites.h"

#include <dotclock/am8159.h>
#include <dotclock/am81c458.h>
#include <dotclock/ne5150.h>
#include <dotclock/state.h>

#include <stdlib.h>

static dck_machine *machine, *other;

static void tear_down(void) {
    dck_machine_free(machine);
    dck_machine_free(other);
    machine = other = NULL;
    bench_close();
}

/* ---- On boards ---- */

/* The writes that give entry 0 its colour, and open the way to it. */
static const struct chip {
    const char *type;
    uint8_t writes[10][2];
    size_t count;
} chips[] = {
    {"am8151a", {{0, 1}}, 1},
    {"am8159", {{1, 1}, {0, 1}}, 2},
    {"ne5150", {{0x00, 1}, {0x10, 1}, {0x20, 1}}, 3},
    {"am81c451",
     {{0, 4}, {2, 0xff}, {0, 5}, {2, 0}, {0, 0}, {1, 1}, {1, 2}, {1, 3}, {0, 6}, {2, 0x40}},
     10},
};

static uint64_t uses(dck_machine *m) {
    return rig_findings(m, "dac", "was used before");
}

static void write_chip(const struct chip *chip, size_t from, size_t to) {
    for (size_t n = from; n < to; n++)
        rig_write(machine, "dac", chip->writes[n][0], chip->writes[n][1]);
}

START_TEST(each_dot_of_an_unwritten_entry_counts) {
    const struct chip *chip = &chips[_i / 2];
    machine = rig_palette(chip->type, "power_up=unknown", 8, 0);
    machine->engine = (dck_engine)(_i % 2);
    write_chip(chip, 0, chip->count - 1);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(uses(machine), RIG_WIDTH * RIG_HEIGHT);
    write_chip(chip, chip->count - 1, chip->count);
    rig_write(machine, "vram", 3 * RIG_WIDTH + 7, 1);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(uses(machine), RIG_WIDTH * RIG_HEIGHT + 1);

    dck_device *dac = dck_machine_device(machine, "dac");
    dac->cls->palette(dac).set(dac, 1, 0);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(uses(machine), RIG_WIDTH * RIG_HEIGHT + 1);
}
END_TEST

START_TEST(the_default_is_zero_and_no_finding) {
    machine = rig_palette(chips[_i].type, "", 8, 0);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(uses(machine), 0);
}
END_TEST

/* A debugger's read is no use. */
START_TEST(reading_what_is_unwritten_counts) {
    static const char *const types[] = {"am8151a", "am8159", "am81c458"};
    uint8_t data;
    machine = rig_palette(types[_i], "power_up=unknown", 8, 0);
    rig_send(machine, "dac", (dck_payload){DCK_READ, 0, &data, 1, .access = DCK_ACCESS_DEBUG});
    ck_assert_uint_eq(uses(machine), 0);
    rig_read(machine, "dac", 0);
    ck_assert_uint_eq(uses(machine), 1);
    rig_write(machine, "dac", 0, 4);
    rig_read(machine, "dac", 0);
    ck_assert_uint_eq(uses(machine), 1);
}
END_TEST

/* They show the entry that is being written, and not the pixels' own. */
START_TEST(dots_of_snow_are_no_use_of_their_pixels) {
    uint8_t data = 1;
    machine = rig_palette("am8151a", "power_up=unknown cycle_dots=5", 8, 0);
    rig_send(machine, "dac", (dck_payload){DCK_WRITE, 9, &data, 1, .access = DCK_ACCESS_TIMED});
    rig_run(machine, DCK_LINES, 1);
    ck_assert_uint_eq(uses(machine), RIG_WIDTH - 5);
}
END_TEST

START_TEST(an_am81c458s_address_must_be_written_first) {
    machine = rig_palette("am81c458", "power_up=unknown", 8, 0);
    rig_write(machine, "dac", 1, 0);
    ck_assert_uint_eq(uses(machine), 1);
}
END_TEST

/* A state from a board that kept no account has nothing unknown in it. */
START_TEST(a_state_keeps_what_is_unwritten) {
    machine = rig_palette("am8151a", _i ? "power_up=unknown" : "", 8, 0);
    other = rig_palette("am8151a", "power_up=unknown", 8, 0);
    rig_write(machine, "dac", 0, 1);
    rig_write(machine, "vram", 9, 1);
    size_t size = dck_state_save(machine, NULL, 0);
    uint8_t *state = malloc(size);
    dck_state_save(machine, state, size);
    ck_assert(dck_state_restore(other, state, size, NULL));
    free(state);
    rig_run(other, DCK_FRAMES, 1);
    ck_assert_uint_eq(uses(other), _i);
    dck_machine_reset(other);
    rig_read(other, "dac", 0);
    ck_assert_uint_eq(uses(other), 1);
}
END_TEST

/* ---- On the bench ---- */

static double cycle(double ns, bool read, uint32_t ac, uint32_t data) {
    at(ns, "ce_n=0 rw=%d ac=%x", read, ac);
    at(ns + 20, "d=%x", data);
    at(ns + 100, "ce_n=1");
    return ns + 200;
}

/* A logic analyser has the data read on D, as it has the data written. */
START_TEST(only_known_reads_are_compared) {
    bench_open(&dck_am81c458_class, _i ? "power_up=unknown" : "", "ce_n|rw|ac|d",
               (dck_bench_config){0});
    at(0, "ce_n=1");
    double t = cycle(100, false, 0, 4);
    t = cycle(t, true, 2, 0x5a);
    t = cycle(t, false, 2, 0x0f);
    t = cycle(t, true, 2, 0x0f);
    dck_bench_run(bench, (dck_time)t * 1000 - 1);
    ck_assert_str_eq(findings(), _i ? "rule" : "");
    end_at(cycle(t, true, 2, 0x0e));
    const dck_check *differs = check_of("d_out");
    ck_assert(differs->count == 1 && differs->measured == 2 && differs->figure == 0x0e &&
              differs->limit == 0x0f);
}
END_TEST

/* The capture begins among writes to entries that it does not tell. */
START_TEST(a_write_to_an_unknown_place_makes_every_entry_unknown) {
    bench_open(&dck_am81c458_class, "", "ce_n|rw|ac|d", (dck_bench_config){0});
    preset("palette", 0);
    at(0, "ce_n=1");
    double t = _i ? cycle(100, false, 1, 0x33) : 100;
    end_at(cycle(cycle(t, false, 0, 200), true, 1, 0x33));
    ck_assert_str_eq(findings(), _i ? "" : "d_out");
}
END_TEST

/* Table 2: red is -714 mV at code 0, and 42.87 mV higher for each step. Entry 3 is never told, nor
 * what the pipeline first holds. Each fault is a dot, and the level that the capture has there
 * instead. */
START_TEST(captured_video_is_compared_dot_by_dot) {
    static const struct {
        uint32_t dot;
        int code;
        uint64_t count;
    } faults[] = {{99, 0, 0}, {12, 9, 0}, {9, 9, 1}, {9, 0, 1}, {17, 9, 1}, {19, 1, 1}};
    static const int codes[] = {0, 0, 0, 0, 1, 1, 1, 1, 0, 2, 0, 3, 3,
                                3, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2};
    bench_open(&dck_am8159_class, "", "clk|s1|s0|va|r_mv", (dck_bench_config){0});
    for (uint32_t entry = 0; entry < 3; entry++)
        bench_chip->cls->palette(bench_chip).set(bench_chip, entry, entry * 17 << 16);
    for (uint32_t n = 0; n < DCK_COUNT(codes); n++) {
        int code = n == faults[_i].dot + 2 ? faults[_i].code : n < 2 ? 7 : codes[n - 2];
        at(40 * n, "clk=0 s1=1 s0=1 va=%d", codes[n]);
        at(40 * n + 20, "clk=1");
        at(40 * n + 28, "r_mv=%.1f", -714 + 42.87 * code);
    }
    end_at(1000);
    const dck_check *differs = check_of("r_mv");
    ck_assert_uint_eq(differs->count + check_of("4")->count, faults[_i].count);
    ck_assert_uint_ge(differs->measured, 5);
}
END_TEST

/* Bit 0 blinks. The real chip hides it at present, and shows entry 0's black. */
START_TEST(blinking_dots_need_the_blink_counter) {
    bench_open(&dck_am81c458_class, "", "clk|ld|pixa|pixb|pixc|pixd|r_mv", (dck_bench_config){0});
    preset("palette", 0xffffff);
    bench_chip->cls->palette(bench_chip).set(bench_chip, 0, 0);
    preset("read_mask", 0xff);
    preset("blink_mask", 1);
    preset("command", 0x40);
    if (_i)
        preset("retraces", _i == 1 ? 20 : 5);
    at(0, "pixa=1 pixb=1 pixc=1 pixd=1 r_mv=54.0");
    for (uint32_t dot = 0; dot < 60; dot++) {
        at(20 * dot, "clk=0 ld=%d", dot % 4 / 2);
        at(20 * dot + 10, "clk=1");
    }
    end_at(1200);
    ck_assert_str_eq(findings(), _i == 2 ? "r_mv" : "");
    ck_assert_uint_eq(check_of("r_mv")->measured, _i > 0);
}
END_TEST

START_TEST(an_unknown_entry_in_a_picture_is_a_finding_only_on_request) {
    bench_open(&dck_ne5150_class, _i ? "power_up=unknown" : "", "a",
               (dck_bench_config){.clock_hz = 10000000});
    bench_chip->cls->palette(bench_chip).set(bench_chip, 0, 0);
    at(0, "a=0");
    at(500, "a=1");
    at(800, "a=0");
    end_at(1000);
    ck_assert_uint_eq(dck_bench_picture(bench)->unknown, 3);
    ck_assert_uint_eq(check_of("was used before")->count, _i ? 3 : 0);
}
END_TEST

void unknown_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, each_dot_of_an_unwritten_entry_counts, 0, 2 * (int)DCK_COUNT(chips));
    ADD_TABLE(tests, the_default_is_zero_and_no_finding, chips);
    tcase_add_loop_test(tests, reading_what_is_unwritten_counts, 0, 3);
    tcase_add_test(tests, dots_of_snow_are_no_use_of_their_pixels);
    tcase_add_test(tests, an_am81c458s_address_must_be_written_first);
    tcase_add_loop_test(tests, a_state_keeps_what_is_unwritten, 0, 2);
    tcase_add_loop_test(tests, only_known_reads_are_compared, 0, 2);
    tcase_add_loop_test(tests, a_write_to_an_unknown_place_makes_every_entry_unknown, 0, 2);
    tcase_add_loop_test(tests, captured_video_is_compared_dot_by_dot, 0, 6);
    tcase_add_loop_test(tests, blinking_dots_need_the_blink_counter, 0, 3);
    tcase_add_loop_test(tests, an_unknown_entry_in_a_picture_is_a_finding_only_on_request, 0, 2);
}
