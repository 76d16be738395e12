/* Making a bench: from a class's pins and AC table to signals, checkers and checks. */
#include "parts.h"

#include <stdlib.h>
#include <string.h>

enum { DELAYED_EVENTS = 1024 };

static void add_signals(dck_bench *b, const uint32_t *given) {
    const dck_class *cls = b->device->cls;
    const dck_pin *pin;
    for (uint32_t n = 0; (pin = dck_signal(cls, n)); n++) {
        signal_state *s = &b->signals[b->signal_count++];
        bool is_pin = dck_timed_pin(cls, n), input = pin->kind == DCK_PIN_INPUT;
        *s = (signal_state){
            .pin = pin, .active_low = dck_pin_active_low(pin), .edges = {DCK_NEVER, DCK_NEVER}};
        s->member = pin->member.size ? (char *)b->device->state + pin->member.offset : NULL;
        s->size = (uint32_t)pin->member.size;
        s->mask = dck_pin_mask(pin);
        s->given = !is_pin ? 0 : given ? given[n] : input ? UINT32_MAX : 0;
        if (pin->kind == DCK_PIN_ANALOG)
            b->analog |= SIGNAL(n);
        else
            s->given &= s->mask;
        s->next.bits = s->active_low ? s->mask : 0;
        b->pin_count += is_pin;
        *(!is_pin ? &b->nodes : input ? &b->inputs : &b->outputs) |= SIGNAL(n);
    }
    b->clk = (uint32_t)dck_timed_pin_number(cls, "clk");
    if (b->config.clock_hz)
        b->signals[b->clk].given = 0;
    for (uint32_t n = 0; n < b->pin_count; n++)
        b->held |= b->signals[n].given ? SIGNAL(n) : 0;
    b->clocks = SIGNAL(b->clk);
    b->strobes = dck_signals_in(cls, b->timing->strobes, 0);
    b->pacing = dck_signals_in(cls, b->timing->paced_by, b->held);
}

/* What a capture's edge can be held against: other edges of the capture, and the model's own if a
 * captured clock makes them. A supplied clock has a rate, but no phase that is known. */
static bool can_judge(const dck_bench *b, const row_state *r) {
    uint64_t own = (r->pins | r->edges) & (b->nodes | (b->outputs & ~b->held));
    bool clocked = b->held & SIGNAL(b->clk);
    switch (r->row->kind) {
    case DCK_AC_SETUP:
    case DCK_AC_HOLD: return clocked || (!own && r->edges & b->held);
    case DCK_AC_WIDTH: return r->min > 0;
    case DCK_AC_PERIOD:
    case DCK_AC_FREQUENCY: return true;
    case DCK_AC_DELAY:
    case DCK_AC_ENABLE:
    case DCK_AC_DISABLE: return clocked || !(r->edges & (b->nodes | SIGNAL(b->clk)));
    case DCK_AC_LAG: return r->edges & b->held && (clocked || b->config.clock_hz);
    case DCK_AC_SKEW: return r->max > 0;
    default: return false;
    }
}

static void sort_row(row_sets *sets, const row_state *r, uint64_t bit) {
    switch (r->row->kind) {
    case DCK_AC_SETUP:
        sets->setups |= bit;
        sets->steady |= r->row->steady ? bit : 0;
        break;
    case DCK_AC_HOLD: sets->holds |= bit; break;
    case DCK_AC_WIDTH: sets->widths |= bit; break;
    case DCK_AC_PERIOD:
    case DCK_AC_FREQUENCY: sets->periods |= bit; break;
    default: sets->of_outputs |= bit; break;
    }
    sets->of_slope[0] |= r->edge_slope & FALLING ? bit : 0;
    sets->of_slope[1] |= r->edge_slope & RISING ? bit : 0;
    sets->judged |= r->judged ? bit : 0;
    sets->needed |= r->row->when;
    for (uint64_t when = r->row->when; when;)
        sets->needing[take_signal(&when)] |= bit;
}

static void add_row(dck_bench *b, const dck_ac_row *row) {
    uint32_t number = b->row_count++, grade = dck_ac_grade(b->device);
    row_state *r = &b->rows[number];
    *r = (row_state){.row = row,
                     .check = &b->checks[number],
                     .pins = dck_signals_in(b->device->cls, row->pins, b->held),
                     .edges = dck_signals_in(b->device->cls, row->edge, b->held),
                     .pin_slope = dck_slope_of(row->pins),
                     .edge_slope = dck_slope_of(row->edge),
                     .min = row->min[grade],
                     .max = row->max[grade],
                     .figure = dck_ac_figure(b->device, row),
                     .changed = DCK_NEVER,
                     .edge = DCK_NEVER};
    *r->check = (dck_check){DCK_CHECK_ROW, .row = row};
    r->judged = can_judge(b, r);
    sort_row(&b->sets, r, SIGNAL(number));
    if (row->kind >= DCK_AC_RISE)
        return;
    bool on_inputs = row->kind <= DCK_AC_FREQUENCY;
    for (uint64_t set = r->pins; set;) {
        signal_state *s = &b->signals[take_signal(&set)];
        *(on_inputs ? &s->as_pins : &s->timed_by) |= SIGNAL(number);
    }
    for (uint64_t set = r->edges; set;)
        b->signals[take_signal(&set)].as_edge |= SIGNAL(number);
    if (on_inputs)
        b->clocks |= r->edges & ~b->strobes;
    if (row->kind == DCK_AC_SETUP)
        b->timed |= r->pins;
    if (row->kind == DCK_AC_SETUP && !(r->edges & b->strobes))
        b->video |= r->pins;
}

