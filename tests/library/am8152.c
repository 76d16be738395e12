/* Am8152A/B: the datasheet's tables, at the pins. */
#include "rig.h"

#include <dotclock/am8152.h>

#include <string.h>

static dck_am8152 chip;
static dck_am8152_pins pins;

/* A character for each dot: the clocks and syncs as 0 and 1, video as _ . g W from blank to white.
 */
static struct {
    char mclk1[200], mclk2[200], hsdld[200], vsdld[200], vid[200];
    size_t dots;
} seen;

static void set_up(void) {
    dck_am8152_init(&chip, NULL);
    pins = (dck_am8152_pins){0};
    memset(&seen, 0, sizeof seen);
}

static void clock_for(int dots) {
    for (; dots; dots--, seen.dots++) {
        dck_am8152_tick(&chip, &pins);
        seen.mclk1[seen.dots] = (char)('0' + pins.mclk1);
        seen.mclk2[seen.dots] = (char)('0' + pins.mclk2);
        seen.hsdld[seen.dots] = (char)('0' + pins.hsdld);
        seen.vsdld[seen.dots] = (char)('0' + pins.vsdld);
        seen.vid[seen.dots] = "_.gW"[pins.vid];
    }
}

static void assert_square(const char *wave, int high, int low) {
    for (int dot = 0; wave[dot]; dot++)
        ck_assert_msg(wave[dot] - '0' == (dot % (high + low) < high), "%s", wave);
}

START_TEST(table_1_mclk1) {
    pins.straps.clk1dr = (uint8_t)_i;
    clock_for(64);
    assert_square(seen.mclk1, _i + 1, _i + 1);
}
END_TEST

/* Period, C and D. 20 is not allowed, and stays at 19. */
static const int table_2[][3] = {{2, 1, 1},  {3, 1, 2},  {4, 2, 2},   {5, 2, 3},  {6, 3, 3},
                                 {7, 3, 4},  {8, 4, 4},  {9, 4, 5},   {10, 5, 5}, {11, 5, 6},
                                 {12, 6, 6}, {13, 6, 7}, {14, 7, 7},  {15, 7, 8}, {16, 8, 8},
                                 {17, 8, 9}, {18, 9, 9}, {19, 9, 10}, {20, 9, 10}};

START_TEST(table_2_mclk2) {
    for (int variant = 0; variant < 8; variant++) {
        int tb = variant % 4, dw = variant / 4, clk2dr = table_2[_i][0] - 2 - tb;
        if (clk2dr < 0 || clk2dr > 15)
            continue;
        set_up();
        pins = (dck_am8152_pins){.clk2dr = (uint8_t)clk2dr, .tb = (uint8_t)tb, .dw = dw};
        clock_for(120);
        assert_square(seen.mclk2, table_2[_i][1] << dw, table_2[_i][2] << dw);
    }
}
END_TEST

/* BS, FS, REV; then background and foreground. */
static const char *const table_3[] = {"000.g", "001g.", "010.W", "011W.",
                                      "100W.", "101.W", "110Wg", "111gW"};

START_TEST(table_3_attributes) {
    const char *row = table_3[_i];
    for (int inputs = 0; inputs < 8; inputs++) {
        set_up();
        pins = (dck_am8152_pins){.straps.bs = row[0] == '1',
                                 .fs = row[1] == '1',
                                 .rev = row[2] == '1',
                                 .dd = inputs & 1,
                                 .fore = inputs & 2,
                                 .cblank = inputs & 4};
        clock_for(2);
        ck_assert_int_eq(seen.vid[1], row[3 + (inputs >= 1 && inputs <= 3)]);
    }
}
END_TEST

/* VID, GRLVL, and the ranges of the two outputs in percent. */
static const double levels[][6] = {{3, 0, 100, 100, 0, 0},
                                   {2, 1, 54.5, 63, 37, 45.5},
                                   {2, 0, 46, 55, 45, 54},
                                   {1, 0, 7, 10.5, 89.5, 93},
                                   {0, 0, 0, 0, 100, 100}};

START_TEST(analog_levels) {
    const double *row = levels[_i];
    for (int scale = 1; scale <= 2; scale++) {
        dck_am8152_init(&chip, scale == 1 ? NULL : &(dck_am8152_config){.aadj_ma = 13.3 / 2});
        pins = (dck_am8152_pins){
            .straps.grlvl = row[1] > 0, .blank = row[0]<1, .fore = row[0]> 1, .fs = row[0] > 2};
        clock_for(2);
        ck_assert_int_eq(pins.vid, (int)row[0]);
        ck_assert_double_eq_tol(pins.vidout_ma * scale, 0.133 * (row[2] + row[3]) / 2, 1e-9);
        ck_assert_double_eq_tol(pins.vidout_n_ma * scale, 0.133 * (row[4] + row[5]) / 2, 1e-9);
    }
}
END_TEST

START_TEST(seventeen_dots_from_both_edges_then_zeros) {
    pins.dd = 0;
    clock_for(1);
    pins.dd = 0x1a3; /* at the falling edge, DD8 is ignored */
    clock_for(1);
    pins = (dck_am8152_pins){.dd = 0x10d, .clk2dr = 15, .tb = 2};
    clock_for(1);
    pins.dd = 0;
    clock_for(19);
    ck_assert_str_eq(seen.vid + 3, "g.gg....ggg...g.g..");
}
END_TEST

START_TEST(trailing_dots_come_from_the_register_and_double_too) {
    pins = (dck_am8152_pins){.dd = 0x9, .clk2dr = 0, .tb = 2, .dw = true};
    clock_for(9);
    ck_assert_str_eq(seen.vid + 1, "gg....gg");
}
END_TEST

