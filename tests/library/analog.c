/* The outputs' waveforms, measured as an oscilloscope would, against the datasheets' figures. */
#include "named_pin.h"
#include "suites.h"

#include <dotclock/analog.h>

#define MID (100 * DCK_NANOSECOND)
#define LONG (50 * DCK_NANOSECOND)

static dck_analog wave;

static double distance(double a, double b) {
    return a > b ? a - b : b - a;
}

static dck_analog_shape shape_of(const char *type, const char *settings, const char *pin) {
    dck_error error;
    dck_machine *machine = dck_machine_new("analog");
    dck_device *device = rig_add(machine, type, "dac", settings);
    ck_assert_msg(!dck_machine_start(machine, &error), "%s", error.text);
    dck_analog_init(&wave, device, named_pin(device, pin), 0);
    dck_machine_free(machine);
    return wave.shape;
}

static void one_step(dck_analog_shape shape, double from, double to) {
    dck_analog_start(&wave, &shape, from);
    dck_analog_step(&wave, MID, to);
}

/* When the waveform first passes that fraction of its step, in picoseconds after MID. */
static double crossing(double from, double to, double fraction) {
    dck_time time = MID - LONG;
    while (time < MID + LONG && (dck_analog_at(&wave, time) - from) / (to - from) < fraction)
        time++;
    return (double)time - MID;
}

static double settled(double level, double band) {
    dck_time time = MID + LONG;
    while (time > MID - LONG && distance(dck_analog_at(&wave, time), level) <= band)
        time--;
    return (double)time - MID;
}

/* In pV s, over what a large step of the same shape would give. */
static double glitch_area(dck_analog_shape shape, double from, double to) {
    dck_analog clean;
    double scale = 1000 * (to - from), area = 0;
    dck_analog_start(&clean, &shape, 0);
    dck_analog_step(&clean, MID, scale);
    one_step(shape, from, to);
    for (dck_time time = MID - LONG; time < MID + LONG; time++)
        area += dck_analog_at(&wave, time) - from - dck_analog_at(&clean, time) / 1000;
    return area / 1000;
}

typedef enum origin { MID_STEP, CLOCK, FIRST_CHANGE } origin;

/* Times in picoseconds. The band is a fraction of the grey scale. */
static const struct sheet {
    const char *type, *settings, *pin;
    double delay, rise, fall, settling;
    origin settling_from;
    double band, glitch, codes;
} sheets[] = {
    {"am81c458", "grade=165", "r_mv", 20000, 2000, 2000, 8000, MID_STEP, 1 / 255.0, 50, 255},
    {"am81c458", "grade=80", "g_mv", 20000, 2000, 2000, 12000, MID_STEP, 1 / 255.0, 50, 255},
    {"am81c451", "grade=110", "b_mv", 20000, 2000, 2000, 8000, MID_STEP, 1 / 255.0, 50, 15},
    {"am8151a", "logic=ecl", "video_mv", 5300, 1800, 1550, 9500, MID_STEP, 0.5 / 255, 10, 255},
    {"am8151a", "logic=ttl", "video_mv", 12000, 1800, 1550, 9500, MID_STEP, 0.5 / 255, 10, 255},
    {"am8159", "", "g_mv", 12000, 0, 0, 5000, FIRST_CHANGE, 0.5 / 15, 50, 15},
    {"ne5150", "", "r_mv", 8000, 3000, 3000, 10000, CLOCK, 0.5 / 15, 30, 15},
    {"ne5151", "", "g_mv", 8000, 3000, 3000, 10000, CLOCK, 0.5 / 15, 30, 15},
    {"ne5152", "", "b_mv", 8000, 3000, 3000, 10000, CLOCK, 0.5 / 15, 30, 15},
};

