/* The settings `corner` and `v_term`, against the datasheets' DC tables. */
#include "named_pin.h"
#include "suites.h"

#include <dotclock/am8152.h>

#include <stdio.h>

static dck_levels levels_of(dck_machine *machine, const char *tag, const char *pin) {
    const dck_device *device = dck_machine_device(machine, tag);
    return device->cls->levels(device, named_pin(device, pin));
}

/* In millivolts. */
static const struct {
    const char *type, *settings, *pin;
    dck_levels levels;
} cases[] = {
    /* Milliamperes into 10 ohms. */
    {"am81c458", "load=10 corner=min", "r_mv", {0, 0, 9.5, 176.9}},
    {"am81c458", "load=10 corner=typ", "r_mv", {0, 0, 14.4, 190.5}},
    {"am81c458", "load=10 corner=max", "b_mv", {0, 0, 19, 204}},
    {"am81c451", "load=10 corner=min", "g_mv", {0, 62.9, 72.4, 239.8}},
    {"am81c451", "load=10 corner=max", "g_mv", {0, 89.8, 108.8, 293.8}},
    /* Figure A3, where 7.62 mA make 285.75 mV; and with the terminator alone, or a heavier load. */
    {"am81c458", "v_term=-0.572", "g_mv", {-286, -0.25, 53.75, 714.125}},
    {"am81c458", "v_term=-0.572", "r_mv", {0, 0, 54, 714.375}},
    {"am81c458", "v_term=-0.572 sync_on_green=no", "g_mv", {-286, -286, -232, 428.375}},
    {"am81c458", "v_term=-1 load=100", "g_mv", {-1000, -238, -94, 1667}},
    {"am81c458", "v_term=-1 load=30 corner=min", "g_mv", {-400, -211.3, -182.8, 319.4}},
    /* VOB, and the truth table's 423, 311, 283 and 28 steps. */
    {"am8151a", "r_set=1000 load=37.5 corner=min", "video_mv", {-1046.29, -769.26, -700, -69.26}},
    {"am8151a", "r_set=1000 load=37.5 corner=max", "video_mv", {-1088.14, -800.03, -728, -72.03}},
    /* Table 2, times 2.263 or 2.309 over 2.286. */
    {"am8159", "corner=min", "g_mv", {-1060.22, -777.05, -706.82, -70.24}},
    {"am8159", "corner=max", "g_mv", {-1081.78, -792.85, -721.18, -71.66}},
    /* 603 mV from white to black, less or more 40.2. */
    {"ne5150", "corner=min", "g_mv", {-962.64, -696.08, -629.44, -66.64}},
    {"ne5151", "corner=max", "r_mv", {-795.52, -795.52, -719.36, -76.16}},
    {"ne5152", "corner=max", "g_mv", {3899.84, 4204.48, 4280.64, 4923.84}},
};

static void assert_levels(dck_levels got, dck_levels wanted) {
    ck_assert_double_eq_tol(got.sync, wanted.sync, 0.01);
    ck_assert_double_eq_tol(got.blank, wanted.blank, 0.01);
    ck_assert_double_eq_tol(got.black, wanted.black, 0.01);
    ck_assert_double_eq_tol(got.white, wanted.white, 0.01);
}

typedef struct probe_tip {
    const dck_pin *pin;
    double lowest, in_blanking;
} probe_tip;

static void touch(void *user, const dck_device *device, dck_time time) {
    probe_tip *tip = user;
    const dck_raster *raster = &device->machine->raster;
    double level = dck_pin_get(device, tip->pin);
    (void)time;
    tip->lowest = level < tip->lowest ? level : tip->lowest;
    if (raster->x == RIG_WIDTH / 2 && raster->y == RIG_HEIGHT)
        tip->in_blanking = level;
}

static dck_machine *lit_board(const char *type, const char *settings) {
    dck_machine *machine = rig_palette(type, settings, 8, 0);
    rng r = {1};
    rig_random_palette(machine, &r);
    for (uint32_t i = 0; i < RIG_WIDTH * RIG_HEIGHT; i++)
        rig_write(machine, "vram", i, random_byte(&r));
    return machine;
}

START_TEST(the_levels_are_the_tables) {
    dck_machine *machine = lit_board(cases[_i].type, cases[_i].settings);
    assert_levels(levels_of(machine, "dac", cases[_i].pin), cases[_i].levels);
    probe_tip tip = {named_pin(dck_machine_device(machine, "dac"), cases[_i].pin), 1e9, 1e9};
    machine->hooks = (dck_hooks){.pins = touch, .pins_user = &tip};
    rig_run(machine, DCK_FRAMES, 2);
    ck_assert_double_eq_tol(tip.lowest, cases[_i].levels.sync, 0.01);
    ck_assert_double_eq_tol(tip.in_blanking, cases[_i].levels.blank, 0.01);
    dck_machine_free(machine);
}
END_TEST

