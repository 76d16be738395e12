/* Am8159: how a board drives the pins in time. S1 falls as the inputs of a cycle's first dot
 * change, and rises a hold time before those of the dot after its last. */
#include "state.h"

enum { CYCLE_END };      /* the trace's mark */
enum { ROUNDING = 100 }; /* ps: more than a dot's length varies by */

/* No. 19 is the longest of the hold times. */
void dck_am8159_look_up_times(dck_device *device) {
    map_device *self = device->state;
    self->hold = dck_ac_time(device, "19");
    self->shortest[DCK_WRITE] = dck_ac_time(device, "14") + self->hold + ROUNDING;
    self->shortest[DCK_READ] = dck_ac_time(device, "9") + self->hold + ROUNDING;
}

dck_time dck_am8159_shortest_cycle(const dck_device *device, dck_command command, dck_time period) {
    (void)period;
    return ((const map_device *)device->state)->shortest[command];
}

/* At a fast clock S0's slot comes too soon: S1 must be low at the edge before, and then S0 held. */
static dck_time turn(const dck_device *device, const dck_trace *trace, dck_time start) {
    dck_time slot = dck_trace_slot(trace, S0, start),
             held = start + ((const map_device *)device->state)->hold;
    return slot > held ? slot : held;
}

void dck_am8159_trace_dot(dck_device *device, dck_trace *trace) {
    const dck_am8159_pins *at = &((const map_device *)device->state)->pins;
    const dck_trace_dot *dot = dck_trace_now(trace);
    bool in_cycle = dot->start < dot->marks[CYCLE_END];
    /* A cycle that began before the trace is no access of it, but its entry still shows. */
    bool left_over = !at->s1 && !in_cycle;
    dck_trace_pins(trace,
                   DCK_PIN(VA) | DCK_PIN(SA) | DCK_PIN(CD) | DCK_PIN(S1) | DCK_PIN(S0) |
                       DCK_PIN(HL) | DCK_PIN(CD_OUT),
                   0);
    dck_trace_set(trace, VA, dck_trace_slot(trace, VA, dot->start), left_over ? at->sa : at->va);
    if (!in_cycle)
        dck_trace_set(trace, S0, turn(device, trace, dot->start), at->s0 || left_over);
}

void dck_am8159_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle) {
    dck_trace_dot *dot = dck_trace_now(trace);
    dck_time hold = ((const map_device *)device->state)->hold;
    dck_time fall = turn(device, trace, dot->start), rise = turn(device, trace, cycle->end) - hold;
    rise -= rise > cycle->end; /* the next dot's slot may round the other way */
    dot->marks[CYCLE_END] = cycle->end;
    dck_trace_set(trace, S0, fall, cycle->command == DCK_READ);
    dck_trace_set(trace, SA, fall, cycle->offset / 2);
    dck_trace_set(trace, HL, fall, cycle->offset & 1);
    if (cycle->command == DCK_WRITE)
        dck_trace_set(trace, CD, fall, cycle->data & COLOR_BITS);
    dck_trace_set(trace, S1, fall, 0);
    if (cycle->command == DCK_READ)
        dck_trace_set(trace, CD_OUT, fall + dck_ac_time(device, "9"), cycle->data);
    dck_trace_set(trace, S1, rise, 1);
    dck_trace_float(trace, CD_OUT, rise + hold); /* before a write can drive the bus */
}
