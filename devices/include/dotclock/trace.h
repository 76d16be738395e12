/* A trace: a running board's pins on a time axis, as real parts would have to be driven. It adds
 * each chip's clock, places the inputs between the edges as the AC table asks, gives the outputs
 * their delays, and draws the processor's cycles at their full length. The machine runs in the pin
 * engine meanwhile, and the trace takes its hooks.pins.
 *
 * A dot's inputs change during the dot, and the clock rises as it ends. A chip may shift a group of
 * its pins by a constant time, so that a write still shows from its own dot. */
#ifndef DOTCLOCK_TRACE_H
#define DOTCLOCK_TRACE_H

#include "bench.h"

DCK_BEGIN_DECLS

/* ---- For hosts ---- */

/* Gets the first level of each device's every dck_timed_pin, and then their changes, in the order
 * of time. They come up to a hundred dots late. It may call dck_machine_stop, but nothing else. */
typedef void dck_trace_sink(void *user, dck_time time, const dck_device *device, uint32_t pin,
                            dck_level level);

/* Only while the machine is at rest, and has no trace. NULL if memory runs out. */
dck_trace *dck_trace_start(dck_machine *machine, dck_trace_sink *sink, void *user);
/* Hands over the changes that are left, and frees the trace. Returns the time at which it ends: a
 * reset of the machine does not put a trace's time back. */
dck_time dck_trace_stop(dck_trace *trace);

/* ---- For a port: does nothing unless there is a trace, and the class has a `trace_cycle` ---- */

/* A cycle that takes no time, as a poke's, has its end at its start. */
void dck_trace_cycle(dck_device *device, dck_bus_cycle cycle);

/* ---- For a dck_timing's `trace_dot` and `trace_cycle`. Pins are given by their numbers. ---- */

/* The dot that is being drawn, or the one in which the cycle starts. */
typedef struct dck_trace_dot {
    dck_time start, edge; /* its clock edge ends it */
    bool running;         /* false if the raster is stopped, so that no dots will be drawn */
    uint64_t marks[4];    /* the callbacks' own, for each device; 0 at first */
} dck_trace_dot;

dck_trace_dot *dck_trace_now(dck_trace *trace);
/* When an input should change for a dot that starts then: in the middle of the time that its setup
 * and hold rows leave free. */
dck_time dck_trace_slot(const dck_trace *trace, uint32_t pin, dck_time start);
/* Draws the clock, and the pins as the device has them, all `shift` later. `except` has a bit for
 * each pin that the caller draws. */
void dck_trace_pins(dck_trace *trace, uint64_t except, dck_time shift);
/* Draws one pin. The time may lie up to 64 dots in the past, but not before the pin's last change.
 * One before the trace's start sets the pin's first level. */
void dck_trace_set(dck_trace *trace, uint32_t pin, dck_time time, uint32_t bits);
void dck_trace_float(dck_trace *trace, uint32_t pin, dck_time time);

DCK_END_DECLS
#endif
