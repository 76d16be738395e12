/* NE5150/5151/5152: AC electrical characteristics. Assumed: data is timed by a write's end, and the
 * DAC's delay is a typical figure. */
#include "ac_cases.h"

#include <string.h>

#define COMPOSITE "white bright blank sync"
#define WRITES "write_r_n write_g_n write_b_n"
#define GUNS "r_mv g_mv b_mv"
#define ANALOG_ROWS " tR tS COUT SR GE PSRR"

/* One latch stage. The levels are the logic table's, which the NE5152 refers to VCC. */
static void video(const ac_trial *t) {
    double zero = strcmp(t->wave->cls->name, "ne5152") == 0 ? 5000 : 0;
    wave_clock(t->wave, "clk", AC_CLOCK, 7 * AC_CLOCK);
    wave_pulse(t->wave, "white", true, 3 * AC_CLOCK - NS(50), 5 * AC_CLOCK - NS(50));
    ac_steps(t, (ac_step){3 * AC_CLOCK, 5 * AC_CLOCK, zero - 674, zero - 71, 0}, 0);
}

/* The address changes as a write begins or ends, and the strobe rises within the write. */
static void address_of_a_write(const ac_trial *t) {
    int64_t change = 3 * AC_CLOCK + t->offset;
    wave_clock(t->wave, "clk", AC_CLOCK, 5 * AC_CLOCK);
    wave_toggle(t->wave, change, t->pin);
    if (t->kind == DCK_AC_SETUP)
        wave_pulse(t->wave, t->edge, false, change, change + NS(20));
    else
        wave_pulse(t->wave, t->edge, false, change - NS(20), change);
}

/* clang-format off */
static const ac_case memory_cases[] = {
    ROW(fMAX, FREQUENCY, NULL, "clk", ac_period, .max = {110}),
    ROW(tWAS, SETUP, "a", WRITES, ac_at_start, .min = {0}, .steady = true),
    ROW(tWAH, HOLD, "a", WRITES, ac_at_end, .min = {0}, .steady = true),
    ROW(tWDS, SETUP, "d", WRITES, ac_at_end, .min = {4}),
    ROW(tWDH, HOLD, "d", WRITES, ac_at_end, .min = {2}),
    ROW(tWEW, WIDTH, NULL, WRITES, ac_pulses, .min = {3}),
    ROW(tRCS, SETUP, COMPOSITE, "clk", ac_sampled, .min = {3}),
    ROW(tRCH, HOLD, COMPOSITE, "clk", ac_sampled, .min = {2}),
    ROW(tRAS, SETUP, "a", "clk", ac_sampled, .min = {3}),
    ROW(tRAH, HOLD, "a", "clk", ac_sampled, .min = {2}),
    ROW(tRSW, WIDTH, NULL, "clk", ac_high, .min = {3}),
    ROW(tRDD, DELAY, GUNS, "clk", video, .model = {8}, .start = "blank=0"),

    /* A strobe during a write reads nothing. */
    ROW(tRAS, SETUP, "a", WRITES, address_of_a_write, .min = {3}, .exempt = true),
    ROW(tRAH, HOLD, "a", WRITES, address_of_a_write, .min = {2}, .exempt = true),
    ROW(tRDD, DELAY, GUNS, "clk", video, .max = {8}, .start = "blank=0", .exempt = true),
    {0},
};

static const ac_case direct_cases[] = {
    ROW(fMAX, FREQUENCY, NULL, "clk", ac_period, .max = {150}),
    ROW(tCS, SETUP, COMPOSITE, "clk", ac_sampled, .min = {3}),
    ROW(tCH, HOLD, COMPOSITE, "clk", ac_sampled, .min = {2}),
    ROW(tDS, SETUP, "r g b", "clk", ac_sampled, .min = {1}),
    ROW(tDH, HOLD, "r g b", "clk", ac_sampled, .min = {5}),
    ROW(tSW, WIDTH, NULL, "clk", ac_high, .min = {3}),
    ROW(tDD, DELAY, GUNS, "clk", video, .model = {8}, .start = "blank=0"),

    ROW(tDD, DELAY, GUNS, "clk", video, .max = {8}, .start = "blank=0", .exempt = true),
    {0},
};
/* clang-format on */

static const ac_part memory_parts[] = {
    {"ne5150", "logic=ttl", 0}, {"ne5150", "logic=ecl", 0}, {"ne5152", "", 0}, {0}};
static const ac_part direct_parts[] = {{"ne5151", "logic=ttl", 0}, {"ne5151", "logic=ecl", 0}, {0}};

const ac_family ac_ne5150 = {
    memory_parts,
    memory_cases,
    .numbers = "fMAX tWAS tWAH tWDS tWDH tWEW tRCS tRCH tRAS tRAH tRSW tRDD" ANALOG_ROWS,
    .start = "blank=1",
};

const ac_family ac_ne5151 = {direct_parts, direct_cases,
                             .numbers = "fMAX tCS tCH tDS tDH tSW tDD" ANALOG_ROWS,
                             .start = "blank=1"};
