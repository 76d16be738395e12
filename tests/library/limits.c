/* The datasheets' limits and reference levels, as the device classes state them. */
#include "named_pin.h"
#include "suites.h"

#include <dotclock/am81c458.h>

#include <stdio.h>

/* crtc -> chip -> screen. An Am8152 makes the clock itself. */
static dck_machine *board_of(const char *type, const char *settings, const char *clock) {
    bool serializer = strncmp(type, "am8152", 6) == 0;
    char text[128];
    dck_machine *machine = dck_machine_new("rig");
    snprintf(text, sizeof text, "%s clock=%s", serializer ? settings : "", clock);
    rig_add(machine, type, serializer ? "vsc" : "dac", serializer ? text : settings);
    rig_add(machine, "am8052", "crtc", serializer ? "clock_from=vsc" : text);
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    return machine;
}

static bool breaks(const char *type, const char *settings, const char *clock, const char *rule) {
    dck_machine *machine = board_of(type, settings, clock);
    bool broken = rig_findings(machine, machine->devices[0]->tag, rule) > 0;
    dck_machine_free(machine);
    return broken;
}

static const struct {
    const char *type, *settings, *rule, *within, *beyond;
} speeds[] = {
    {"am8151a", "logic=ttl", "dot clock", "83MHz", "83.1MHz"},
    {"am8151a", "logic=ecl", "dot clock", "200MHz", "200.1MHz"},
    {"am8151a", "logic=ecl grade=military", "dot clock", "160MHz", "160.1MHz"},
    {"am8159", "", "dot clock", "83MHz", "83.1MHz"},
    {"ne5150", "", "dot clock", "110MHz", "110.1MHz"},
    {"ne5151", "", "dot clock", "150MHz", "150.1MHz"},
    {"ne5152", "", "dot clock", "110MHz", "110.1MHz"},
    {"am81c458", "grade=80", "dot clock", "80MHz", "80.1MHz"},
    {"am81c458", "grade=110", "dot clock", "110MHz", "110.1MHz"},
    {"am81c458", "grade=125", "dot clock", "125MHz", "125.1MHz"},
    {"am81c458", "grade=165", "dot clock", "165MHz", "165.1MHz"},
    {"am8152a", "", "speed grade", "80MHz", "80.1MHz"},
    {"am8152b", "", "speed grade", "40MHz", "40.1MHz"},
    {"am8152a", "", "MCLK1", "80MHz", "80.1MHz"},   /* eight dots in 100 ns */
    {"am8152b", "", "MCLK1", "48.4MHz", "48.5MHz"}, /* and in 165 */
};

START_TEST(clock_limits) {
    ck_assert(!breaks(speeds[_i].type, speeds[_i].settings, speeds[_i].within, speeds[_i].rule));
    ck_assert(breaks(speeds[_i].type, speeds[_i].settings, speeds[_i].beyond, speeds[_i].rule));
}
END_TEST

/* Full scale is 28.44 V / R_SET on the Am8151A, 28.56 V / R_REF on the Am8159, and 19.05 mA, with
 * 7.62 more for sync, on the Am81C458. */
static const struct {
    const char *type, *rule, *within, *beyond;
} outputs[] = {
    {"am8151a", "current", "r_set=667", "r_set=665"},                               /* 42.7 mA */
    {"am8151a", "current", "grade=military r_set=712", "grade=military r_set=710"}, /* 40 mA */
    {"am8151a", "compliance", "load=105", "load=106"},                              /* 1.5 V */
    {"am8159", "current", "r_ref=1000", "r_ref=999"},
    {"am8159", "compliance", "load=49", "load=49.1"},     /* 1.4 V */
    {"am81c458", "compliance", "load=44.9", "load=45.1"}, /* 1.2 V */
    {"am81c458", "compliance", "sync_on_green=no load=62.9", "sync_on_green=no load=63.1"},
    {"am81c458", "compliance", "corner=max load=40.8", "corner=max load=40.9"}, /* 29.38 mA */
    {"am81c458", "compliance", "corner=min load=50", "corner=min load=50.1"},   /* 23.98 mA */
    {"am81c458", "compliance", "v_term=-2", "v_term=-2.01"},                    /* -1.0 V */
    {"am81c458", "compliance", "v_term=0.39", "v_term=0.41"},
    {"am81c458", "compliance", "v_term=-1 load=62.9", "v_term=-1 load=63.1"}, /* red and blue */
    {"am8151a", "compliance", "corner=max load=103", "corner=max load=104"},  /* 14.51 mA */
    {"am8151a", "current", "corner=max r_set=680", "corner=max r_set=679"},
    {"am8159", "current", "corner=max r_ref=1010", "corner=max r_ref=1009"},
    {"am8159", "compliance", "corner=min load=49.5", "corner=min load=49.6"}, /* 28.27 mA */
    {"am8152a", "current", "aadj=22", "aadj=22.1"},
};

START_TEST(output_limits) {
    ck_assert(!breaks(outputs[_i].type, outputs[_i].within, "25MHz", outputs[_i].rule));
    ck_assert(breaks(outputs[_i].type, outputs[_i].beyond, "25MHz", outputs[_i].rule));
}
END_TEST

