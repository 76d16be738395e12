/* Putting a board's pins on a time axis. The pin engine's dots and the ports' cycles come in; the
 * chips draw their edges, some of them in the past or the future; a queue puts those in order. */
#include <dotclock/trace.h>

#include "../core/table.h"
#include "queue.h"

#include <stdlib.h>

enum { EVENTS = 1 << 16, LOOK_BACK = 64, BATCH = 32 }; /* the last two are in dots */

typedef struct traced_pin {
    const dck_pin *pin;
    int64_t offset; /* an output's delay; how far an input's slot is from the middle of its dot */
    dck_level first, last;
    dck_time changed;
} traced_pin;

typedef struct traced {
    dck_device *device;
    dck_trace_dot dot;
    uint32_t pin_count, clk;
    traced_pin pins[];
} traced;

struct dck_trace {
    dck_machine *machine;
    dck_trace_sink *sink;
    void *user;
    queue events;
    dck_time start, latest, sent; /* the machine's latest time; the last time that the sink got */
    dck_time epoch;               /* the trace's time when the machine's was last 0 */
    uint32_t resets;
    bool begun;
    traced *now;
    traced *devices[DCK_MAX_DEVICES]; /* NULL for one without pins */
};

/* ---- Out ---- */

static void send_first_levels(dck_trace *t) {
    t->begun = true;
    for (uint32_t i = 0; i < t->machine->device_count; i++)
        for (uint32_t n = 0; t->devices[i] && n < t->devices[i]->pin_count; n++)
            t->sink(t->user, t->start, t->devices[i]->device, n, t->devices[i]->pins[n].first);
}

static void send_next(dck_trace *t) {
    if (!t->begun)
        send_first_levels(t);
    const event *e = queue_take(&t->events);
    t->sent = e->time > t->sent ? e->time : t->sent;
    t->sink(t->user, t->sent, t->machine->devices[e->device], e->pin, e->level);
}

static void draw(dck_trace *t, uint32_t n, dck_time time, dck_level level) {
    if (n >= t->now->pin_count || dck_same_level(&level, &t->now->pins[n].last))
        return;
    traced_pin *p = &t->now->pins[n];
    p->last = level;
    p->changed = time > p->changed ? time : p->changed;
    if (p->changed == t->start && !t->begun) {
        p->first = level;
        return;
    }
    if (queue_is_full(&t->events))
        send_next(t);
    queue_add(&t->events, &(event){p->changed, t->now->device->number, n, level});
}

void dck_trace_set(dck_trace *t, uint32_t pin, dck_time time, uint32_t bits) {
    draw(t, pin, time, dck_level_of(bits));
}

void dck_trace_float(dck_trace *t, uint32_t pin, dck_time time) {
    if (pin < t->now->pin_count)
        draw(t, pin, time, (dck_level){.z = dck_pin_mask(t->now->pins[pin].pin)});
}

dck_trace_dot *dck_trace_now(dck_trace *t) {
    return &t->now->dot;
}

dck_time dck_trace_slot(const dck_trace *t, uint32_t pin, dck_time start) {
    int64_t period = (int64_t)(t->now->dot.edge - t->now->dot.start);
    int64_t slot = period / 2 + (pin < t->now->pin_count ? t->now->pins[pin].offset : 0);
    return start + (dck_time)(slot >= period ? period - 1 : slot < 0 ? 0 : slot);
}

void dck_trace_pins(dck_trace *t, uint64_t except, dck_time shift) {
    const traced *d = t->now;
    dck_time start = d->dot.start + shift, edge = d->dot.edge + shift;
    dck_trace_set(t, d->clk, start + (edge - start) / 2, 0);
    for (uint32_t n = 0; n < d->pin_count; n++) {
        const traced_pin *p = &d->pins[n];
        if (n != d->clk && !(n < DCK_MAX_PINS && except & SIGNAL(n)))
            draw(t, n,
                 p->pin->kind == DCK_PIN_INPUT ? dck_trace_slot(t, n, start)
                                               : edge + (dck_time)p->offset,
                 dck_pin_level(d->device, p->pin));
    }
    dck_trace_set(t, d->clk, edge, 1);
}

/* ---- In ---- */

static dck_time trace_time(dck_trace *t, dck_time time) {
    if (t->resets != t->machine->resets)
        t->epoch = t->latest;
    t->resets = t->machine->resets;
    if (t->epoch + time > t->latest)
        t->latest = t->epoch + time;
    return t->epoch + time;
}

/* Makes the beam's dot the present one, and sends what no chip can draw before any more. */
static void turn_to(dck_trace *t, const dck_device *device) {
    const dck_raster *raster = &t->machine->raster;
    t->now = t->devices[device->number];
    dck_trace_dot *dot = &t->now->dot;
    dot->running = raster->running;
    if (raster->running) {
        dot->start = trace_time(t, dck_clock_time(&raster->clock, raster->tick));
        dot->edge = trace_time(t, dck_clock_time(&raster->clock, raster->tick + 1));
    } else {
        dot->start = trace_time(t, t->machine->now);
        dot->edge = dot->start + dck_raster_period(raster);
    }
    dck_time period = dot->edge - dot->start;
    if (t->events.count && queue_next(&t->events) + (LOOK_BACK + BATCH) * period < dot->start)
        while (t->events.count && queue_next(&t->events) + LOOK_BACK * period < dot->start)
            send_next(t);
}

