/* A DAC output's waveform. The curves are made to pass through the AC table's points, and are no
 * model of the circuit. */
#include <dotclock/analog.h>

/* What a step has left to go at its 90% point, where the tail begins. */
#define TAIL 0.1
/* The pin is in millivolts and time in picoseconds. */
#define MV_PS_PER_PV_S 1000.0

enum { USUAL_BITS = 8 };

static double magnitude(double value) {
    return value < 0 ? -value : value;
}

static dck_time earlier(dck_time a, dck_time b) {
    return a < b ? a : b;
}

static dck_time later(dck_time a, dck_time b) {
    return a > b ? a : b;
}

static dck_time rounded(double picoseconds) {
    return (dck_time)(picoseconds + 0.5);
}

/* ---- The figures ---- */

/* The bend that brings the tail down to the band in half its length. */
static double bend_for(double band) {
    return (TAIL / band - 1) / 3;
}

/* From mid-step to the band, in rise times, if the tail leaves the edge without a kink. */
static double natural_settling(double band) {
    return 0.5 + bend_for(band) / 4;
}

/* The table has no column for the band. A typical time is taken to be for half an LSB. A mere limit
 * is taken to be for a whole LSB of eight bits, and so also holds for a coarser DAC. */
static double band_of(const dck_device *device, const dck_ac_row *settling) {
    if (settling && !settling->typ[dck_ac_grade(device)])
        return 1.0 / ((1U << USUAL_BITS) - 1);
    uint32_t bits = device->cls->palette ? device->cls->palette(device).gun_bits : USUAL_BITS;
    double band = 0.5 / ((1U << (bits && bits <= 16 ? bits : USUAL_BITS)) - 1);
    return band < TAIL / 2 ? band : TAIL / 2;
}

static dck_time figure_for(const dck_device *device, dck_ac_kind kind, const dck_pin *pin) {
    return dck_ac_figure(device, dck_ac_find(device->cls, kind, pin));
}

/* With no rise time to go by, the settling time is all that is known of the step, and so covers the
 * whole of it, from the first movement. */
static void derive_rise(dck_analog_shape *shape) {
    double before = shape->settling_lead ? 0 : 1; /* in rise times */
    shape->rise = rounded((double)shape->settling / (before + natural_settling(shape->band)));
    shape->fall = shape->rise;
    shape->rise_assumed = true;
    if (!shape->settling_lead) {
        shape->settling_lead = shape->rise;
        shape->settling -= shape->rise;
    }
}

dck_analog_shape dck_analog_shape_of(const dck_device *device, const dck_pin *pin) {
    const dck_ac_row *settling = dck_ac_find(device->cls, DCK_AC_SETTLING, pin);
    dck_time rise = figure_for(device, DCK_AC_RISE, pin);
    dck_time fall = figure_for(device, DCK_AC_FALL, pin);
    dck_levels levels = device->cls->levels ? device->cls->levels(device, pin) : (dck_levels){0};
    dck_analog_shape shape = {.delay = figure_for(device, DCK_AC_DELAY, pin),
                              .rise = rise ? rise : fall,
                              .fall = fall ? fall : rise,
                              .settling = dck_ac_figure(device, settling),
                              .band = band_of(device, settling),
                              .black = levels.black,
                              .white = levels.white};
    if (settling && settling->edge) {
        shape.settling_lead = earlier(shape.delay, shape.settling);
        shape.settling -= shape.settling_lead;
    }
    if (!shape.rise && shape.settling)
        derive_rise(&shape);
    if (!shape.rise)
        return shape;

    dck_time slower = later(shape.rise, shape.fall);
    if (2 * shape.settling <= slower) { /* there is no figure, or it ends before the edge does */
        shape.settling = rounded((double)slower * natural_settling(shape.band));
        shape.settling_lead = 0;
        shape.settling_assumed = true;
    }
    shape.glitch = (double)figure_for(device, DCK_AC_GLITCH, pin);
    shape.glitch_width = shape.glitch > 0 ? earlier(slower, shape.settling) : 0;
    return shape;
}

/* A larger step's glitch is part of the edge that its rise time describes. */
bool dck_analog_glitches(const dck_analog_shape *shape, double from, double to) {
    double middle = (shape->black + shape->white) / 2;
    return shape->glitch_width && (from < middle) != (to < middle) &&
           2 * magnitude(to - from) < magnitude(shape->white - shape->black);
}

/* ---- One step ---- */

/* It moves from `start` until `end`. */
typedef struct step {
    dck_time start, time, end, edge;
    double from, to;
} step;

