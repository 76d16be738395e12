/* Am81C451/458: the datasheet's tables, row by row. */
#include "rig.h"

#include <dotclock/am81c458.h>

#include <string.h>

enum { ADDRESS, PALETTE, CONTROL, OVERLAY };

static dck_am81c458 chip;
static dck_am81c458_pins pins;

static void set_up(void) {
    dck_am81c458_init(&chip, NULL);
    pins = (dck_am81c458_pins){.blank_n = true, .sync_n = true, .ce_n = true};
}

static void put_color(uint32_t port, uint8_t address, uint32_t rgb) {
    dck_am81c458_write(&chip, ADDRESS, address);
    for (int shift = 16; shift >= 0; shift -= 8)
        dck_am81c458_write(&chip, port, (uint8_t)(rgb >> shift));
}

static void put_control(uint8_t address, uint8_t value) {
    dck_am81c458_write(&chip, ADDRESS, address);
    dck_am81c458_write(&chip, CONTROL, value);
}

static uint32_t shown(uint8_t pixel, uint8_t overlay) {
    uint32_t xrgb = UINT32_MAX;
    dck_am81c458_render(
        &chip, &(dck_span){.dots = 1, .pixels = {&pixel, 0, 8}, .overlay = {&overlay, 0, 8}},
        &(dck_canvas){&xrgb, 0, 0});
    return xrgb;
}

static void blank_for(uint32_t dots) {
    dck_am81c458_render(&chip, &(dck_span){.dots = dots, .blank = true}, &(dck_canvas){0});
}

static void load_and_settle(void) {
    for (int i = 0; i < 16; i++) {
        pins.ld = i % 4 < 2;
        dck_am81c458_tick(&chip, &pins);
    }
}

static void show_palette(void) {
    put_control(4, 0xff);
    put_control(6, 0x43);
    for (uint32_t i = 0; i < 256; i++)
        put_color(PALETTE, (uint8_t)i, i << 16 | 0x0101);
    for (uint32_t i = 0; i < 4; i++)
        put_color(OVERLAY, (uint8_t)i, 0xa0 + i);
}

START_TEST(table_2_addresses) {
    show_palette();
    put_control(5, 0x55);
    put_control(7, 0x08);
    for (uint32_t i = 0; i < 256; i++)
        ck_assert_uint_eq(chip.palette[i], i << 16 | 0x0101);
    for (uint32_t i = 0; i < 4; i++)
        ck_assert_uint_eq(chip.overlay[i], 0xa0 + i);
    ck_assert(chip.read_mask == 0xff && chip.blink_mask == 0x55 && chip.command == 0x43 &&
              chip.test == 0x08);
    static const uint8_t controls[] = {0, 0, 0, 0, 0xff, 0x55, 0x43, 0x08, 0};
    for (uint32_t i = 0; i < sizeof controls; i++) {
        dck_am81c458_write(&chip, ADDRESS, (uint8_t)i);
        ck_assert_uint_eq(dck_am81c458_read(&chip, CONTROL), controls[i]);
    }
}
END_TEST

START_TEST(addresses_outside_table_2_only_move_the_counters) {
    put_color(OVERLAY, 4, 0x123456);
    ck_assert(chip.address == 5 && chip.modulo == 0 && chip.overlay[0] == 0 && chip.read_mask == 0);
    put_control(0x86, 0xff);
    ck_assert_uint_eq(chip.command, 0);
    chip.overlay[0] = 0xffffff;
    dck_am81c458_write(&chip, ADDRESS, 4);
    ck_assert_uint_eq(dck_am81c458_read(&chip, OVERLAY), 0);
    ck_assert_uint_eq(chip.modulo, 1);
}
END_TEST

/* Tables 3 and 4. Before each: palette[2] = 112233, overlay[2] = 445566, RREG = aa, GREG = bb and
 * read mask = 0f. Writes put 77 on the bus. */