/* A class that draws no cycles may still move its pins in a port. That takes no time, and a
 * picosecond for each change keeps it visible. */
static void draw_at_once(dck_trace *t, dck_time time) {
    traced *d = t->now;
    d->dot.marks[0] = (time > d->dot.marks[0] ? time : d->dot.marks[0]) + 1;
    for (uint32_t n = 0; n < d->pin_count; n++)
        if (n != d->clk)
            draw(t, n, d->dot.marks[0], dck_pin_level(d->device, d->pins[n].pin));
}

static void on_pins(void *user, const dck_device *device, dck_time time) {
    dck_trace *t = user;
    const dck_timing *timing = dck_timing_of(device->cls);
    if (!t->devices[device->number])
        return;
    turn_to(t, device);
    if (t->machine->raster.busy && timing->trace_dot)
        timing->trace_dot(t->now->device, t);
    else if (t->machine->raster.busy)
        dck_trace_pins(t, 0, 0);
    else if (!timing->trace_cycle && !timing->trace_dot)
        draw_at_once(t, trace_time(t, time));
}

void dck_trace_cycle(dck_device *device, dck_bus_cycle cycle) {
    dck_trace *t = device->machine->trace;
    const dck_timing *timing = dck_timing_of(device->cls);
    if (!t || !timing->trace_cycle || !t->devices[device->number])
        return;
    turn_to(t, device);
    cycle.start += t->epoch;
    cycle.end += t->epoch;
    timing->trace_cycle(device, t, &cycle);
}

/* ---- Starting and stopping ---- */

/* The first such row that is timed by the clock. */
static int64_t figure_at_clock(const traced *d, dck_ac_kind kind, uint32_t pin) {
    const dck_class *cls = d->device->cls;
    for (const dck_ac_row *row = dck_timing_of(cls)->rows; row->number; row++)
        if (row->kind == kind && dck_signals_in(cls, row->pins, 0) & SIGNAL(pin) &&
            dck_signals_in(cls, row->edge, 0) == SIGNAL(d->clk))
            return (int64_t)dck_ac_figure(d->device, row);
    return 0;
}

/* NULL if memory runs out. Only a class with a timing is limited to DCK_MAX_PINS. */
static traced *clip_on(dck_device *device, dck_time start) {
    uint32_t count = 0;
    while (dck_timed_pin(device->cls, count))
        count++;
    traced *d = calloc(1, sizeof *d + count * sizeof d->pins[0]);
    if (!d)
        return NULL;
    uint64_t strobes = dck_signals_in(device->cls, dck_timing_of(device->cls)->strobes, 0);
    d->device = device;
    d->clk = (uint32_t)dck_timed_pin_number(device->cls, "clk");
    dck_device_capture(device);
    for (uint32_t n = 0; n < count; n++) {
        const dck_pin *pin = dck_timed_pin(device->cls, n);
        dck_level level = n == d->clk                        ? dck_level_of(0)
                          : strobes && strobes & SIGNAL(n)   ? dck_level_of(1)
                          : pin->kind == DCK_PIN_THREE_STATE ? (dck_level){.z = dck_pin_mask(pin)}
                                                             : dck_pin_level(device, pin);
        int64_t offset =
            pin->kind == DCK_PIN_INPUT
                ? (figure_at_clock(d, DCK_AC_HOLD, n) - figure_at_clock(d, DCK_AC_SETUP, n)) / 2
                : figure_at_clock(d, DCK_AC_DELAY, n);
        d->pins[d->pin_count++] = (traced_pin){pin, offset, level, level, start};
    }
    return d;
}

static void free_trace(dck_trace *t) {
    for (size_t i = 0; i < DCK_COUNT(t->devices); i++)
        free(t->devices[i]);
    free(t->events.events);
    free(t);
}

dck_trace *dck_trace_start(dck_machine *machine, dck_trace_sink *sink, void *user) {
    dck_trace *t = malloc(sizeof *t);
    if (!t)
        return NULL;
    const dck_raster *raster = &machine->raster;
    dck_raster_sync(machine);
    dck_time start = raster->running ? dck_clock_time(&raster->clock, raster->tick) : machine->now;
    *t = (dck_trace){machine, sink,  user,  {malloc(EVENTS * sizeof(event)), EVENTS - 1, 0, 0},
                     start,   start, start, .resets = machine->resets};
    bool whole = t->events.events;
    for (uint32_t i = 0; whole && i < machine->device_count; i++) {
        if (!machine->devices[i]->cls->pins)
            continue;
        t->devices[i] = clip_on(machine->devices[i], start);
        whole = t->devices[i];
    }
    if (!whole) {
        free_trace(t);
        return NULL;
    }
    machine->trace = t;
    machine->hooks.pins = on_pins;
    machine->hooks.pins_user = t;
    return t;
}

dck_time dck_trace_stop(dck_trace *t) {
    dck_raster_sync(t->machine);
    dck_time end = trace_time(t, t->machine->now);
    for (uint32_t i = 0; i < t->machine->device_count; i++) {
        dck_device *device = t->machine->devices[i];
        if (t->devices[i] && dck_timing_of(device->cls)->trace_end) {
            turn_to(t, device);
            device->cls->timing->trace_end(device, t);
        }
    }
    t->machine->trace = NULL;
    t->machine->hooks.pins = NULL;
    if (!t->begun)
        send_first_levels(t);
    while (t->events.count)
        send_next(t);
    end = t->sent > end ? t->sent : end;
    free_trace(t);
    return end;
}