/* Sync, blank, black and white, from each truth table. The tables round. */
static const struct {
    const char *type, *settings, *pin;
    dck_levels levels;
    double tolerance;
} marks[] = {
    {"am8151a", "", "video_mv", {-1067, -784, -714, -71}, 1},
    {"am8151a", "vref=1.076", "video_mv", {-533.5, -392, -357, -35.5}, 1},
    {"am8159", "", "g_mv", {-1071, -785, -714, -71}, 1},
    {"am8159", "", "r_mv", {-785, -785, -714, -71}, 1},
    {"am8159", "vref=1.143", "b_mv", {-392.5, -392.5, -357, -35.5}, 1},
    {"ne5150", "", "g_mv", {-1031, -746, -674, -71}, 1},
    {"ne5152", "", "r_mv", {4254, 4254, 4326, 4929}, 1},
    {"am81c458", "", "g_mv", {0, 286, 340, 1000}, 1},
    {"am81c458", "", "b_mv", {0, 0, 54, 714}, 1},
    {"am81c458", "sync_on_green=no", "g_mv", {0, 0, 54, 714}, 1},
    {"am8152a", "aadj=10", "vidout_ma", {0, 0, 0.875, 10}, 0.001},
    {"am8152a", "aadj=10", "vidout_n_ma", {10, 10, 9.125, 0}, 0.001},
};

START_TEST(reference_levels) {
    dck_machine *machine = board_of(marks[_i].type, marks[_i].settings, "25MHz");
    const dck_device *chip = machine->devices[0];
    dck_levels levels = chip->cls->levels(chip, named_pin(chip, marks[_i].pin));
    ck_assert_double_eq_tol(levels.sync, marks[_i].levels.sync, marks[_i].tolerance);
    ck_assert_double_eq_tol(levels.blank, marks[_i].levels.blank, marks[_i].tolerance);
    ck_assert_double_eq_tol(levels.black, marks[_i].levels.black, marks[_i].tolerance);
    ck_assert_double_eq_tol(levels.white, marks[_i].levels.white, marks[_i].tolerance);
    dck_machine_free(machine);
}
END_TEST

START_TEST(the_plls_floor_is_20_mhz) {
    ck_assert(!breaks("am8152a", "mode=crystal", "4MHz", "PLL"));
    ck_assert(breaks("am8152a", "mode=crystal", "3.99MHz", "PLL"));
}
END_TEST

/* Table 2 lists the control registers 4 to 7. */
START_TEST(the_am81c458s_reserved_addresses) {
    dck_machine *machine = board_of("am81c458", "", "25MHz");
    rig_write(machine, "dac", DCK_AM81C458_ADDRESS, (uint8_t)_i);
    rig_write(machine, "dac", DCK_AM81C458_CONTROL, 0);
    ck_assert_uint_eq(rig_findings(machine, "dac", "reserved"), _i == 3 || _i == 8);
    dck_machine_free(machine);
}
END_TEST

/* Switching characteristics, no. 2: 70 ns on the A and 165 on the B. A dot at 40 MHz is 25 ns. */
static const struct {
    const char *type;
    uint8_t dots;
    bool too_narrow;
} narrow_cells[] = {
    {"am8152a", 2, true}, {"am8152a", 3, false}, {"am8152b", 6, true}, {"am8152b", 7, false}};

START_TEST(the_character_clocks_limit) {
    dck_machine *machine = board_of(narrow_cells[_i].type, "", "40MHz");
    dck_device *vsc = machine->devices[0];
    dck_cell cell = {.width = narrow_cells[_i].dots};
    vsc->cls->video(
        vsc,
        &(dck_span){
            .dots = 8, .lines = 1, .cells = &cell, .cell_count = 1, .mode = &machine->raster.mode});
    ck_assert_uint_eq(rig_findings(machine, "vsc", "character clock"), narrow_cells[_i].too_narrow);
    dck_machine_free(machine);
}
END_TEST

/* The depth asked for, and the clocks from LD to the outputs: 6 to 10, and assumed 8 otherwise. */
static const uint8_t depths[][2] = {{0, 8}, {5, 8}, {6, 6}, {10, 10}, {11, 8}};

START_TEST(the_am81c458s_pipeline) {
    static dck_am81c458 chip;
    dck_am81c458_init(&chip, &(dck_am81c458_config){.pipeline = depths[_i][0]});
    for (int edge = -16; edge <= 10; edge++) {
        dck_am81c458_pins pins = {.ld = (edge + 16) % 4 < 2, .blank_n = edge >= 0, .ce_n = true};
        dck_am81c458_tick(&chip, &pins);
        assert_quietly(edge < 0 || (pins.r_mv > 0) == (edge >= depths[_i][1]), "edge %d", edge);
    }
}
END_TEST

void limits_tests(TCase *tests) {
    ADD_TABLE(tests, clock_limits, speeds);
    ADD_TABLE(tests, output_limits, outputs);
    ADD_TABLE(tests, reference_levels, marks);
    tcase_add_test(tests, the_plls_floor_is_20_mhz);
    tcase_add_loop_test(tests, the_am81c458s_reserved_addresses, 3, 9);
    ADD_TABLE(tests, the_character_clocks_limit, narrow_cells);
    ADD_TABLE(tests, the_am81c458s_pipeline, depths);
}
