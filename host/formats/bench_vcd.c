/* Writes a bench's pins, and a counter for each thing that it can find. */
#include "bench_vcd.h"

#include "file.h"
#include "vcd.h"

#include <dotclock/analog.h>

#include <stdlib.h>

enum { SAMPLE_INTERVAL = 250 }; /* ps, while an analog output moves */
enum { HELD = 1 << 12, COUNTER_BITS = 32, NO_COUNTER = UINT32_MAX >> 1 };
enum { MAX_CHECKS = DCK_MAX_AC_ROWS + DCK_MAX_RULES + DCK_MAX_PINS };

typedef struct change {
    dck_time time;
    uint32_t variable;
    dck_level level;
} change;

typedef struct shaped_pin {
    uint32_t pin;
    dck_analog wave;
} shaped_pin;

struct bench_vcd {
    vcd *dump;
    const dck_bench *bench;
    const dck_device *device;
    bool shaped, begun, ok;
    uint32_t total_variable, total, counters[MAX_CHECKS];

    /* An output starts to move before its step's time, so all else is held back by `lead`. */
    shaped_pin *waves;
    uint32_t wave_count;
    dck_time lead, sampled;
    change held[HELD];
    uint32_t first, count;
};

static void name_check(const dck_check *check, uint32_t rule, char *name, size_t size) {
    if (check->row)
        snprintf(name, size, "no_%s_%s", check->row->number, check->row->text);
    else if (check->rule)
        snprintf(name, size, "rule_%u_%.48s", rule, check->rule->text);
    else
        snprintf(name, size, "%s_differs", check->pin->name);
}

static void declare_counters(bench_vcd *out) {
    const dck_check *check;
    uint32_t rules = 0;
    vcd_enter_scope(out->dump, "findings");
    out->total_variable = vcd_declare(out->dump, "findings", COUNTER_BITS);
    for (uint32_t n = 0; (check = dck_bench_check(out->bench, n)); n++) {
        char name[128];
        out->counters[n] = NO_COUNTER;
        if (check->kind == DCK_CHECK_UNDEFINED || (check->row && check->row->kind >= DCK_AC_RISE))
            continue;
        rules += check->kind == DCK_CHECK_RULE;
        name_check(check, rules, name, sizeof name);
        out->counters[n] = vcd_declare(out->dump, name, COUNTER_BITS);
    }
    vcd_leave_scope(out->dump);
}

bench_vcd *bench_vcd_open(const char *path, const dck_device *device, const dck_bench *bench,
                          bool shaped, dck_error *error) {
    vcd *dump = vcd_open(path, error);
    if (!dump)
        return NULL;
    bench_vcd *out = must_alloc(1, sizeof *out);
    out->dump = dump;
    out->bench = bench;
    out->device = device;
    out->shaped = shaped;
    out->ok = true;
    vcd_enter_scope(dump, "replay");
    vcd_declare_pins(dump, device, true);
    declare_counters(out);
    vcd_leave_scope(dump);
    return out;
}

static void put(bench_vcd *out, dck_time time, uint32_t variable, dck_level level) {
    out->ok &= vcd_put(out->dump, time, variable, level);
}

static void sample_until(bench_vcd *out, dck_time until) {
    for (;;) {
        dck_time time = DCK_NEVER;
        for (const shaped_pin *p = out->waves; p < out->waves + out->wave_count; p++) {
            dck_time next = dck_analog_next(&p->wave, out->sampled, SAMPLE_INTERVAL);
            time = next < time ? next : time;
        }
        if (time > until || time == DCK_NEVER)
            return;
        out->sampled = time;
        for (const shaped_pin *p = out->waves; p < out->waves + out->wave_count; p++)
            put(out, time, p->pin, (dck_level){.analog = dck_analog_at(&p->wave, time)});
    }
}

static void release_first(bench_vcd *out) {
    const change *c = &out->held[out->first++ % HELD];
    out->count--;
    if (out->wave_count)
        sample_until(out, c->time);
    put(out, c->time, c->variable, c->level);
}

/* Writes what no step from `now` on can change any more. */
static void catch_up(bench_vcd *out, dck_time now) {
    while (out->count &&
           (out->count == HELD || out->held[out->first % HELD].time + out->lead < now))
        release_first(out);
    if (out->wave_count && now > out->lead)
        sample_until(out, now - out->lead - 1);
}

static bool hold(bench_vcd *out, dck_time time, uint32_t variable, dck_level level) {
    if (!out->begun) {
        out->begun = true;
        for (uint32_t n = 0; dck_bench_check(out->bench, n); n++)
            if (out->counters[n] != NO_COUNTER)
                put(out, time, out->counters[n], dck_level_of(0));
        put(out, time, out->total_variable, dck_level_of(0));
    }
    catch_up(out, time);
    out->held[(out->first + out->count++) % HELD] = (change){time, variable, level};
    return out->ok;
}

bool bench_vcd_pin(bench_vcd *out, dck_time time, uint32_t pin, dck_level level) {
    const dck_pin *described = out->shaped ? dck_timed_pin(out->device->cls, pin) : NULL;
    if (!described || described->kind != DCK_PIN_ANALOG)
        return hold(out, time, pin, level);
    for (shaped_pin *p = out->waves; p < out->waves + out->wave_count; p++) {
        if (p->pin == pin) {
            catch_up(out, time);
            dck_analog_step(&p->wave, time, level.analog);
            return out->ok;
        }
    }
    out->waves = must_resize(out->waves, out->wave_count + 1, sizeof *out->waves);
    shaped_pin *p = &out->waves[out->wave_count++];
    p->pin = pin;
    dck_analog_init(&p->wave, out->device, described, level.analog);
    if (dck_analog_lead(&p->wave) > out->lead)
        out->lead = dck_analog_lead(&p->wave);
    return hold(out, time, pin, level);
}

bool bench_vcd_finding(bench_vcd *out, dck_time time, uint32_t check) {
    if (out->counters[check] == NO_COUNTER)
        return out->ok;
    hold(out, time, out->total_variable, dck_level_of(++out->total));
    return hold(out, time, out->counters[check],
                dck_level_of((uint32_t)dck_bench_check(out->bench, check)->count));
}

bool bench_vcd_close(bench_vcd *out, dck_time time, dck_error *error) {
    while (out->count)
        release_first(out);
    sample_until(out, DCK_NEVER);
    bool ok = vcd_close(out->dump, time, error);
    free(out->waves);
    free(out);
    return ok;
}

void bench_vcd_abandon(bench_vcd *out) {
    vcd_abandon(out->dump);
    free(out->waves);
    free(out);
}
