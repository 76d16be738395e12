/* What the scope records of a scan line, and the steps in it. */
#ifndef HOST_SCOPE_H
#define HOST_SCOPE_H

#include <dotclock/analog.h>

enum { MAX_TRACES = 4, SCOPE_MARGIN = 64 };
enum { SCOPE_SAMPLES = 4 * DCK_MAX_WIDTH + 2 * SCOPE_MARGIN };

typedef struct scope_trace {
    const dck_device *device;
    const dck_pin *pin;
    dck_levels levels;
    dck_analog_shape shape;
    uint32_t latency; /* clock edges from a dot's going in to its coming out */
    /* The level after each clock edge, with SCOPE_MARGIN more before the line and after it. */
    float samples[SCOPE_SAMPLES];
} scope_trace;

/* One scan line's analog outputs. */
typedef struct scope {
    dck_mode mode;
    uint32_t line, count;
    scope_trace traces[MAX_TRACES];
} scope;

/* Adds a trace for each of the device's analog pins, with no sample recorded yet. */
void scope_add(scope *result, const dck_device *device);
/* Completes a trace after recording. It may disturb its device, which must be a twin's. */
void scope_finish(scope_trace *trace, dck_device *device, bool in_picture);

/* The unit that the pin's name ends in, such as "mV"; "" if it has none. */
const char *scope_unit(const scope_trace *trace);
/* The level that a dot comes out as. It may be a little outside the line. */
double scope_level(const scope_trace *trace, int32_t dot);
/* The trace that steps the most into that dot, for its scale. */
const scope_trace *scope_steepest(const scope *capture, uint32_t dot);
/* The first dot with the largest such step: between two of the picture's dots if they have any, and
 * else anywhere on the line. */
uint32_t scope_largest_step(const scope *capture);

#endif