static const struct {
    uint8_t read, ac, address, modulo;
    uint8_t data, next_address, next_modulo, red, green;
    uint32_t palette, overlay;
    uint8_t read_mask;
} table_4[] = {
    {0, 0, 2, 1, 0, 0x77, 0, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {0, 1, 2, 0, 0, 2, 1, 0x77, 0xbb, 0x112233, 0x445566, 0x0f},
    {0, 1, 2, 1, 0, 2, 2, 0xaa, 0x77, 0x112233, 0x445566, 0x0f},
    {0, 1, 2, 2, 0, 3, 0, 0xaa, 0xbb, 0xaabb77, 0x445566, 0x0f},
    {0, 2, 4, 2, 0, 4, 0, 0xaa, 0xbb, 0x112233, 0x445566, 0x77},
    {0, 3, 2, 0, 0, 2, 1, 0x77, 0xbb, 0x112233, 0x445566, 0x0f},
    {0, 3, 2, 1, 0, 2, 2, 0xaa, 0x77, 0x112233, 0x445566, 0x0f},
    {0, 3, 2, 2, 0, 3, 0, 0xaa, 0xbb, 0x112233, 0xaabb77, 0x0f},
    {1, 0, 2, 2, 0x02, 2, 0, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {1, 1, 2, 0, 0x11, 2, 1, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {1, 1, 2, 1, 0x22, 2, 2, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {1, 1, 2, 2, 0x33, 3, 0, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {1, 2, 4, 1, 0x0f, 4, 0, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {1, 3, 2, 0, 0x44, 2, 1, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {1, 3, 2, 1, 0x55, 2, 2, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
    {1, 3, 2, 2, 0x66, 3, 0, 0xaa, 0xbb, 0x112233, 0x445566, 0x0f},
};

/* The selects and the data change as /CE rises, to show when each is latched. */
static int32_t cycle_pins(bool read, uint8_t ac, uint8_t data) {
    pins.ce_n = false;
    pins.rw = read;
    pins.ac = ac;
    dck_am81c458_tick(&chip, &pins);
    pins.ac = ac ^ 3;
    pins.d = data;
    dck_am81c458_tick(&chip, &pins);
    int32_t bus = pins.d_out;
    pins.ce_n = true;
    pins.d = 0;
    dck_am81c458_tick(&chip, &pins);
    ck_assert_int_eq(pins.d_out, DCK_HIGH_Z);
    return bus;
}

START_TEST(table_4_rows) {
    for (int on_pins = 0; on_pins < 2; on_pins++) {
        chip.palette[2] = 0x112233;
        chip.overlay[2] = 0x445566;
        chip.red = 0xaa;
        chip.green = 0xbb;
        chip.read_mask = 0x0f;
        chip.address = table_4[_i].address;
        chip.modulo = table_4[_i].modulo;
        int32_t bus = DCK_HIGH_Z;
        if (on_pins)
            bus = cycle_pins(table_4[_i].read, table_4[_i].ac, 0x77);
        else if (table_4[_i].read)
            bus = dck_am81c458_read(&chip, table_4[_i].ac);
        else
            dck_am81c458_write(&chip, table_4[_i].ac, 0x77);
        ck_assert_int_eq(bus, table_4[_i].read ? table_4[_i].data : DCK_HIGH_Z);
        ck_assert(chip.address == table_4[_i].next_address &&
                  chip.modulo == table_4[_i].next_modulo);
        ck_assert(chip.red == table_4[_i].red && chip.green == table_4[_i].green);
        ck_assert(chip.palette[2] == table_4[_i].palette && chip.overlay[2] == table_4[_i].overlay);
        ck_assert_uint_eq(chip.read_mask, table_4[_i].read_mask);
    }
}
END_TEST

START_TEST(the_address_wraps_at_255) {
    put_color(PALETTE, 255, 1);
    ck_assert_uint_eq(chip.address, 0);
}
END_TEST

/* Table 5, and CMD1 and CMD0 of Table 6: the command, then what overlay values 0 to 3 show. */
static const uint32_t table_5[][5] = {
    {0x03, 0xa0, 0xa1, 0xa2, 0xa3},         {0x43, 0x070101, 0xa1, 0xa2, 0xa3},
    {0x42, 0x070101, 0x070101, 0xa2, 0xa2}, {0x41, 0x070101, 0xa1, 0x070101, 0xa1},
    {0x00, 0xa0, 0xa0, 0xa0, 0xa0},
};

START_TEST(table_5_rows) {
    show_palette();
    put_control(6, (uint8_t)table_5[_i][0]);
    for (uint8_t overlay = 0; overlay < 4; overlay++)
        ck_assert_uint_eq(shown(7, overlay), table_5[_i][1 + overlay]);
}
END_TEST

START_TEST(the_read_mask_hides_planes) {
    show_palette();
    put_control(4, 0x3c);
    ck_assert_uint_eq(shown(0xf7, 0), 0x340101);
    put_color(PALETTE, 0x34, 0xabcdef);
    ck_assert_uint_eq(shown(0x75, 0), 0xabcdef);
}
END_TEST

static const uint32_t blink_rates[][2] = {{16, 48}, {16, 16}, {32, 32}, {64, 64}};

START_TEST(table_6_blink_rates) {
    show_palette();
    put_control(5, 0x81);
    put_control(6, (uint8_t)(0x43 | _i << 4 | (_i % 2 ? 8 : 4))); /* CMD3 or CMD2 */
    for (uint32_t frame = 0; frame < 300; frame++) {
        bool on = frame % (blink_rates[_i][0] + blink_rates[_i][1]) < blink_rates[_i][0];
        ck_assert_uint_eq(shown(0xff, 0), on ? 0xff0101 : 0x7e0101);
        ck_assert_uint_eq(shown(0, 3), on ? 0xa3 : _i % 2 ? 0xa1 : 0xa2);
        blank_for(5000);
    }
}
END_TEST

START_TEST(a_retrace_is_256_loads_of_blank) {
    put_control(6, (uint8_t)(_i << 7));
    uint32_t ratio = 4 + (uint32_t)_i;
    blank_for(255 * ratio);
    shown(0, 0);
    ck_assert_uint_eq(chip.retraces, 0);
    blank_for(100 * ratio + 1);
    blank_for(155 * ratio - 1);
    ck_assert_uint_eq(chip.retraces, 0);
    blank_for(1);
    ck_assert_uint_eq(chip.retraces, 1);
    blank_for(100000);
    ck_assert_uint_eq(chip.retraces, 1);
}
END_TEST

/* CMD7, and the pipeline delay. */
START_TEST(table_6_format) {
    int ratio = 4 + _i % 2, delay = 6 + _i;
    dck_am81c458_init(&chip, &(dck_am81c458_config){.pipeline = (uint8_t)delay});
    show_palette();
    put_control(6, (uint8_t)(0x40 | _i % 2 << 7));
    for (int edge = 0; edge < 40; edge++) {
        pins.ld = edge % ratio < 2;
        for (int port = 0; port < 5; port++)
            pins.pix[port] = (uint8_t)(edge % ratio   ? 0xee
                                       : port < ratio ? 10 + edge + port
                                                      : 0xdd);
        dck_am81c458_tick(&chip, &pins);
        int code = edge < delay ? 0 : 10 + edge - delay;
        ck_assert_double_eq_tol(pins.r_mv, 54 + code * 0.0691 * 37.5, 0.5);
    }
}
END_TEST

/* Figure 2: code, BLANK, SYNC, then red and green in millivolts. */
static const int figure_2[][5] = {{255, 0, 0, 714, 1000},
                                  {0, 0, 0, 54, 340},
                                  {255, 1, 0, 0, 286},
                                  {255, 1, 1, 0, 0},
                                  {255, 0, 1, 714, 714}};

START_TEST(figure_2_levels) {
    for (int am81c451 = 0; am81c451 < 2; am81c451++) {
        dck_am81c458_init(&chip, &(dck_am81c458_config){.am81c451 = am81c451});
        put_color(OVERLAY, 0, (uint32_t)figure_2[_i][0] * 0x010101);
        pins.blank_n = !figure_2[_i][1];
        pins.sync_n = !figure_2[_i][2];
        load_and_settle();
        ck_assert_double_eq_tol(pins.r_mv, figure_2[_i][3], 0.5);
        ck_assert_double_eq_tol(pins.g_mv, figure_2[_i][4], 0.5);
        ck_assert_double_eq(pins.b_mv, pins.r_mv);
    }
}
END_TEST

START_TEST(levels_follow_the_resistors_and_vref) {
    dck_am81c458_init(
        &chip, &(dck_am81c458_config){.r_fsadj_ohms = 1046, .vref_volts = 1.0, .load_ohms = 50});
    put_color(OVERLAY, 0, 0xffffff);
    load_and_settle();
    ck_assert_double_eq_tol(pins.r_mv, 19.05 / 2 / 1.235 * 50, 0.01);
}
END_TEST

/* Test Register: the inputs must hold still until they have passed the pipeline. */
static void hold(uint8_t pixel, uint8_t overlay) {
    for (int dot = 0; dot < 8; dot++)
        shown(pixel, overlay);
}

START_TEST(table_7_test_register) {
    static const uint8_t reads[][2] = {{0x01, 0x11}, {0x09, 0x29}, {0x02, 0x32},
                                       {0x0a, 0x4a}, {0x04, 0x54}, {0xfc, 0x6c}};
    show_palette();
    put_color(PALETTE, 9, 0x123456);
    hold(9, 0);
    for (size_t i = 0; i < DCK_COUNT(reads); i++) {
        put_control(7, reads[i][0]);
        ck_assert_uint_eq(dck_am81c458_read(&chip, CONTROL), reads[i][1]);
    }
    hold(9, 3);
    ck_assert_uint_eq(dck_am81c458_read(&chip, CONTROL), 0x3c);
}
END_TEST

/* Entry n has n in red, so T3 and T0 read the number of the pixel that is at the DACs' inputs. */
static void read_pixel_numbers(uint8_t pipeline) {
    dck_am81c458_init(&chip, &(dck_am81c458_config){.pipeline = pipeline});
    show_palette();
    put_control(7, 0x09);
}

static uint32_t pixel_at_dacs(void) {
    return dck_am81c458_peek(&chip, CONTROL) >> 4;
}

START_TEST(the_test_register_is_a_clock_ahead_of_the_outputs) {
    read_pixel_numbers((uint8_t)_i);
    for (int edge = 0; edge < 16 + _i - 1; edge++) {
        uint32_t before = pixel_at_dacs();
        pins.ld = edge % 4 < 2;
        for (int port = 0; port < 4; port++)
            pins.pix[port] = (uint8_t)((edge + port) & 15);
        dck_am81c458_tick(&chip, &pins);
        ck_assert_double_eq_tol(pins.r_mv, 54 + before * 660.4 / 255, 0.1);
        ck_assert_uint_eq(pixel_at_dacs(), edge < _i ? 0 : (uint32_t)(edge - _i + 1));
    }
}
END_TEST

START_TEST(spans_fill_the_pipeline_and_blank_does_not_clear_it) {
    static const uint8_t row[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    read_pixel_numbers((uint8_t)_i);
    dck_am81c458_render(&chip, &(dck_span){.dots = 16, .pixels = {row, 0, 8}}, &(dck_canvas){0});
    ck_assert_uint_eq(pixel_at_dacs(), 16 - (uint32_t)_i);
    blank_for(3);
    ck_assert_uint_eq(pixel_at_dacs(), 19 - (uint32_t)_i);
    blank_for(100);
    ck_assert_uint_eq(pixel_at_dacs(), 15);
    /* Two lines of 4 dots and a gap of 1: pixels 0 1 2 3 3, then 8 9 10 11 11. */
    dck_am81c458_render(&chip, &(dck_span){.dots = 4, .lines = 2, .gap = 1, .pixels = {row, 8, 8}},
                        &(dck_canvas){0});
    ck_assert_uint_eq(pixel_at_dacs(), ((const uint32_t[]){0, 1, 2, 3, 3})[10 - _i]);
}
END_TEST

/* The 16th retrace hides the planes. It counts at the 256th blanked load, on dot 1021. */
START_TEST(blinking_reaches_the_test_register_through_the_pipeline) {
    read_pixel_numbers(8);
    put_control(5, 0xff);
    dck_am81c458_write(&chip, ADDRESS, 7);
    chip.retraces = 15;
    hold(9, 0);
    blank_for(1020 + (uint32_t)_i);
    ck_assert_uint_eq(pixel_at_dacs(), _i < 8 ? 9 : 0);
}
END_TEST

START_TEST(the_451_has_four_bits) {
    dck_am81c458_init(&chip, &(dck_am81c458_config){.am81c451 = true});
    show_palette();
    put_color(PALETTE, 9, 0x1f8ef3);
    ck_assert_uint_eq(shown(9, 0), 0x1188ff);
    dck_am81c458_write(&chip, ADDRESS, 9);
    ck_assert_uint_eq(dck_am81c458_read(&chip, PALETTE), 0x10);
    put_control(7, 0x0a);
    hold(9, 0);
    ck_assert_uint_eq(dck_am81c458_read(&chip, CONTROL), 0x82);
}
END_TEST

START_TEST(rules) {
    dck_machine *machine = rig_palette("am81c458", "load=75", 8, 0);
    for (int i = 0; i < 3; i++)
        rig_write(machine, "dac", PALETTE, 0);
    rig_write(machine, "dac", ADDRESS, 4);
    rig_write(machine, "dac", CONTROL, 0);
    ck_assert_uint_eq(
        rig_findings(machine, "dac", "unfinished") + rig_findings(machine, "dac", "reserved"), 0);
    rig_write(machine, "dac", OVERLAY, 0);
    rig_write(machine, "dac", ADDRESS, 0);
    ck_assert_uint_eq(rig_findings(machine, "dac", "unfinished"), 1);
    ck_assert_uint_eq(rig_findings(machine, "dac", "reserved"), 1);
    ck_assert_uint_eq(rig_findings(machine, "dac", "compliance"), 1);
    ck_assert_uint_eq(rig_findings(machine, "dac", "SYNC"), 0);
    rig_set(machine, "crtc", "hsync_width", 4);
    ck_assert_uint_eq(rig_findings(machine, "dac", "SYNC"), 1);
    dck_machine_free(machine);
}
END_TEST

void am81c458_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, table_2_addresses);
    tcase_add_test(tests, addresses_outside_table_2_only_move_the_counters);
    ADD_TABLE(tests, table_4_rows, table_4);
    tcase_add_test(tests, the_address_wraps_at_255);
    ADD_TABLE(tests, table_5_rows, table_5);
    tcase_add_test(tests, the_read_mask_hides_planes);
    ADD_TABLE(tests, table_6_blink_rates, blink_rates);
    tcase_add_loop_test(tests, a_retrace_is_256_loads_of_blank, 0, 2);
    tcase_add_loop_test(tests, table_6_format, 0, 5);
    ADD_TABLE(tests, figure_2_levels, figure_2);
    tcase_add_test(tests, levels_follow_the_resistors_and_vref);
    tcase_add_test(tests, table_7_test_register);
    tcase_add_loop_test(tests, the_test_register_is_a_clock_ahead_of_the_outputs, 6, 11);
    tcase_add_loop_test(tests, spans_fill_the_pipeline_and_blank_does_not_clear_it, 6, 11);
    tcase_add_loop_test(tests, blinking_reaches_the_test_register_through_the_pipeline, 7, 9);
    tcase_add_test(tests, the_451_has_four_bits);
    tcase_add_test(tests, rules);
}
