/* What a board drives on a chip's pins, as a logic analyser would see it. No frame shows these
 * strobes, since a table has its new value by the time that they come. */
#include "named_pin.h"
#include "suites.h"

#include <stdio.h>

static dck_machine *machine;

/* Of the samples in which any of the strobes is low: how many there were, and each new pattern of
 * the watched pins in hexadecimal. */
static struct {
    const dck_device *chip;
    const char *const *pins;
    size_t strobes; /* the first so many pins */
    uint32_t samples;
    char last[64], patterns[256];
} seen;

static void note_strobes(void *user, const dck_device *device, dck_time time) {
    char pattern[sizeof seen.last] = "";
    bool active = false;
    (void)user, (void)time;
    if (device != seen.chip)
        return;
    for (size_t i = 0; seen.pins[i]; i++) {
        int32_t level = pin_level(device, seen.pins[i]);
        size_t used = strlen(pattern);
        active |= i < seen.strobes && !level;
        snprintf(pattern + used, sizeof pattern - used, level == DCK_HIGH_Z ? "%sz" : "%s%x",
                 i ? " " : "", (unsigned)level);
    }
    if (active && strcmp(pattern, seen.last) != 0) {
        size_t used = strlen(seen.patterns);
        snprintf(seen.patterns + used, sizeof seen.patterns - used, "[%s]", pattern);
    }
    seen.samples += active;
    memcpy(seen.last, pattern, sizeof pattern);
}

static void clip_on(const char *type, const char *settings, const char *const *pins,
                    size_t strobes) {
    machine = rig_palette(type, settings, 8, 0);
    rig_run_to(machine, 10, 2);
    memset(&seen, 0, sizeof seen);
    seen.chip = dck_machine_device(machine, "dac");
    seen.pins = pins;
    seen.strobes = strobes;
    machine->hooks.pins = note_strobes;
}

static void tear_down(void) {
    dck_machine_free(machine);
}

/* A master's cycle, and time for it to end. */
static void cycle(dck_command command, uint32_t offset, uint32_t size, uint32_t value) {
    uint8_t data[2];
    dck_pack(data, size, false, value);
    seen.patterns[0] = '\0';
    seen.samples = 0;
    rig_send(machine, "dac",
             (dck_payload){command, offset, data, size, .access = DCK_ACCESS_TIMED});
    rig_run(machine, DCK_DOTS, 20);
}

/* EN is active low, and W/R high writes. A read's data comes a clock after its address. */
START_TEST(am8151a_en_and_wr) {
    static const char *const pins[] = {"en_n", "wr", "a", "d", "d_out", NULL};
    clip_on("am8151a", "cycle_dots=3", pins, 1);
    cycle(DCK_WRITE, 0x42, 1, 0x9c);
    ck_assert_str_eq(seen.patterns, "[0 1 42 9c z]");
    ck_assert_uint_eq(seen.samples, 3);
    cycle(DCK_READ, 0x42, 1, 0);
    ck_assert_str_eq(seen.patterns, "[0 0 42 9c 0][0 0 42 9c 9c]");
    ck_assert_uint_eq(seen.samples, 3);
}
END_TEST

/* Table 1: S1 and S0 are 00 for Update and 01 for Readback. H/L high moves bits 12-8 to CD4-CD0. */
START_TEST(am8159_s1_s0_and_h_l) {
    static const char *const pins[] = {"s1", "s0", "hl", "sa", "cd", "cd_out", NULL};
    clip_on("am8159", "cycle_dots=5", pins, 1);
    cycle(DCK_WRITE, 2 * 0x21, 2, 0x1abc);
    ck_assert_str_eq(seen.patterns, "[0 0 0 21 1abc z]");
    ck_assert_uint_eq(seen.samples, 5);
    cycle(DCK_WRITE, 2 * 0x21 + 1, 1, 0x05);
    ck_assert_str_eq(seen.patterns, "[0 0 1 21 5 z]");
    cycle(DCK_READ, 2 * 0x21, 2, 0);
    ck_assert_str_eq(seen.patterns, "[0 1 0 21 5bc 5bc]");
    cycle(DCK_READ, 2 * 0x21 + 1, 1, 0);
    ck_assert_str_eq(seen.patterns, "[0 1 1 21 5 5]");
}
END_TEST