START_TEST(a_full_step_measures_as_the_datasheet_says) {
    const struct sheet *sheet = &sheets[_i];
    dck_analog_shape shape = shape_of(sheet->type, sheet->settings, sheet->pin);
    ck_assert_double_eq((double)shape.delay, sheet->delay);
    ck_assert(shape.rise_assumed == !sheet->rise && !shape.settling_assumed);
    for (int up = 0; up < 2; up++) {
        double from = up ? shape.black : shape.white, to = up ? shape.white : shape.black;
        one_step(shape, from, to);
        ck_assert_double_eq_tol(crossing(from, to, 0.5), 0, 2);
        if (sheet->rise)
            ck_assert_double_eq_tol(crossing(from, to, 0.9) - crossing(from, to, 0.1),
                                    up ? sheet->rise : sheet->fall, 3);
        double start = sheet->settling_from == CLOCK          ? -sheet->delay
                       : sheet->settling_from == FIRST_CHANGE ? crossing(from, to, 1e-9)
                                                              : 0;
        ck_assert_double_eq_tol(settled(to, sheet->band * distance(from, to)) - start,
                                sheet->settling, 3);
    }
}
END_TEST

START_TEST(the_major_carry_has_the_glitch) {
    const struct sheet *sheet = &sheets[_i];
    dck_analog_shape shape = shape_of(sheet->type, sheet->settings, sheet->pin);
    double lsb = (shape.white - shape.black) / sheet->codes;
    double below = shape.black + (sheet->codes - 1) / 2 * lsb, above = below + lsb;
    ck_assert_double_eq_tol(glitch_area(shape, below, above), sheet->glitch, 0.01);
    ck_assert_double_eq_tol(crossing(below, above, 0.5), 0, 2);
    ck_assert_double_le(settled(above, sheet->band * sheet->codes * lsb), (double)shape.settling);
    ck_assert_double_eq_tol(glitch_area(shape, above, below), -sheet->glitch, 0.01);
    ck_assert_double_eq_tol(glitch_area(shape, above, above + lsb), 0, 0.01);
    ck_assert_double_eq_tol(glitch_area(shape, shape.black, shape.white), 0, 0.01);
}
END_TEST

/* The datasheet gives 200 V/us, which is 0.2 mV a picosecond. */
START_TEST(the_ne5150_slews_at_its_rate) {
    one_step(shape_of("ne5150", "", "r_mv"), -603, 0);
    ck_assert_double_eq_tol(dck_analog_at(&wave, MID + 1) - dck_analog_at(&wave, MID), 0.2, 0.002);
}
END_TEST

START_TEST(without_figures_a_step_takes_no_time) {
    dck_analog_shape shape = shape_of("am8152a", "", "vidout_ma");
    ck_assert_uint_eq(shape.delay, 18000);
    one_step(shape, 6.7, 7.8);
    ck_assert(dck_analog_at(&wave, MID - 1) == 6.7 && dck_analog_at(&wave, MID) == 7.8);
    ck_assert(!dck_analog_lead(&wave) && dck_analog_end(&wave) == MID);
    ck_assert_uint_eq(dck_analog_next(&wave, 0, 100), MID);
    ck_assert_uint_eq(dck_analog_next(&wave, MID, 100), DCK_NEVER);
}
END_TEST

/* A plug-in's table may be missing, or hold little, or contradict itself. */
START_TEST(a_plug_in_needs_no_more_than_a_pin) {
    static const dck_pin pins[] = {{"out", DCK_PIN_ANALOG, {0, sizeof(double)}, 0, ""}, {0}};
    static const dck_ac_row tables[][3] = {
        {{0}},
        {DCK_UNSEEN(FALL, 1, "fall", "out", DCK_MAX(4000)), {0}},
        {DCK_UNSEEN(RISE, 1, "rise", "out", DCK_MAX(4000)),
         DCK_UNSEEN(SETTLING, 2, "too soon", "out", DCK_MAX(1000)),
         {0}},
    };
    const dck_timing timing = {.chip = "Mine", .rows = tables[_i]};
    const dck_class cls = {.pins = pins, .timing = _i ? &timing : NULL};
    dck_analog_init(&wave, &(dck_device){.cls = &cls}, pins, 0);
    dck_analog_step(&wave, MID, 1);
    ck_assert(wave.shape.settling_assumed == (_i > 0) && !wave.shape.delay);
    ck_assert_double_eq_tol(crossing(0, 1, 0.9) - crossing(0, 1, 0.1), _i ? 4000 : 0, 3);
    ck_assert_double_eq_tol(settled(1, wave.shape.band), (double)wave.shape.settling, 3);
}
END_TEST