/* Age 0 is the newest. */
static step step_at(const dck_analog *wave, uint32_t age) {
    const dck_analog_shape *shape = &wave->shape;
    uint32_t n = (wave->newest - age) % DCK_ANALOG_STEPS;
    step s = {.time = wave->steps[n].time, .from = wave->steps[n].from, .to = wave->steps[n].to};
    s.edge = s.to > s.from ? shape->rise : shape->fall;
    s.start = s.time - earlier(s.edge, s.time);
    s.end = s.time + (s.edge ? later(2 * shape->settling, s.edge) - s.edge / 2 : 0);
    return s;
}

/* The fraction of the step that is still to go, `t` picoseconds after mid-step. A parabola leads to
 * 10%, a cubic through 50% to 90%, and a tail through the band's limit to the end. */
static double to_go(const dck_analog_shape *shape, double edge, double t) {
    double z = 2 * t / edge;
    if (z < -1)
        return 1 - TAIL * (z + 2) * (z + 2);
    if (z <= 1)
        return 0.5 - z * (0.5 - TAIL * z * z);
    double left = 1 - (t - edge / 2) / (2 * (double)shape->settling - edge), square = left * left;
    return TAIL * square / (square + bend_for(shape->band) * (1 - square));
}

/* A pulse whose area is the table's. */
static double glitch_at(const dck_analog_shape *shape, double t) {
    double width = (double)shape->glitch_width, x = t / width;
    return x > 0 && x < 1 ? shape->glitch * MV_PS_PER_PV_S / width * 30 * x * x * (1 - x) * (1 - x)
                          : 0;
}

/* How far the step leaves the output from its new level, while it moves. */
static double error_at(const dck_analog_shape *shape, const step *s, dck_time time) {
    double t = time < s->time ? -(double)(s->time - time) : (double)(time - s->time);
    double error = (s->from - s->to) * to_go(shape, (double)s->edge, t);
    if (dck_analog_glitches(shape, s->from, s->to))
        error += s->to > s->from ? glitch_at(shape, t) : -glitch_at(shape, t);
    return error;
}

/* ---- The waveform ---- */

void dck_analog_start(dck_analog *wave, const dck_analog_shape *shape, double level) {
    *wave = (dck_analog){.shape = *shape, .level = level};
}

void dck_analog_init(dck_analog *wave, const dck_device *device, const dck_pin *pin, double level) {
    dck_analog_shape shape = dck_analog_shape_of(device, pin);
    dck_analog_start(wave, &shape, level);
}

void dck_analog_step(dck_analog *wave, dck_time time, double level) {
    if (level == wave->level)
        return;
    time = later(earlier(time, DCK_LAST_TIME), wave->steps[wave->newest].time);
    wave->newest = (wave->newest + 1) % DCK_ANALOG_STEPS;
    wave->count = dck_min(wave->count + 1, DCK_ANALOG_STEPS);
    wave->steps[wave->newest].time = time;
    wave->steps[wave->newest].from = wave->level;
    wave->steps[wave->newest].to = wave->level = level;
}

/* Nothing that is older than such a step moves any more either. */
static bool is_history(const dck_analog *wave, const step *s, dck_time time) {
    return s->time + 2 * wave->shape.settling + dck_analog_lead(wave) < time;
}

double dck_analog_at(const dck_analog *wave, dck_time time) {
    double level = wave->level, error = 0;
    bool begun = false; /* a newer step has; a slow edge may start before an older, faster one */
    for (uint32_t age = 0; age < wave->count; age++) {
        step s = step_at(wave, age);
        if (is_history(wave, &s, time))
            break;
        bool waits = time < s.time && s.time - time >= s.edge;
        if (waits && !begun)
            level = s.from;
        else if (waits)
            error += s.from - s.to;
        else if (time < s.end)
            error += error_at(&wave->shape, &s, time);
        begun |= !waits;
    }
    return level + error;
}

dck_time dck_analog_lead(const dck_analog *wave) {
    return later(wave->shape.rise, wave->shape.fall);
}

dck_time dck_analog_end(const dck_analog *wave) {
    dck_time end = 0;
    for (uint32_t age = 0; age < wave->count; age++)
        end = later(end, step_at(wave, age).end);
    return end;
}

dck_time dck_analog_next(const dck_analog *wave, dck_time time, dck_time interval) {
    dck_time start = DCK_NEVER, end = 0;
    for (uint32_t age = 0; age < wave->count; age++) {
        step s = step_at(wave, age);
        if (is_history(wave, &s, time))
            break;
        if (time < s.start)
            start = earlier(start, s.start);
        else
            end = later(end, s.end);
    }
    if (end <= time)
        return start;
    return interval ? time + earlier(end - time, interval - time % interval) : end;
}