START_TEST(the_picture_stays_the_same_in_both_engines) {
    const char *type = cases[_i / 2].type;
    dck_machine *plain = lit_board(type, ""), *other = lit_board(type, cases[_i / 2].settings);
    other->engine = _i % 2 ? DCK_ENGINE_PIN : DCK_ENGINE_SPAN;
    rig_run(plain, DCK_FRAMES, 2);
    rig_run(other, DCK_FRAMES, 2);
    uint32_t lit = 0;
    for (uint32_t i = 0; i < RIG_WIDTH * RIG_HEIGHT; i++) {
        uint32_t x = i % RIG_WIDTH, y = i / RIG_WIDTH;
        assert_quietly(rig_pixel(plain, x, y) == rig_pixel(other, x, y), "dot %u", (unsigned)i);
        lit += rig_pixel(plain, x, y) != 0;
    }
    ck_assert_uint_gt(lit, RIG_WIDTH * RIG_HEIGHT / 2);
    dck_machine_free(plain);
    dck_machine_free(other);
}
END_TEST

/* In percent of white. */
static const struct {
    dck_corner corner;
    const char *name;
    double black, grey[2];
} ranges[] = {{DCK_CORNER_MIN, "min", 7, {46, 54.5}}, {DCK_CORNER_MAX, "max", 10.5, {55, 63}}};

START_TEST(the_am8152_has_the_ends_of_its_ranges) {
    bool grlvl = _i % 2;
    double black = ranges[_i / 2].black, grey = ranges[_i / 2].grey[grlvl];
    dck_am8152 chip;
    dck_am8152_pins pins = {.straps = {.grlvl = grlvl}, .fore = true, .reset = true};
    dck_am8152_init(&chip, &(dck_am8152_config){100, ranges[_i / 2].corner});
    for (int edge = 0; edge < 3; edge++, pins.reset = false)
        dck_am8152_tick(&chip, &pins);
    ck_assert_double_eq_tol(pins.vidout_ma, grey, 1e-9);
    ck_assert_double_eq_tol(pins.vidout_n_ma, 100 - grey, 1e-9);

    char settings[32];
    snprintf(settings, sizeof settings, "aadj=100 corner=%s", ranges[_i / 2].name);
    dck_machine *machine = rig_text(settings);
    assert_levels(levels_of(machine, "vsc", "vidout_ma"), (dck_levels){0, 0, black, 100});
    dck_machine_free(machine);
    uint32_t shades[4];
    dck_am8152_shades_at(ranges[_i / 2].corner, grlvl, 0, shades);
    ck_assert_double_eq_tol(shades[DCK_AM8152_GREY] & 0xff, 255 * (grey - black) / (100 - black),
                            0.5);
}
END_TEST

START_TEST(only_a_setting_that_may_be_negative_takes_a_minus) {
    static const struct {
        const char *key, *text, *fault;
    } tries[] = {
        {"v_term", "-5", NULL},
        {"v_term", "-.5", NULL},
        {"v_term", "-5.1", "v_term: -5.1 is outside -5 to 5"},
        {"v_term", "-", "v_term: '-' is not a number: write it in full, without a unit"},
        {"v_term", "--1", "v_term: '--1' is not a number: write it in full, without a unit"},
        {"v_term", "- 1", "v_term: '- 1' is not a number: write it in full, without a unit"},
        {"load", "-75", "load: '-75' is not a number: write it in full, without a unit"},
        {"pipeline", "-8", "pipeline: '-8' is not a whole number, such as 512, 0x200 or 16K"},
        {"v_term", "-0", NULL},
    };
    dck_machine *machine = dck_machine_new("rig");
    dck_device *dac = rig_add(machine, "am81c458", "dac", "");
    for (size_t i = 0; i < DCK_COUNT(tries); i++) {
        dck_error error = {""};
        dck_device_configure(dac, tries[i].key, tries[i].text, &error);
        ck_assert_str_eq(error.text, tries[i].fault ? tries[i].fault : "");
    }
    ck_assert(!dck_member_get(dac->state, dck_class_setting(dac->cls, "v_term")->member));
    dck_machine_free(machine);
}
END_TEST

void corners_tests(TCase *tests) {
    ADD_TABLE(tests, the_levels_are_the_tables, cases);
    tcase_add_loop_test(tests, the_picture_stays_the_same_in_both_engines, 0, 2 * DCK_COUNT(cases));
    tcase_add_loop_test(tests, the_am8152_has_the_ends_of_its_ranges, 0, 2 * DCK_COUNT(ranges));
    tcase_add_test(tests, only_a_setting_that_may_be_negative_takes_a_minus);
}
