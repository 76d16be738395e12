/* A capture that a test draws: timed changes of named pins, in any order, to play to a bench. */
#ifndef TESTS_WAVEFORM_H
#define TESTS_WAVEFORM_H

#include "rig.h"

#include <dotclock/bench.h>

#define NS(n) ((int64_t)(n)*1000) /* times are in picoseconds */

enum { WAVE_MOST_CHANGES = 256 };

typedef struct wave_change {
    int64_t time;
    uint32_t pin;
    dck_level level;
    bool toggles; /* `level` has the bits to invert */
    bool marked;  /* the test is about this change */
} wave_change;

typedef struct waveform {
    const dck_class *cls;
    uint32_t count;
    wave_change changes[WAVE_MOST_CHANGES]; /* by time, and then in the order drawn */
} waveform;

/* Time 0 gives a pin its first level. The result lasts until the next change is drawn. */
wave_change *wave_set(waveform *w, int64_t time, const char *pin, uint32_t bits);
wave_change *wave_analog(waveform *w, int64_t time, const char *pin, double level);
wave_change *wave_float(waveform *w, int64_t time, const char *pin);
wave_change *wave_toggle(waveform *w, int64_t time, const char *pin); /* its lowest bit */

/* First levels, as "blank=1 d_out=z". */
void wave_start(waveform *w, const char *levels);
/* Gives a one-bit pin that level from `start` to `end`, and then the other one. */
void wave_pulse(waveform *w, const char *pin, bool level, int64_t start, int64_t end);
/* A square wave that rises at each multiple of the period, up to `end`. */
void wave_clock(waveform *w, const char *pin, int64_t period, int64_t end);

/* A new bench whose capture holds only the pins that were drawn. With hooks it holds only the
 * inputs among them, so that the outputs are the model's own. */
dck_bench *wave_bench(const waveform *w, dck_device *device, const dck_bench_hooks *hooks);
/* The capture ends with its last change. */
void wave_play(const waveform *w, dck_bench *bench);

#endif
