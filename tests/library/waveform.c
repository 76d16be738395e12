#include "waveform.h"

#include <stdio.h>
#include <stdlib.h>

static wave_change *insert(waveform *w, int64_t time, const char *pin, dck_level level) {
    int32_t number = dck_timed_pin_number(w->cls, pin);
    assert_quietly(number >= 0, "%s has no pin %s", w->cls->name, pin);
    assert_quietly(time >= 0 && w->count < WAVE_MOST_CHANGES, "no room for a change of %s", pin);
    wave_change *at = &w->changes[w->count++];
    for (; at > w->changes && at[-1].time > time; at--)
        *at = at[-1];
    *at = (wave_change){.time = time, .pin = (uint32_t)number, .level = level};
    return at;
}

wave_change *wave_set(waveform *w, int64_t time, const char *pin, uint32_t bits) {
    return insert(w, time, pin, dck_level_of(bits));
}

wave_change *wave_analog(waveform *w, int64_t time, const char *pin, double level) {
    return insert(w, time, pin, (dck_level){.analog = level});
}

wave_change *wave_float(waveform *w, int64_t time, const char *pin) {
    wave_change *change = wave_set(w, time, pin, 0);
    change->level.z = dck_pin_mask(dck_timed_pin(w->cls, change->pin));
    return change;
}

wave_change *wave_toggle(waveform *w, int64_t time, const char *pin) {
    wave_change *change = wave_set(w, time, pin, 1);
    change->toggles = true;
    return change;
}

void wave_start(waveform *w, const char *levels) {
    char pin[16], level[16];
    for (int used; levels && sscanf(levels, " %15[^=]=%15s%n", pin, level, &used) == 2;
         levels += used) {
        if (*level == 'z')
            wave_float(w, 0, pin);
        else
            wave_set(w, 0, pin, (uint32_t)strtoul(level, NULL, 0));
    }
}

void wave_pulse(waveform *w, const char *pin, bool level, int64_t start, int64_t end) {
    wave_set(w, start, pin, level);
    wave_set(w, end, pin, !level);
}

void wave_clock(waveform *w, const char *pin, int64_t period, int64_t end) {
    for (int64_t rise = period; rise <= end; rise += period)
        wave_pulse(w, pin, true, rise, rise + period / 2);
}

dck_bench *wave_bench(const waveform *w, dck_device *device, const dck_bench_hooks *hooks) {
    uint32_t given[DCK_MAX_PINS] = {0};
    for (const wave_change *c = w->changes; c < w->changes + w->count; c++)
        if (!hooks || dck_timed_pin(w->cls, c->pin)->kind == DCK_PIN_INPUT)
            given[c->pin] = UINT32_MAX;
    dck_error error;
    dck_bench_config config = {.given = given, .hooks = hooks ? *hooks : (dck_bench_hooks){0}};
    dck_bench *bench = dck_bench_new(device, &config, &error);
    assert_quietly(bench, "%s", error.text);
    return bench;
}

void wave_play(const waveform *w, dck_bench *bench) {
    uint32_t bits[DCK_MAX_PINS] = {0};
    assert_quietly(w->count && !w->changes->time, "the waveform has no first levels");
    for (const wave_change *c = w->changes; c < w->changes + w->count; c++) {
        dck_level level = c->level;
        level.bits ^= c->toggles ? bits[c->pin] : 0;
        bits[c->pin] = level.bits;
        dck_bench_set(bench, (dck_time)c->time, c->pin, level);
    }
    dck_bench_finish(bench, (dck_time)w->changes[w->count - 1].time);
}
