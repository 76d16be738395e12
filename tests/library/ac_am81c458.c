/* Am81C451/458: switching characteristics. Assumed: nos. 7 and 9 at 125 MHz are as at 110. */
#include "ac_cases.h"

#define PORTS "pixa pixb pixc pixd pixe ovla ovlb ovlc ovld ovle sync_n blank_n"
#define GUNS "r_mv g_mv b_mv"
#define BUS "d_out d"
#define READ "rw=1"
#define SHOWING "blank_n=1"

static void two_cycles(const ac_trial *t, int64_t low, int64_t high) {
    wave_pulse(t->wave, t->edge, false, NS(100), NS(100) + low);
    wave_pulse(t->wave, t->edge, false, NS(100) + low + high, NS(500));
}

static void cycle_with_shortest_low(const ac_trial *t) {
    static const int64_t low[] = {NS(70), NS(75), NS(85), NS(100)}; /* no. 4 */
    two_cycles(t, low[t->column], t->figure - low[t->column]);
}

static void cycle_with_shortest_high(const ac_trial *t) {
    two_cycles(t, t->figure - NS(25), NS(25)); /* no. 5 */
}

static void ce_high(const ac_trial *t) {
    two_cycles(t, NS(150), t->figure);
}

/* Of the address register. */
static void reads(const ac_trial *t) {
    ac_reads(t, 0x5a);
}

/* One load has a white dot on port A. The clock after LD's edge takes it, and the pipeline is eight
 * clocks long (assumed, of no. 22's six to ten). The levels are Figure 2's. */
static void video(const ac_trial *t) {
    int64_t dot = NS(25), load = 4 * dot, taken = 6 * load + dot;
    wave_clock(t->wave, "clk", dot, 10 * load);
    for (int64_t rise = load + dot / 2; rise < 10 * load; rise += load)
        wave_pulse(t->wave, "ld", true, rise, rise + load / 2);
    wave_pulse(t->wave, "pixa", true, taken - load / 2, taken + load / 2);
    ac_steps(t, (ac_step){taken + 8 * dot, taken + 9 * dot, 54, 714, 286}, NS(20));
}

/* clang-format off */
static const ac_case cases[] = {
    /* 165, 125, 110 and 80 MHz. A change just past a limit of 0 is inside the other row's time. */
    ROW(1, SETUP, "rw ac", "ce_n", ac_at_start, .min = ALL(0), .start = READ, .past = ALL("2")),
    ROW(2, HOLD, "rw ac", "ce_n", ac_at_start, .min = ALL(15), .start = READ),
    /* Except at 165 MHz, no. 3 is the sum of nos. 4 and 5, so one of those breaks with it. */
    ROW(3, PERIOD, NULL, "ce_n", cycle_with_shortest_low, .min = {100, 100, 110, 125},
        .past = {NULL, "5", "5", "5"}),
    ROW(3, PERIOD, NULL, "ce_n", cycle_with_shortest_high, .min = {100, 100, 110, 125},
        .past = {NULL, "4", "4", "4"}),
    ROW(4, WIDTH, NULL, "ce_n", ac_pulses, .min = {70, 75, 85, 100}),
    ROW(4, WIDTH, NULL, "ce_n", ac_pulses, .min = {70, 75, 85, 100}, .start = READ),
    ROW(5, WIDTH, NULL, "ce_n", ce_high, .min = ALL(25)),
    ROW(6, ENABLE, BUS, "ce_n", reads, .min = ALL(10), .start = READ),
    ROW(7, DELAY, BUS, "ce_n", reads, .max = {70, 85, 85, 100}, .model = {70, 85, 85, 100},
        .start = READ),
    ROW(8, DISABLE, BUS, "ce_n", reads, .max = ALL(15), .model = ALL(15), .start = READ),
    ROW(9, SETUP, "d", "ce_n", ac_at_end, .min = {35, 40, 40, 50}),
    ROW(10, HOLD, "d", "ce_n", ac_at_end, .min = ALL(0), .past = ALL("9")),

    /* At 125 and 80 MHz each period is just its frequency's. At 165 and 110 MHz it is shorter, so
     * the frequency decides. */
    ROW(11, FREQUENCY, NULL, "clk", ac_period, .max = {165, 125, 110, 80},
        .past = {NULL, "18", NULL, "18"}),
    ROW(12, FREQUENCY, NULL, "ld", ac_period, .max = {41.25, 31.25, 27.5, 20},
        .past = {NULL, "13", NULL, "13"}),
    ROW(13, PERIOD, NULL, "ld", ac_period, .min = {24, 32, 36.36, 50},
        .at = {"12", NULL, "12", NULL}, .past = ALL("12")),
    ROW(14, WIDTH, NULL, "ld", ac_low, .min = {8, 13, 15, 20}),
    ROW(15, WIDTH, NULL, "ld", ac_high, .min = {8, 13, 15, 20}),
    ROW(16, SETUP, PORTS, "ld", ac_sampled, .min = {2, 3, 3, 4}),
    ROW(17, HOLD, PORTS, "ld", ac_sampled, .min = ALL(2)),
    ROW(18, PERIOD, NULL, "clk", ac_period, .min = {6, 8, 9.09, 12.5},
        .at = {"11", NULL, "11", NULL}, .past = ALL("11")),
    ROW(19, WIDTH, NULL, "clk", ac_low, .min = {2.4, 3.2, 4, 5}),
    ROW(20, WIDTH, NULL, "clk", ac_high, .min = {2.4, 3.2, 4, 5}),
    ROW(23, DELAY, GUNS, "clk", video, .model = ALL(20), .start = SHOWING),
    ROW(26, SKEW, GUNS, "clk", video, .max = {0, 0, 2, 2}, .start = SHOWING),

    /* Nos. 9 and 10 are for writes. */
    ROW(9, SETUP, "d", "ce_n", ac_at_end, .min = {35, 40, 40, 50}, .start = READ " d_out=z",
        .exempt = true),
    ROW(10, HOLD, "d", "ce_n", ac_at_end, .min = ALL(0), .start = READ " d_out=z", .exempt = true),
    /* These figures are only typical, or only the slower grades'. */
    ROW(23, DELAY, GUNS, "clk", video, .max = ALL(20), .start = SHOWING, .exempt = true),
    ROW(26, SKEW, GUNS, "clk", video, .max = {2, 2, 0, 0}, .start = SHOWING, .exempt = true),
    {0},
};

static const ac_part parts[] = {
    {"am81c458", "grade=165", 0}, {"am81c451", "grade=165", 0},
    {"am81c458", "grade=125", 1}, {"am81c451", "grade=125", 1},
    {"am81c458", "grade=110", 2}, {"am81c451", "grade=110", 2},
    {"am81c458", "grade=80", 3},  {"am81c451", "grade=80", 3},
    {0},
};
/* clang-format on */

const ac_family ac_am81c458 = {
    parts,
    cases,
    .numbers = "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28",
    .start = "ce_n=1 blank_n=0 sync_n=1",
    .registers = "address=0x5a read_mask=0xff blink_mask=0 command=0x40",
};
