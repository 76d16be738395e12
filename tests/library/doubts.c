/* What the bench makes of a capture that leaves things open: coarse samples, x, and outputs that it
 * can only partly know. */
#include "named_pin.h"
#include "on_bench.h"
#include "suites.h"

#include <dotclock/am8152.h>
#include <dotclock/am81c458.h>
#include <dotclock/analog.h>
#include <dotclock/ne5150.h>

#define PORT "ce_n|rw|ac|d"
#define LOADS "clk|ld|pixa|pixb|pixc|pixd|blank_n|sync_n"

static const dck_bench_config exact = {0};

static uint32_t dot_at(uint32_t n) {
    return dck_bench_picture(bench)->frame.pixels[n];
}

/* ---- Coarse samples ---- */

/* At 25.175 MHz and 100 MHz, data that changes 8 ns before the clock, or 3 ns after it, often
 * shares the clock's sample. */
START_TEST(a_shared_sample_is_ordered_by_its_neighbours) {
    bench_open(&dck_ne5151_class, "", "clk|b|blank", (dck_bench_config){.resolution = 10000});
    for (uint32_t step = 0; step < 1200; step++) {
        double clock = step * 10 / 39.722;
        uint32_t dot = (uint32_t)(clock + (_i ? 8 : 39.722 - 3) / 39.722);
        at(10 * step, "clk=%d b=%x blank=%d", clock - (int)clock < 0.5, dot % 20 % 16,
           dot % 20 >= 16 || dot / 20 % 5 >= 3);
    }
    end_at(12000);
    ck_assert(dck_bench_picture(bench)->whole && dck_bench_picture(bench)->frame.width == 16);
    for (uint32_t n = 0; n < 3 * 16; n++)
        assert_quietly(dot_at(n) == n % 16 * 17, "dot %u is %x", n, dot_at(n));
    ck_assert_uint_gt(dck_bench_count(bench).unclear_at_clocks, 0);
    ck_assert_str_eq(findings(), "");
}
END_TEST

/* AC may change 15 ns after CE falls. At 50 MHz that can be the same sample. */
START_TEST(a_cycle_that_may_be_misread_breaks_no_rule) {
    bench_open(&dck_am81c458_class, "", PORT, (dck_bench_config){.resolution = _i ? 20000 : 10000});
    at(0, "ce_n=1 rw=0 ac=0 d=9");
    at(100, "ce_n=0");
    at(200, "ce_n=1");
    at(300, "ce_n=0 ac=2");
    at(400, "ce_n=1");
    end_at(500);
    ck_assert_str_eq(findings(), _i ? "" : "rule");
    ck_assert_uint_eq(check_of("reserved address")->doubtful, _i);
}
END_TEST

/* No. 7 gives the data 85 ns. A processor that takes it sooner has the wrong byte all the same. */
START_TEST(wrong_read_data_must_be_certain) {
    static const struct {
        dck_time resolution;
        double low;
        const char *found;
    } cases[] = {{0, 80, "d_out"}, {10000, 90, ""}, {10000, 100, "d_out"}};
    bench_open(&dck_am81c458_class, "", PORT,
               (dck_bench_config){.resolution = cases[_i].resolution});
    preset("address", 0x34);
    at(0, "ce_n=1 rw=1 ac=0 d=ff");
    at(100, "ce_n=0");
    at(100 + cases[_i].low, "ce_n=1");
    end_at(300);
    ck_assert_str_eq(findings(), cases[_i].found);
}
END_TEST

/* The NE5151's blue is -674 mV at code 0 and -71 at 15. Dot 5 is white, and lasts 20 ns. */
static void one_white_dot(double from, double to, const char *level) {
    bench_open(&dck_ne5151_class, "", "clk|b|b_mv", exact);
    at(0, "b_mv=-674.4");
    for (int ns = 0; ns < 400; ns++) {
        at(ns, "clk=%d b=%x", ns % 20 >= 10, ns / 20 == 5 || (to > 300 && ns >= 100) ? 15 : 0);
        if (ns == from || ns == to)
            at(ns, "b_mv=%s", ns == from ? level : "-674.4");
    }
    end_at(400);
}