START_TEST(grlvl_acts_on_each_dot) {
    pins = (dck_am8152_pins){.fore = true, .clk2dr = 8};
    clock_for(3);
    double darker = pins.vidout_ma;
    pins.straps.grlvl = true;
    clock_for(2);
    ck_assert_double_gt(pins.vidout_ma, darker + 1);
}
END_TEST

/* Five-dot cells against an MCLK1 of four. BLANK and HSYNC cover dots 7 to 13. */
START_TEST(ssel_chooses_the_clock_and_resynchronises) {
    pins = (dck_am8152_pins){.straps = {.clk1dr = 1, .ssel = _i}, .clk2dr = 3, .dd = 1};
    clock_for(7);
    pins.blank = pins.hsync = true;
    clock_for(7);
    pins.blank = pins.hsync = false;
    clock_for(10);
    ck_assert_str_eq(seen.mclk1, "110011001100110011001100");
    ck_assert_str_eq(seen.mclk2, _i ? "110001101100110011000110" : "110001100011000110001100");
    ck_assert_str_eq(seen.vid, _i ? "_g....g..________g....g." : "_g....g...._____g....g..");
    ck_assert_str_eq(seen.hsdld, _i ? "000000000111111110000000" : "000000000001111100000000");
}
END_TEST

START_TEST(a_first_cell_under_four_dots_gets_one_more) {
    static const char *const expected[] = {"g..g.g.g", "g...g..g", "g...g..."};
    pins = (dck_am8152_pins){.straps.ssel = true, .blank = true, .dd = 1, .clk2dr = (uint8_t)_i};
    clock_for(4);
    pins.blank = false;
    clock_for(9);
    ck_assert_str_eq(seen.vid + 5, expected[_i]);
}
END_TEST

START_TEST(reset_starts_both_clocks_together) {
    pins = (dck_am8152_pins){.straps.clk1dr = 2, .clk2dr = 3};
    clock_for(8);
    pins.reset = true;
    clock_for(2);
    pins.reset = false;
    clock_for(7);
    ck_assert_str_eq(seen.mclk1 + 8, "001110001");
    ck_assert_str_eq(seen.mclk2 + 8, "001100011");
}
END_TEST

START_TEST(dot_clock_modes) {
    static const struct {
        const char *settings;
        uint32_t hz, too_fast, too_slow;
    } modes[] = {{"mode=flow clock=10MHz", 10000000, 0, 0},
                 {"mode=crystal clock=3MHz", 15000000, 0, 1},
                 {"mode=external clock=16MHz", 80000000, 0, 0},
                 {"mode=crystal clock=17MHz", 85000000, 1, 0}};
    dck_machine *machine = rig_text(modes[_i].settings);
    ck_assert_uint_eq(machine->raster.mode.clock_hz, modes[_i].hz);
    ck_assert_uint_eq(rig_findings(machine, "vsc", "speed grade"), modes[_i].too_fast);
    ck_assert_uint_eq(rig_findings(machine, "vsc", "MCLK1"), modes[_i].too_fast);
    ck_assert_uint_eq(rig_findings(machine, "vsc", "PLL"), modes[_i].too_slow);
    dck_machine_free(machine);
}
END_TEST

/* Pin description, VSDLD: MCLK1 rises at dots 4, 8 and 12, and MCLK2 at 5, 10 and 15. VSYNC covers
 * dots 3 to 8, and the output register adds a dot. */
START_TEST(vsdld_follows_the_clock_that_ssel_chooses) {
    pins = (dck_am8152_pins){.straps = {.clk1dr = 1, .ssel = _i}, .clk2dr = 3};
    clock_for(3);
    pins.vsync = true;
    clock_for(6);
    pins.vsync = false;
    clock_for(7);
    ck_assert_str_eq(seen.vsdld, _i ? "0000011111111000" : "0000001111100000");
    ck_assert_str_eq(seen.hsdld, "0000000000000000");
}
END_TEST

START_TEST(the_latch_has_six_bits_and_sets_the_rasters_unit) {
    dck_machine *machine = rig_text("");
    rig_write(machine, "vsc", 0, 0xfd);
    ck_assert_uint_eq(rig_read(machine, "vsc", 0), 0x3d);
    ck_assert_uint_eq(machine->raster.mode.width, RIG_WIDTH / 8 * 12);
    dck_machine_free(machine);
}
END_TEST

void am8152_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_loop_test(tests, table_1_mclk1, 0, 8);
    ADD_TABLE(tests, table_2_mclk2, table_2);
    ADD_TABLE(tests, table_3_attributes, table_3);
    ADD_TABLE(tests, analog_levels, levels);
    tcase_add_test(tests, seventeen_dots_from_both_edges_then_zeros);
    tcase_add_test(tests, trailing_dots_come_from_the_register_and_double_too);
    tcase_add_test(tests, grlvl_acts_on_each_dot);
    tcase_add_loop_test(tests, ssel_chooses_the_clock_and_resynchronises, 0, 2);
    tcase_add_loop_test(tests, a_first_cell_under_four_dots_gets_one_more, 0, 3);
    tcase_add_test(tests, reset_starts_both_clocks_together);
    tcase_add_loop_test(tests, dot_clock_modes, 0, 4);
    tcase_add_loop_test(tests, vsdld_follows_the_clock_that_ssel_chooses, 0, 2);
    tcase_add_test(tests, the_latch_has_six_bits_and_sets_the_rasters_unit);
}
