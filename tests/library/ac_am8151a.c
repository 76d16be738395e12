/* Am8151A: AC switching characteristics. Assumed: nos. 7, 9, 11 and 12 mean EN's rising edge. */
#include "ac_cases.h"

#define PIXEL "a overlay wb"
#define COMPOSITE "hsync vsync blank"
#define BUS "d_out d" /* a capture may hold the data read apart from the data written, or not */

/* At the fastest clock, so that a delay can outlast a period. What edge n samples comes out after
 * edge n + 2. The levels are the truth table's reference black and white. */
static void video(const ac_trial *t) {
    static const int64_t periods[] = {5000, 12000, 6250, 12000};
    int64_t period = periods[t->column];
    wave_clock(t->wave, "clk", period, 20 * period);
    wave_pulse(t->wave, "a", true, 8 * period - period / 2, 12 * period - period / 2);
    ac_steps(t, (ac_step){10 * period, 14 * period, -714, -71, 0}, 0);
}

static void reads(const ac_trial *t) {
    ac_reads(t, 0xff);
}

/* One clock latches the address, and the next one the data. */
static void read_follows_address(const ac_trial *t) {
    ac_read_follows(t, "en_n", "a", AC_CLOCK / 2 + AC_CLOCK, 0, 0xff);
}

/* The cycle lasts over two more clocks, as a read needs. */
static void latched_address(const ac_trial *t) {
    wave_clock(t->wave, "clk", AC_CLOCK, 6 * AC_CLOCK);
    wave_toggle(t->wave, 3 * AC_CLOCK - AC_CLOCK / 2, "a")->marked = true;
    wave_pulse(t->wave, t->edge, false, 3 * AC_CLOCK + t->figure, 5 * AC_CLOCK + AC_CLOCK / 2);
}

/* clang-format off */
static const ac_case cases[] = {
    /* Commercial ECL and TTL, then military ECL and TTL. */
    ROW(1, PERIOD, NULL, "clk", ac_period, .min = {5, 12, 6.25, 12}),
    ROW(2, SETUP, PIXEL, "clk", ac_sampled, .min = {0.7, 2, 1, 2}),
    ROW(2, SETUP, COMPOSITE, "clk", ac_sampled, .min = {5, 2, 5, 2}),
    ROW(3, HOLD, PIXEL, "clk", ac_sampled, .min = {0.7, 2, 1, 2}),
    ROW(3, HOLD, COMPOSITE, "clk", ac_sampled, .min = ALL(2)),
    ROW(4, DELAY, "video_mv", "clk", video, .min = {2, 4, 2, 4}, .max = {8, 12, 8, 12},
        .model = {5.3, 12, 5.3, 12}, .start = "blank=0"),
    ROW(5, DELAY, BUS, "clk", read_follows_address, .min = ALL(5), .max = ALL(30),
        .model = ALL(13)),
    ROW(6, SETUP, "wr", "en_n", ac_at_start, .min = ALL(10), .steady = true),
    ROW(7, HOLD, "wr", "en_n", ac_at_end, .min = ALL(10), .steady = true),
    ROW(8, ENABLE, BUS, "en_n", reads, .min = ALL(5), .max = ALL(25), .model = ALL(11),
        .start = "a=1"),
    ROW(9, DISABLE, BUS, "en_n", reads, .max = ALL(20), .model = ALL(7), .start = "a=1"),
    ROW(10, SETUP, NULL, "en_n", latched_address, .min = ALL(10), .start = "wr=1", .steady = true),
    ROW(11, SETUP, "d a", "en_n", ac_at_end, .min = ALL(12), .start = "wr=1"),
    ROW(12, HOLD, "d", "en_n", ac_at_end, .min = ALL(10), .start = "wr=1"),

    /* Nos. 10 to 12 are for writes. */
    ROW(10, SETUP, NULL, "en_n", latched_address, .min = ALL(10), .exempt = true),
    ROW(11, SETUP, "d a", "en_n", ac_at_end, .min = ALL(12), .start = "d_out=z", .exempt = true),
    ROW(12, HOLD, "d", "en_n", ac_at_end, .min = ALL(10), .start = "d_out=z", .exempt = true),
    /* No. 13 has only a typical figure. */
    ROW(13, WIDTH, NULL, "en_n", ac_pulses, .min = ALL(3), .start = "wr=1", .exempt = true),
    {0},
};
/* clang-format on */

static const ac_part parts[] = {
    {"am8151a", "logic=ecl grade=commercial", 0},
    {"am8151a", "logic=ttl grade=commercial", 1},
    {"am8151a", "logic=ecl grade=military", 2},
    {"am8151a", "logic=ttl grade=military", 3},
    {0},
};

const ac_family ac_am8151a = {parts, cases, .numbers = "1 2 3 4 5 6 7 8 9 10 11 12 13",
                              .start = "blank=1 en_n=1 wr=0 a=0"};