START_TEST(an_output_is_compared_as_far_as_the_capture_shows_it) {
    one_white_dot(118, 138, "-71.4");
    ck_assert_str_eq(findings(), "");
    one_white_dot(-1, -1, "");
    ck_assert_str_eq(findings(), "b_mv");
    one_white_dot(118, 138, "x");
    ck_assert_str_eq(findings(), "");
    one_white_dot(200, 999, "-71.4"); /* tDD has no limit, but this is ten times as late */
    ck_assert_str_eq(findings(), "b_mv");
}
END_TEST

START_TEST(an_output_that_starts_wrong_is_found) {
    bench_open(&dck_ne5151_class, "", "clk|b|b_mv", exact);
    at(0, "b_mv=-300.0");
    for (int dot = 0; dot < 20; dot++) {
        at(20 * dot, dot == (_i ? 10 : 1) ? "clk=0 b_mv=-674.4" : "clk=0");
        at(20 * dot + 10, "clk=1");
    }
    end_at(400);
    ck_assert_str_eq(findings(), _i ? "b_mv" : "");
}
END_TEST

/* No sample need have fallen on a dot that is shorter than the resolution. */
START_TEST(a_dot_between_two_samples_is_not_missed) {
    bench_open(&dck_ne5151_class, "", "b|b_mv",
               (dck_bench_config){.clock_hz = 50000000, .resolution = _i ? 25000 : 15000});
    at(0, "b=0 b_mv=-674.4");
    at(100, "b=f");
    at(120, "b=0");
    end_at(400);
    ck_assert_str_eq(findings(), _i ? "" : "b_mv");
}
END_TEST

/* At 165 MHz a step has not settled when the next begins. In case 1 the waveform goes too far, and
 * in case 2 not far enough. */
START_TEST(a_waveform_with_no_time_to_settle_is_no_difference) {
    dck_analog wave;
    bench_open(&dck_am81c458_class, "grade=165", LOADS "|r_mv", exact);
    preset("read_mask", 0xff);
    preset("blink_mask", 0);
    preset("command", 0x40);
    preset("palette", 0);
    bench_chip->cls->palette(bench_chip).set(bench_chip, 1, _i == 1 ? 0xcc0000 : 0xff0000);
    dck_analog_init(&wave, bench_chip, named_pin(bench_chip, "r_mv"), 54);
    at(0, "pixa=1 pixc=1 blank_n=1 sync_n=1");
    for (uint32_t step = 0; step < 25 * 60; step++) { /* of 250 ps; the first load is clock 2's */
        uint32_t dot = step / 25;
        if (step % 25 == 12 && dot >= 10)
            dck_analog_step(&wave, 250 * step + 20000, dot % 2 ? 54 : _i == 2 ? 582 : 714.4);
        at(step / 4.0, "clk=%d ld=%d r_mv=%.2f", step % 25 >= 12, dot % 4 / 2,
           dck_analog_at(&wave, 250 * (dck_time)step));
    }
    end_at(375);
    ck_assert_str_eq(findings(), _i ? "r_mv" : "");
    ck_assert_uint_gt(check_of("r_mv")->measured, 30);
}
END_TEST

/* ---- x and z ---- */

START_TEST(x_is_no_edge_and_no_cycle) {
    bench_open(&dck_am81c458_class, "", "clk|" PORT, exact);
    at(0, "clk=0 ce_n=1 rw=0 ac=0 d=1");
    at(100, "clk=1 ce_n=x");
    at(101, "clk=x");
    at(102, "clk=1");
    at(103, "clk=0");
    at(300, "ce_n=1");
    end_at(400);
    ck_assert_str_eq(accesses(), "");
    ck_assert_str_eq(findings(), "");
}
END_TEST

/* As a simulation starts: the inputs are x, and the output is whatever the design has. An x on
 * BLANK also keeps its dots out of the picture. */
START_TEST(dots_from_x_are_not_compared) {
    bench_open(&dck_ne5151_class, "", "clk|b|blank|b_mv", exact);
    at(0, "b=x blank=%s b_mv=0.0", _i ? "0" : "x");
    for (uint32_t dot = 0; dot < 30; dot++) {
        at(40 * dot, dot < 10 ? "clk=0" : "clk=0 b=0 blank=0");
        at(40 * dot + 20, "clk=1 b_mv=%s", dot < 5 ? "0.0" : dot < 10 ? "-300.0" : "-674.4");
    }
    end_at(1200);
    ck_assert_str_eq(findings(), _i ? "b" : "b blank");
    ck_assert_uint_eq(dck_bench_picture(bench)->frame.width, _i ? 30 : 20);
    ck_assert_uint_eq(check_of("b_mv")->measured, 1);
}
END_TEST

