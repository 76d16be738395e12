/* Am8159: switching characteristics. */
#include "ac_cases.h"

#define VIDEO "va ron gon bon hsync vsync blank"
#define GUNS "r_mv g_mv b_mv"
#define BUS "cd_out cd"
#define UPDATE "s0=0" /* with S1 low; S0 high is Readback */

/* What edge n samples comes out after edge n + 2. The levels are Table 2's. */
static void video(const ac_trial *t) {
    int64_t period = NS(12);
    wave_clock(t->wave, "clk", period, 16 * period);
    wave_pulse(t->wave, "va", true, 6 * period + NS(6), 9 * period + NS(6));
    ac_steps(t, (ac_step){9 * period, 12 * period, -714, -71, 0}, NS(8));
}

static void reads(const ac_trial *t) {
    ac_reads(t, 0xfff);
}

static void read_follows_address(const ac_trial *t) {
    ac_read_follows(t, "s1", t->edge, 0, 0, 0xfff);
}

/* H/L high puts bits 12-8 on CD4-CD0. */
static void read_follows_hl(const ac_trial *t) {
    ac_read_follows(t, "s1", t->edge, 0, 0xfff, 0x0f);
}

/* clang-format off */
static const ac_case cases[] = {
    ROW(1, PERIOD, NULL, "clk", ac_period, .min = {12}),
    ROW(2, SETUP, VIDEO, "clk", ac_sampled, .min = {5}),
    ROW(2, SETUP, "s0", "clk", ac_sampled, .min = {5}, .start = "blank=0"),
    ROW(3, HOLD, VIDEO, "clk", ac_sampled, .min = {2}),
    ROW(3, HOLD, "s0", "clk", ac_sampled, .min = {2}, .start = "blank=0"),
    ROW(4, DELAY, GUNS, "clk", video, .max = {12}, .model = {12}, .start = "blank=0"),
    ROW(5, SKEW, GUNS, "clk", video, .max = {1.2}, .start = "blank=0"),
    ROW(6, SETUP, "s0", "s1", ac_at_start, .min = {0}, .steady = true),
    ROW(7, SETUP, "hl", "s1", ac_at_start, .min = {0}, .start = UPDATE, .steady = true),
    ROW(8, ENABLE, BUS, "s1", reads, .min = {10}, .start = "sa=1"),
    ROW(9, DELAY, BUS, "s1", reads, .max = {30}, .model = {30}, .start = "sa=1"),
    ROW(10, DELAY, BUS, "sa", read_follows_address, .min = {10}, .max = {30}, .model = {30}),
    ROW(11, DELAY, BUS, "hl", read_follows_hl, .min = {10}, .max = {30}, .model = {30},
        .start = "sa=1"),
    ROW(12, HOLD, "s0", "s1", ac_at_end, .min = {5}, .steady = true),
    ROW(13, DISABLE, BUS, "s1", reads, .max = {30}, .model = {30}, .start = "sa=1"),
    ROW(14, WIDTH, NULL, "s1", ac_pulses, .min = {70}, .start = UPDATE),
    ROW(15, SETUP, "sa", "s1", ac_at_start, .min = {0}, .start = UPDATE, .steady = true),
    ROW(16, HOLD, "sa", "s1", ac_at_end, .min = {5}, .start = UPDATE, .steady = true),
    ROW(17, HOLD, "hl", "s1", ac_at_end, .min = {5}, .start = UPDATE, .steady = true),
    ROW(18, SETUP, "cd", "s1", ac_at_end, .min = {30}, .start = UPDATE),
    ROW(19, HOLD, "cd", "s1", ac_at_end, .min = {7}, .start = UPDATE),

    /* Assumed: in blanking, S0 belongs to the processor, which does not wait for the clock. */
    ROW(2, SETUP, "s0", "clk", ac_sampled, .min = {5}, .exempt = true),
    ROW(3, HOLD, "s0", "clk", ac_sampled, .min = {2}, .exempt = true),
    /* In Readback the address and H/L may change at any time (nos. 10 and 11). */
    ROW(7, SETUP, "hl", "s1", ac_at_start, .min = {0}, .exempt = true),
    ROW(14, WIDTH, NULL, "s1", ac_pulses, .min = {70}, .exempt = true),
    ROW(15, SETUP, "sa", "s1", ac_at_start, .min = {0}, .exempt = true),
    ROW(16, HOLD, "sa", "s1", ac_at_end, .min = {5}, .exempt = true),
    ROW(17, HOLD, "hl", "s1", ac_at_end, .min = {5}, .exempt = true),
    ROW(18, SETUP, "cd", "s1", ac_at_end, .min = {30}, .start = "cd_out=z", .exempt = true),
    ROW(19, HOLD, "cd", "s1", ac_at_end, .min = {7}, .start = "cd_out=z", .exempt = true),
    {0},
};
/* clang-format on */

static const ac_part parts[] = {{"am8159", "", 0}, {0}};

const ac_family ac_am8159 = {parts, cases,
                             .numbers = "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19",
                             .start = "blank=1 s1=1 s0=1 sa=0 hl=0"};