START_TEST(ne5150_write_enables) {
    static const char *const pins[] = {"write_r_n", "write_g_n", "write_b_n", "a", "d", NULL};
    static const char *const expected[] = {"[0 1 1 7 c]", "[1 0 1 7 c]", "[1 1 0 7 c]"};
    clip_on("ne5150", "cycle_dots=2", pins, 3);
    cycle(DCK_WRITE, 16 * (uint32_t)_i + 7, 1, 0xc);
    ck_assert_str_eq(seen.patterns, expected[_i]);
    ck_assert_uint_eq(seen.samples, 2);
}
END_TEST

/* R/W high reads, and only then does the chip drive the bus. */
START_TEST(am81c458_ce_and_r_w) {
    static const char *const writing[] = {"ce_n", "rw", "ac", "d", "d_out", NULL};
    static const char *const reading[] = {"ce_n", "rw", "ac", "d_out", NULL};
    clip_on("am81c458", "", writing, 1);
    cycle(DCK_WRITE, 0, 1, 4);
    ck_assert_str_eq(seen.patterns, "[0 0 0 4 z]");
    cycle(DCK_WRITE, 2, 1, 0xa5);
    ck_assert_str_eq(seen.patterns, "[0 0 2 a5 z]");
    seen.pins = reading;
    cycle(DCK_READ, 2, 1, 0);
    ck_assert_str_eq(seen.patterns, "[0 1 2 a5]");
    ck_assert(pin_level(seen.chip, "ce_n") == 1 && pin_level(seen.chip, "d_out") == DCK_HIGH_Z);
}
END_TEST

/* A bit for each dot of a frame: HSDLD, then VSDLD. */
static void note_syncs(void *user, const dck_device *device, dck_time time) {
    if (strcmp(device->tag, "vsc") == 0)
        ((uint8_t *)user)[time / RIG_DOT] =
            (uint8_t)(pin_level(device, "hsdld") | pin_level(device, "vsdld") << 1);
}

/* The rig's syncs are dots 72 to 87 and lines 26 to 28, on edges of MCLK1. They leave a dot later,
 * with the video. */
START_TEST(am8152_delays_the_boards_syncs) {
    uint8_t syncs[RIG_V_TOTAL * RIG_H_TOTAL + 1] = {0};
    machine = rig_text("clock=10MHz");
    machine->hooks.pins = note_syncs;
    machine->hooks.pins_user = syncs;
    rig_run(machine, DCK_FRAMES, 1);
    for (int dot = 0; dot + 1 < RIG_V_TOTAL * RIG_H_TOTAL; dot++) {
        int x = dot % RIG_H_TOTAL, y = dot / RIG_H_TOTAL;
        assert_quietly(syncs[dot + 1] == ((x >= 72 && x < 88) | (y >= 26 && y < 29) << 1), "%d,%d",
                       x, y);
    }
    machine->hooks.pins = NULL;
}
END_TEST

/* X1/RES is the crystal's pin unless the clock flows through. */
START_TEST(am8152_reset_needs_flow_through) {
    machine = rig_text(_i ? "mode=crystal clock=5MHz" : "mode=flow");
    dck_device *vsc = dck_machine_device(machine, "vsc");
    dck_member_set(vsc->state, named_pin(vsc, "reset")->member, 1);
    vsc->cls->tick(vsc);
    ck_assert_int_eq(pin_level(vsc, "mclk1"), _i);
    ck_assert_int_eq(pin_level(vsc, "reset"), 1);
}
END_TEST

void strobes_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, am8151a_en_and_wr);
    tcase_add_test(tests, am8159_s1_s0_and_h_l);
    tcase_add_loop_test(tests, ne5150_write_enables, 0, 3);
    tcase_add_test(tests, am81c458_ce_and_r_w);
    tcase_add_test(tests, am8152_delays_the_boards_syncs);
    tcase_add_loop_test(tests, am8152_reset_needs_flow_through, 0, 2);
}