/* Many more steps than are remembered, far closer than they settle, and at times within an edge. */
START_TEST(overlapping_steps_add_up) {
    enum { STEPS = 200 };
    static dck_analog alone[STEPS];
    dck_analog_shape shape = shape_of(sheets[_i].type, sheets[_i].settings, sheets[_i].pin);
    rng r = {(uint64_t)_i};
    double levels[STEPS + 1] = {shape.black};
    dck_time time = MID, sampled = 0;
    dck_analog_start(&wave, &shape, levels[0]);
    for (int n = 0; n < STEPS; n++) {
        time += random_below(&r, 4) ? 5000 : random_below(&r, 300);
        for (; sampled + dck_analog_lead(&wave) < time; sampled += 97) {
            double sum = levels[0];
            for (int i = 0; i < n; i++)
                sum += dck_analog_at(&alone[i], sampled) - levels[i];
            assert_quietly(distance(dck_analog_at(&wave, sampled), sum) < 1e-6, "step %d", n);
        }
        levels[n + 1] = shape.black + (shape.white - shape.black) * random_byte(&r) / 255;
        dck_analog_start(&alone[n], &shape, levels[n]);
        dck_analog_step(&alone[n], time, levels[n + 1]);
        dck_analog_step(&wave, time, levels[n + 1]);
    }
    ck_assert(dck_analog_at(&wave, dck_analog_end(&wave)) == levels[STEPS]);
}
END_TEST

START_TEST(a_slow_edge_may_start_before_an_earlier_fast_one) {
    one_step(shape_of("am8151a", "", "video_mv"), 0, -600);
    dck_analog_step(&wave, MID + 10, 0);
    ck_assert_double_eq_tol(dck_analog_at(&wave, MID - 1600), 0, 5);
}
END_TEST

START_TEST(samples_cover_all_movement_and_no_more) {
    enum { INTERVAL = 250 };
    dck_analog_shape shape = shape_of(sheets[_i].type, sheets[_i].settings, sheets[_i].pin);
    one_step(shape, shape.black, shape.white);
    ck_assert(dck_analog_at(&wave, MID - dck_analog_lead(&wave)) == shape.black);
    ck_assert(dck_analog_at(&wave, MID - dck_analog_lead(&wave) + 2) != shape.black);
    dck_analog_step(&wave, MID + LONG, shape.black);
    ck_assert(dck_analog_at(&wave, dck_analog_end(&wave) - 2) != shape.black);
    int pauses = 0;
    dck_time time = 0;
    for (dck_time next; (next = dck_analog_next(&wave, time, INTERVAL)) != DCK_NEVER; time = next) {
        bool still = dck_analog_at(&wave, time) == dck_analog_at(&wave, next);
        assert_quietly(next > time && still == (next - time > INTERVAL), "at %d", (int)time);
        pauses += still;
    }
    ck_assert(pauses == 2 && time == dck_analog_end(&wave));
}
END_TEST

START_TEST(times_may_be_zero_or_out_of_order) {
    dck_analog_shape shape = shape_of("am81c458", "", "r_mv");
    dck_analog_start(&wave, &shape, 0);
    dck_analog_step(&wave, 0, 700);
    ck_assert_double_eq_tol(dck_analog_at(&wave, 0), 350, 1e-9);
    dck_analog_step(&wave, MID, 600);
    dck_analog_step(&wave, 5, 500);
    ck_assert_double_eq_tol(dck_analog_at(&wave, MID), 600, 1e-9);
    ck_assert(dck_analog_at(&wave, DCK_NEVER) == 500);
    ck_assert_uint_eq(dck_analog_next(&wave, DCK_NEVER, 1), DCK_NEVER);
}
END_TEST

void analog_tests(TCase *tests) {
    ADD_TABLE(tests, a_full_step_measures_as_the_datasheet_says, sheets);
    ADD_TABLE(tests, the_major_carry_has_the_glitch, sheets);
    tcase_add_test(tests, the_ne5150_slews_at_its_rate);
    tcase_add_test(tests, without_figures_a_step_takes_no_time);
    tcase_add_loop_test(tests, a_plug_in_needs_no_more_than_a_pin, 0, 3);
    ADD_TABLE(tests, overlapping_steps_add_up, sheets);
    tcase_add_test(tests, a_slow_edge_may_start_before_an_earlier_fast_one);
    ADD_TABLE(tests, samples_cover_all_movement_and_no_more, sheets);
    tcase_add_test(tests, times_may_be_zero_or_out_of_order);
}