/* Two rows make one window if they share an edge, or have the two ends of one strobe. */
static void pair_rows(dck_bench *b) {
    for (row_state *setup = b->rows; setup < b->rows + b->row_count; setup++) {
        for (row_state *hold = b->rows; hold < b->rows + b->row_count; hold++) {
            if (setup->row->kind == DCK_AC_SETUP && hold->row->kind == DCK_AC_HOLD &&
                setup->pins & hold->pins && setup->edges == hold->edges &&
                (setup->edge_slope != hold->edge_slope) == setup->row->steady) {
                setup->partner = hold;
                hold->partner = setup;
            }
        }
    }
}

static void add_other_checks(dck_bench *b) {
    dck_check *check = &b->checks[b->row_count];
    for (const dck_rule *rule = b->device->cls->rules; rule && rule->text; rule++) {
        *check++ = (dck_check){DCK_CHECK_RULE, .rule = rule};
        b->rule_count++;
    }
    for (uint32_t n = 0; n < b->pin_count; n++) {
        signal_state *s = &b->signals[n];
        *check = (dck_check){b->inputs & SIGNAL(n) ? DCK_CHECK_UNDEFINED : DCK_CHECK_DIFFERENCE,
                             .pin = s->pin};
        s->check = check++;
    }
}

/* The signal in which the capture holds an output, or -1. */
static int32_t source_of(const dck_bench *b, uint32_t output) {
    const dck_pin *bus = dck_pin_bus(b->device->cls, b->signals[output].pin);
    if (b->held & SIGNAL(output))
        return (int32_t)output;
    int32_t n = bus ? dck_timed_pin_number(b->device->cls, bus->name) : -1;
    return n >= 0 && b->held & SIGNAL((uint32_t)n) ? n : -1;
}

static bool add_comparisons(dck_bench *b) {
    for (uint64_t set = b->outputs; set;) {
        uint32_t n = take_signal(&set);
        int32_t source = source_of(b, n);
        if (source < 0)
            continue;
        comparison *c = b->signals[n].comparison = calloc(1, sizeof *c);
        if (!c)
            return false;
        c->source = (uint32_t)source;
        b->signals[source].shows |= SIGNAL(n);
        c->level.x = UINT32_MAX;
        c->follower.explained = true;
    }
    return true;
}

static void choose_watched(dck_bench *b) {
    b->watched = b->nodes;
    for (uint64_t set = b->outputs; set;) {
        uint32_t n = take_signal(&set);
        if (b->signals[n].comparison || b->signals[n].as_edge || b->config.hooks.output)
            b->watched |= SIGNAL(n);
    }
}

dck_bench *dck_bench_new(dck_device *device, const dck_bench_config *config, dck_error *error) {
    const char *fault = device->cls->pins ? dck_timing_fault(device->cls) : "has no pins";
    if (fault) {
        dck_fail(error, "%s %s", device->cls->name, fault);
        return NULL;
    }
    dck_bench *b = calloc(1, sizeof *b);
    if (b) {
        b->device = device;
        b->first_delay = DCK_NEVER;
        b->timing = dck_timing_of(device->cls);
        b->config = config ? *config : (dck_bench_config){0};
        b->config.clock_hz = dck_min(b->config.clock_hz, DCK_FASTEST_CLOCK);
        b->delayed = (queue){calloc(DELAYED_EVENTS, sizeof(event)), DELAYED_EVENTS - 1, 0, 0};
        add_signals(b, b->config.given);
        b->config.given = NULL;
        for (const dck_ac_row *row = b->timing->rows; row->number; row++)
            add_row(b, row);
        pair_rows(b);
        set_conditions(b, 0);
        add_other_checks(b);
        dck_monitor_open(&b->monitor, &b->config.hooks);
    }
    if (!b || !b->delayed.events || (!b->config.is_chip && !add_comparisons(b))) {
        dck_bench_free(b);
        dck_fail(error, "out of memory");
        return NULL;
    }
    choose_watched(b);
    if (!b->config.is_chip)
        dck_device_forget(device);
    return b;
}

void dck_bench_free(dck_bench *b) {
    if (!b)
        return;
    for (uint32_t n = 0; n < b->signal_count; n++)
        free(b->signals[n].comparison);
    dck_monitor_close(&b->monitor);
    free(b->delayed.events);
    free(b);
}
