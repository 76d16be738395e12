/* NE5150/5152: how a board drives the pins in time. A write enable falls as the inputs of a cycle's
 * first dot change, and rises a hold time before those of the dot after its last. */
#include "state.h"

enum { CYCLE_END }; /* the trace's mark */

void dck_ne5150_trace_dot(dck_device *device, dck_trace *trace) {
    const dck_trace_dot *dot = dck_trace_now(trace);
    (void)device;
    dck_trace_pins(trace,
                   DCK_PIN(D) | DCK_PIN(WRITE_R_N) | DCK_PIN(WRITE_G_N) | DCK_PIN(WRITE_B_N) |
                       (dot->start < dot->marks[CYCLE_END] ? DCK_PIN(A) : 0),
                   0);
}

/* Even one period at fMAX holds a whole write. */
void dck_ne5150_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle) {
    dck_trace_dot *dot = dck_trace_now(trace);
    uint32_t enable = WRITE_R_N + cycle->offset / WORDS;
    dck_time fall = dck_trace_slot(trace, A, dot->start);
    /* A picosecond sooner, since the next dot's slot may round the other way. */
    dck_time rise = dck_trace_slot(trace, A, cycle->end) - dck_ac_time(device, "tWDH") - 1;
    dot->marks[CYCLE_END] = cycle->end;
    dck_trace_set(trace, A, fall, cycle->offset % WORDS);
    dck_trace_set(trace, D, fall, cycle->data % WORDS);
    dck_trace_set(trace, enable, fall, 0);
    dck_trace_set(trace, enable, rise, 1);
}