/* ---- What an Am81C458's model cannot know ---- */

static void know_everything(void) {
    static const char *const registers[] = {"palette", "overlay", "blink_mask",
                                            "test",    "modulo",  "retraces"};
    for (size_t i = 0; i < DCK_COUNT(registers); i++)
        preset(registers[i], 0);
    preset("read_mask", 0xff);
    preset("command", 0x40);
}

static void run_loads(uint32_t from, uint32_t to) {
    for (uint32_t dot = from; dot < to; dot++) {
        at(20 * dot, "clk=0 ld=%d", dot % 4 / 2);
        at(20 * dot + 10, "clk=1");
    }
}

/* The counter says 16: just hidden. If the capture began in that retrace, it may count it again. */
START_TEST(a_blink_counter_given_in_blanking_may_be_one_out) {
    bench_open(&dck_am81c458_class, "", LOADS "|r_mv", exact);
    know_everything();
    preset("blink_mask", 1);
    preset("retraces", _i ? 20 : 16);
    at(0, "pixa=1 pixb=1 pixc=1 pixd=1 blank_n=0 sync_n=1 r_mv=0.0");
    run_loads(0, 20);
    at(400, "blank_n=1");
    run_loads(20, 60);
    end_at(1200);
    ck_assert_str_eq(findings(), _i ? "r_mv" : "");
}
END_TEST

START_TEST(the_test_register_is_known_once_the_pipeline_is) {
    bench_open(&dck_am81c458_class, "", LOADS "|" PORT, exact);
    know_everything();
    preset("address", 7);
    preset("test", 1);
    at(0, "ce_n=1 rw=1 ac=2 d=f1 blank_n=1 sync_n=1");
    run_loads(0, _i ? 12 : 6);
    at(300, "ce_n=0");
    at(400, "ce_n=1");
    end_at(500);
    ck_assert_str_eq(findings(), _i ? "d_out" : "");
}
END_TEST

/* Case 0 writes a control register that it does not name. Case 1 lacks a colour's red and green. */
START_TEST(a_write_with_an_unknown_part_leaves_the_picture_unknown) {
    bench_open(&dck_am81c458_class, "", LOADS "|" PORT, exact);
    know_everything();
    if (_i) {
        preset("address", 0);
        preset("modulo", 2);
    }
    if (_i == 2) {
        preset("red", 0);
        preset("green", 0);
    }
    at(0, "ce_n=1 rw=0 ac=%d d=0 blank_n=1 sync_n=1", _i ? 1 : 2);
    at(10, "ce_n=0");
    at(90, "ce_n=1");
    run_loads(5, 40);
    end_at(800);
    ck_assert_uint_eq(dck_bench_picture(bench)->unknown,
                      _i == 2 ? 0 : dck_bench_picture(bench)->frame.width);
}
END_TEST

/* Figure 2. A board that ties SYNC low need not have it in the capture. */
START_TEST(sync_on_green_follows_its_setting) {
    bench_open(&dck_am81c458_class, _i ? "sync_on_green=no" : "", "clk|ld|pixa|g_mv", exact);
    know_everything();
    at(0, "g_mv=%s", _i ? "54.0" : "340.0");
    run_loads(0, 40);
    end_at(800);
    ck_assert(!*findings() && check_of("g_mv")->measured);
}
END_TEST

START_TEST(sync_outside_blanking_counts_once_a_pulse) {
    bench_open(&dck_am81c458_class, "", LOADS, exact);
    for (uint32_t part = 0; part < 6; part++) {
        at(20 * 12 * part, "sync_n=%d blank_n=%d", part % 2 == 0, part != 3);
        run_loads(12 * part, 12 * part + 12);
    }
    end_at(1440);
    ck_assert_uint_eq(check_of("SYNC is active")->count, 2);
}
END_TEST

/* ---- The Am8152's dividers ---- */

START_TEST(an_am8152_says_when_it_guesses_its_phase) {
    bench_open(&dck_am8152a_class, "", "clk|dd|clk1dr|clk2dr|ssel|reset|vid", exact);
    for (uint32_t dot = 0; dot < 60; dot++) {
        at(50 * dot, "clk=0 clk1dr=3 clk2dr=6 ssel=1 reset=%d vid=3", _i && dot == 3);
        at(50 * dot + 25, "clk=1");
    }
    end_at(3000);
    ck_assert((dck_bench_caution(bench) == NULL) == _i);
    ck_assert_str_eq(findings(), _i ? "vid" : "");
}
END_TEST

