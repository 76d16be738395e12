/* The waveforms that the cases of several families share. */
#include "ac_cases.h"

#include <string.h>

/* ---- Clocks ---- */

/* Enough for a period that is short by a fraction of a picosecond to show. */
enum { PERIODS = 24 };

void ac_period(const ac_trial *t) {
    for (int64_t n = 1; n <= PERIODS; n++) {
        int64_t rise = (n * t->figure + t->periods / 2) / t->periods;
        wave_pulse(t->wave, t->edge, true, rise, rise + t->figure / t->periods / 2);
    }
}

/* The other level lasts long enough for any clock's period, and is short enough for a PLL's. */
static void uneven_clock(const ac_trial *t, bool level) {
    wave_set(t->wave, 0, t->edge, !level);
    for (int64_t n = 1; n <= PERIODS; n++) {
        int64_t start = n * (t->figure + NS(40));
        wave_pulse(t->wave, t->edge, level, start, start + t->figure);
    }
}

void ac_high(const ac_trial *t) {
    uneven_clock(t, true);
}

void ac_low(const ac_trial *t) {
    uneven_clock(t, false);
}

void ac_sampled(const ac_trial *t) {
    wave_clock(t->wave, t->edge, AC_CLOCK, 6 * AC_CLOCK);
    wave_toggle(t->wave, 3 * AC_CLOCK + t->offset, t->pin)->marked = true;
    wave_toggle(t->wave, 5 * AC_CLOCK + t->offset, t->pin)->marked = true;
}

/* ---- A processor's cycles ---- */

enum { CYCLES = 2 };
#define PULSE NS(140)

static int64_t start_of(int64_t cycle) {
    return (4 + 4 * cycle) * AC_CLOCK + NS(20);
}

static void draw_cycles(const ac_trial *t, int64_t width) {
    wave_clock(t->wave, "clk", AC_CLOCK, start_of(CYCLES));
    for (int64_t n = 0; n < CYCLES; n++)
        wave_pulse(t->wave, t->edge, false, start_of(n), start_of(n) + width);
}

void ac_pulses(const ac_trial *t) {
    draw_cycles(t, t->figure);
}

static void change_in_cycles(const ac_trial *t, int64_t after_start) {
    draw_cycles(t, PULSE);
    for (int64_t n = 0; n < CYCLES; n++)
        wave_toggle(t->wave, start_of(n) + after_start, t->pin)->marked = true;
}

void ac_at_start(const ac_trial *t) {
    change_in_cycles(t, t->offset);
}

void ac_at_end(const ac_trial *t) {
    change_in_cycles(t, PULSE + t->offset);
}

/* Times for driving and releasing a bus that suit every chip. */
#define DRIVEN NS(15)
#define RELEASED NS(10)

void ac_reads(const ac_trial *t, uint32_t data) {
    draw_cycles(t, PULSE);
    wave_float(t->wave, 0, t->pin);
    for (int64_t n = 0; n < CYCLES; n++) {
        bool release = t->kind == DCK_AC_DISABLE;
        int64_t start = start_of(n), valid = start + (release ? DRIVEN : t->figure);
        if (t->kind == DCK_AC_DELAY && n) /* the second time, wrong data comes first */
            wave_set(t->wave, start + DRIVEN, t->pin, data ^ 1);
        wave_set(t->wave, valid, t->pin, data)->marked = !release;
        wave_float(t->wave, start + PULSE + (release ? t->figure : RELEASED), t->pin)->marked =
            release;
    }
}

void ac_read_follows(const ac_trial *t, const char *strobe, const char *input, int64_t latency,
                     uint32_t before, uint32_t after) {
    int64_t start = start_of(0), end = start_of(CYCLES);
    wave_clock(t->wave, "clk", AC_CLOCK, end + AC_CLOCK);
    wave_pulse(t->wave, strobe, false, start, end);
    wave_float(t->wave, 0, t->pin);
    wave_set(t->wave, start + DRIVEN, t->pin, before);
    for (int64_t n = 0; n < 2; n++) {
        int64_t change = (6 + 3 * n) * AC_CLOCK - AC_CLOCK / 2;
        wave_toggle(t->wave, change, input);
        wave_set(t->wave, change + latency + t->figure, t->pin, n ? before : after)->marked = true;
    }
    wave_float(t->wave, end + RELEASED, t->pin);
}

/* ---- Analog outputs ---- */

static void step_gun(const ac_trial *t, const char *pin, ac_step step, int64_t delay) {
    double lift = strcmp(pin, "g_mv") == 0 ? step.green_lift : 0;
    bool marked = strcmp(pin, t->pin) == 0;
    wave_analog(t->wave, 0, pin, step.black + lift);
    wave_analog(t->wave, step.up + delay, pin, step.white + lift)->marked = marked;
    wave_analog(t->wave, step.down + delay, pin, step.black + lift)->marked = marked;
}

void ac_steps(const ac_trial *t, ac_step step, int64_t delay) {
    static const char *const guns[] = {"r_mv", "g_mv", "b_mv"};
    if (t->kind != DCK_AC_SKEW) {
        step_gun(t, t->pin, step, t->figure);
        return;
    }
    for (size_t i = 0; i < DCK_COUNT(guns); i++)
        step_gun(t, guns[i], step, delay + (strcmp(guns[i], t->pin) == 0 ? t->figure : 0));
}
