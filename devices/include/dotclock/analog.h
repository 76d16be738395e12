/* The waveform of a DAC's output: steps between levels, with the rise, fall, settling and glitch
 * that the class's AC table (timing.h) gives. docs/analog.md says what is assumed.
 *
 *     dck_analog wave;
 *     dck_analog_init(&wave, device, pin, 54);
 *     dck_analog_step(&wave, clock_edge + wave.shape.delay, 714);
 *     for (dck_time t = 0; (t = dck_analog_next(&wave, t, 250)) != DCK_NEVER;)
 *         plot(t, dck_analog_at(&wave, t));
 *
 * Steps may overlap, and then add up. An output begins to move before a step's time, so the level
 * at time t is final only once every step up to t + dck_analog_lead() has been given. */
#ifndef DOTCLOCK_ANALOG_H
#define DOTCLOCK_ANALOG_H

#include "timing.h"

DCK_BEGIN_DECLS

/* A step's figures. Mid-step is its 50% point. With no `rise`, a step takes no time. */
typedef struct dck_analog_shape {
    dck_time delay;         /* from the clock's edge to mid-step */
    dck_time rise, fall;    /* between 10% and 90% */
    dck_time settling;      /* from mid-step until the level stays within `band` */
    dck_time settling_lead; /* the table's figure counts from this long before mid-step */
    double band;            /* as a fraction of the step */
    double glitch;          /* its area in pV s, for a pin in millivolts; 0 for none */
    dck_time glitch_width;  /* from mid-step */
    bool rise_assumed;      /* the table has none, so it follows from the settling time */
    bool settling_assumed;  /* the other way round */
    double black, white;    /* the ends of the DAC's scale */
} dck_analog_shape;

dck_analog_shape dck_analog_shape_of(const dck_device *device, const dck_pin *pin);

/* Whether a step between these levels shows the glitch: one of less than half the scale, which
 * crosses its middle. */
bool dck_analog_glitches(const dck_analog_shape *shape, double from, double to);

/* A waveform remembers this many steps. Any before them count as long finished. */
enum { DCK_ANALOG_STEPS = 32 };

/* It holds no pointer, and needs no freeing. Only `shape` is for you to read. */
typedef struct dck_analog {
    dck_analog_shape shape;
    double level; /* after the latest step */
    uint32_t newest, count;
    struct {
        dck_time time;
        double from, to;
    } steps[DCK_ANALOG_STEPS];
} dck_analog;

/* Starts a waveform that has always been at `level`. */
void dck_analog_init(dck_analog *wave, const dck_device *device, const dck_pin *pin, double level);
/* The same from figures that you have kept, or changed. */
void dck_analog_start(dck_analog *wave, const dck_analog_shape *shape, double level);

/* Adds a step to `level`. `time` is its mid-step, so it includes the delay; one before the latest
 * step's counts as that. A step to the level that the output has already is ignored. */
void dck_analog_step(dck_analog *wave, dck_time time, double level);

/* The level at any time. Where nothing moves, it is exactly the level that was given. */
double dck_analog_at(const dck_analog *wave, dck_time time);

/* The longest that the output moves before a step's time. */
dck_time dck_analog_lead(const dck_analog *wave);
/* The time from which the output is still, if no other step comes. 0 if there has been none. */
dck_time dck_analog_end(const dck_analog *wave);
/* The next time after `time` that is worth a sample, or DCK_NEVER: where a movement starts, each
 * multiple of `interval` during it, and where it ends. A step that takes no time has one sample. */
dck_time dck_analog_next(const dck_analog *wave, dck_time time, dck_time interval);

DCK_END_DECLS
#endif