/* The capture starts three dots into a period of blanking. Cells of 5 dots follow from dot 64. */
START_TEST(in_blanking_mclk2_gives_the_phase_of_mclk1) {
    bench_open(&dck_am8152a_class, "", "clk|dd|clk1dr|clk2dr|ssel|blank|mclk2", exact);
    for (uint32_t dot = 3; dot < 100; dot++) {
        at(50 * dot, "clk=1");
        at(50 * dot + 20, "clk1dr=3 clk2dr=3 ssel=1 dd=1 blank=%d mclk2=%d", dot < 56,
           dot < 64 ? dot % 8 < 4 : (dot - 64) % 5 < 2);
        at(50 * dot + 25, "clk=0");
    }
    end_at(5000);
    ck_assert(!dck_bench_caution(bench) && !*findings());
    for (uint32_t x = 0; x < 30; x++)
        ck_assert_uint_eq(dot_at(x) != 0, x % 5 == 0);
}
END_TEST

START_TEST(a_cell_of_twenty_dots_is_found) {
    bench_open(&dck_am8152a_class, "", "dd|clk2dr|tb", (dck_bench_config){.clock_hz = 20000000});
    at(0, "clk2dr=f tb=%d", 2 + _i);
    end_at(50 * 2 * 19);
    ck_assert_uint_eq(check_of("20-dot cell")->count, _i ? 2 : 0);
}
END_TEST

/* ---- The model's own outputs ---- */

static uint32_t drives;

static void count_drives(void *user, dck_time time, uint32_t pin, dck_level level) {
    (void)user, (void)time;
    drives += dck_timed_pin(bench_chip->cls, pin)->kind == DCK_PIN_THREE_STATE && !level.z;
}

/* The bus floats 15 ns after CE rises, and the data would come 85 ns after it fell. */
START_TEST(a_read_that_ends_early_never_drives_the_bus) {
    bench_open(&dck_am81c458_class, "", PORT, (dck_bench_config){.hooks.output = count_drives});
    drives = 0;
    at(0, "ce_n=1 rw=1");
    at(100, "ce_n=0");
    at(_i ? 171 : 169, "ce_n=1");
    end_at(300);
    ck_assert_uint_eq(drives, _i);
}
END_TEST

void doubts_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, bench_close);
    tcase_add_loop_test(tests, a_shared_sample_is_ordered_by_its_neighbours, 0, 2);
    tcase_add_loop_test(tests, a_cycle_that_may_be_misread_breaks_no_rule, 0, 2);
    tcase_add_loop_test(tests, wrong_read_data_must_be_certain, 0, 3);
    tcase_add_test(tests, an_output_is_compared_as_far_as_the_capture_shows_it);
    tcase_add_loop_test(tests, an_output_that_starts_wrong_is_found, 0, 2);
    tcase_add_loop_test(tests, a_dot_between_two_samples_is_not_missed, 0, 2);
    tcase_add_loop_test(tests, a_waveform_with_no_time_to_settle_is_no_difference, 0, 3);
    tcase_add_test(tests, x_is_no_edge_and_no_cycle);
    tcase_add_loop_test(tests, dots_from_x_are_not_compared, 0, 2);
    tcase_add_loop_test(tests, a_blink_counter_given_in_blanking_may_be_one_out, 0, 2);
    tcase_add_loop_test(tests, the_test_register_is_known_once_the_pipeline_is, 0, 2);
    tcase_add_loop_test(tests, a_write_with_an_unknown_part_leaves_the_picture_unknown, 0, 3);
    tcase_add_loop_test(tests, sync_on_green_follows_its_setting, 0, 2);
    tcase_add_test(tests, sync_outside_blanking_counts_once_a_pulse);
    tcase_add_loop_test(tests, an_am8152_says_when_it_guesses_its_phase, 0, 2);
    tcase_add_test(tests, in_blanking_mclk2_gives_the_phase_of_mclk1);
    tcase_add_loop_test(tests, a_cell_of_twenty_dots_is_found, 0, 2);
    tcase_add_loop_test(tests, a_read_that_ends_early_never_drives_the_bus, 0, 2);
}
