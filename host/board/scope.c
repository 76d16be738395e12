/* A scan line's analog traces, and the steps in them. */
#include "scope.h"

#include <dotclock/dac.h>

#include <math.h>
#include <string.h>

/* A family may set its driver's latency only as a span comes, so it is shown an empty one. */
static uint32_t latency_of(dck_device *device) {
    const dck_class *cls = device->cls;
    if (cls->timing && cls->timing->latency)
        return cls->timing->latency(device);
    dck_pin_driver driver = cls->dac ? cls->dac->driver : (dck_pin_driver){0};
    dck_span empty = {.blank = true, .outside = true, .mode = &device->machine->raster.mode};
    if (cls->dac && cls->dac->before_pins)
        cls->dac->before_pins(device, &empty, &driver);
    return driver.latency;
}

/* Where the margins were not recorded, the nearest level holds. But a line of the picture comes
 * after blanking, which a chip with no pipeline has left by its first sample. */
void scope_finish(scope_trace *trace, dck_device *device, bool in_picture) {
    float *samples = trace->samples;
    trace->latency = latency_of(device);
    if (isnan(samples[SCOPE_MARGIN]))
        samples[SCOPE_MARGIN] = 0;
    if (isnan(samples[SCOPE_MARGIN - 1]) && in_picture && !trace->latency && device->cls->levels)
        samples[SCOPE_MARGIN - 1] = (float)trace->levels.blank;
    for (size_t n = SCOPE_MARGIN; n--;)
        samples[n] = isnan(samples[n]) ? samples[n + 1] : samples[n];
    for (size_t n = SCOPE_MARGIN; n < SCOPE_SAMPLES; n++)
        samples[n] = isnan(samples[n]) ? samples[n - 1] : samples[n];
}

void scope_add(scope *result, const dck_device *device) {
    for (const dck_pin *pin = device->cls->pins; pin && pin->name; pin++) {
        if (pin->kind != DCK_PIN_ANALOG || result->count == MAX_TRACES)
            continue;
        scope_trace *trace = &result->traces[result->count++];
        trace->device = device;
        trace->pin = pin;
        trace->levels = device->cls->levels ? device->cls->levels(device, pin) : (dck_levels){0};
        trace->shape = dck_analog_shape_of(device, pin);
        for (size_t n = 0; n < SCOPE_SAMPLES; n++)
            trace->samples[n] = NAN;
    }
}

const char *scope_unit(const scope_trace *trace) {
    static const char *const units[] = {"mV", "mA", "V"};
    const char *suffix = strrchr(trace->pin->name, '_');
    int32_t n = suffix ? dck_list_find("_mv|_ma|_v", suffix) : -1;
    return n < 0 ? "" : units[n];
}

double scope_level(const scope_trace *trace, int32_t dot) {
    int64_t n = (int64_t)SCOPE_MARGIN + dot + trace->latency;
    return trace->samples[n < 0 ? 0 : n < SCOPE_SAMPLES ? n : SCOPE_SAMPLES - 1];
}

static double step_size(const scope_trace *trace, uint32_t dot) {
    double scale = trace->levels.white - trace->levels.black;
    double step = scope_level(trace, (int32_t)dot) - scope_level(trace, (int32_t)dot - 1);
    step /= scale != 0 ? scale : 1;
    return step < 0 ? -step : step;
}

/* Steps that differ only by rounding count as equal, so that the first is chosen on every host. */
static bool exceeds(double a, double b) {
    return a > b + 1e-5;
}

const scope_trace *scope_steepest(const scope *capture, uint32_t dot) {
    const scope_trace *best = capture->traces;
    for (uint32_t n = 1; n < capture->count; n++)
        if (exceeds(step_size(&capture->traces[n], dot), step_size(best, dot)))
            best = &capture->traces[n];
    return best;
}

/* Gives `from` if there is no step. */
static uint32_t largest_between(const scope *capture, uint32_t from, uint32_t to, double *size) {
    uint32_t best = from;
    *size = 0;
    for (uint32_t dot = from; dot < to; dot++) {
        double step = step_size(scope_steepest(capture, dot), dot);
        if (exceeds(step, *size)) {
            best = dot;
            *size = step;
        }
    }
    return best;
}

uint32_t scope_largest_step(const scope *capture) {
    double size;
    uint32_t dot = largest_between(capture, 1, capture->mode.width, &size);
    return size > 0 ? dot : largest_between(capture, 0, capture->mode.h_total, &size);
}
