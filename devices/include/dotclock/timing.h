/* A chip's AC table, as data, and what else the bench (bench.h) and a trace (trace.h) must know to
 * put its pins on a time axis. A class points to one dck_timing:
 *
 *     static const dck_ac_row rows[] = {
 *         DCK_WIDTH(4, "CE low time", DCK_LOW("ce_n"), DCK_MIN(100000, 85000)),
 *         DCK_SETUP(16, "pixel setup time", "pixa|pixb", DCK_RISE("ld"), DCK_MIN(4000, 3000)),
 *         {0},
 *     };
 *     static const dck_timing timing = {.chip = "Mine", .rows = rows, .grades = "80|110", ...};
 *
 * A class that has pins but no dck_timing still runs on the bench, with a tick for each clock. */
#ifndef DOTCLOCK_TIMING_H
#define DOTCLOCK_TIMING_H

#include "device.h"

DCK_BEGIN_DECLS

typedef struct dck_bench dck_bench;
typedef struct dck_trace dck_trace;

enum { DCK_MAX_GRADES = 4, DCK_MAX_AC_ROWS = 64, DCK_MAX_PINS = 64 };

/* ---- The table ---- */

typedef enum dck_ac_kind {
    /* Limits on what drives the chip. */
    DCK_AC_SETUP,     /* from the last change of `pins` to the edge */
    DCK_AC_HOLD,      /* from the edge to the next change of `pins` */
    DCK_AC_WIDTH,     /* from the edge to the opposite one */
    DCK_AC_PERIOD,    /* from the edge to the next like it */
    DCK_AC_FREQUENCY, /* the same, with figures in hertz */
    /* These time the outputs, and are checked where a capture holds them. */
    DCK_AC_DELAY,   /* from the edge until `pins` have their new value */
    DCK_AC_ENABLE,  /* from the edge until a three-state output is driven */
    DCK_AC_DISABLE, /* from the edge until it floats */
    DCK_AC_LAG,     /* from an output's edge until `pins`, outputs too, follow it */
    DCK_AC_SKEW,    /* among the changes of `pins` that one clock causes */
    /* A logic capture cannot show these. The first four shape an analog output's steps. */
    DCK_AC_RISE,     /* from 10% to 90% of a step */
    DCK_AC_FALL,     /* the same downwards, if it differs */
    DCK_AC_SETTLING, /* until the level is within about an LSB; analog.h says from when */
    DCK_AC_GLITCH,   /* in pV s */
    DCK_AC_OTHER     /* only listed; `note` gives its figures */
} dck_ac_kind;

/* `pins` and `edge` are lists of pins' names, separated by |. Besides the class's pins they may
 * name `clk`, and the timing's `outputs` and `nodes`. In an edge, "a/b" is the first of those two
 * that the capture holds. */
typedef struct dck_ac_row {
    const char *number; /* in the datasheet's table, or the row's symbol if it has none */
    const char *text;   /* a noun, such as "write data setup time" */
    dck_ac_kind kind;
    const char *pins, *edge;
    /* In picoseconds, for each grade. 0 is no figure, except as a setup or hold time's `min`. */
    int32_t min[DCK_MAX_GRADES], typ[DCK_MAX_GRADES], max[DCK_MAX_GRADES];
    uint32_t when;    /* the row applies only while the timing's `conditions` has these bits */
    bool steady;      /* of a setup to a strobe's start: the pins must then hold until its end */
    bool plus_dot;    /* of a lag: one period of the clock is added to its figures */
    bool tenth;       /* of an analog output's delay: it is to 10% of the step, and not to 50% */
    const char *note; /* what is assumed, or when the row applies; may be NULL */
} dck_ac_row;

/* One direction of change, for `edge` or `pins`. A plain list stands for any change. */
#define DCK_RISE(pins) "+" pins
#define DCK_FALL(pins) "-" pins
/* For a width: the level that it lasts. */
#define DCK_HIGH(pins) DCK_RISE(pins)
#define DCK_LOW(pins) DCK_FALL(pins)

/* clang-format off */
#define DCK_MIN(...) .min = {__VA_ARGS__}
#define DCK_TYP(...) .typ = {__VA_ARGS__}
#define DCK_MAX(...) .max = {__VA_ARGS__}
#define DCK_AC_ROW(kind_, no, text_, pins_, edge_, ...) \
    {.number = #no, .text = text_, .kind = DCK_AC_##kind_, .pins = pins_, .edge = edge_, __VA_ARGS__}
#define DCK_SETUP(no, text, pins, edge, ...) DCK_AC_ROW(SETUP, no, text, pins, edge, __VA_ARGS__)
#define DCK_HOLD(no, text, pins, edge, ...) DCK_AC_ROW(HOLD, no, text, pins, edge, __VA_ARGS__)
#define DCK_WIDTH(no, text, level, ...) DCK_AC_ROW(WIDTH, no, text, NULL, level, __VA_ARGS__)
#define DCK_PERIOD(no, text, edge, ...) DCK_AC_ROW(PERIOD, no, text, NULL, edge, __VA_ARGS__)
#define DCK_RATE(no, text, edge, ...) DCK_AC_ROW(FREQUENCY, no, text, NULL, edge, __VA_ARGS__)
#define DCK_DELAY(no, text, pins, edge, ...) DCK_AC_ROW(DELAY, no, text, pins, edge, __VA_ARGS__)
#define DCK_ENABLE(no, text, pins, edge, ...) DCK_AC_ROW(ENABLE, no, text, pins, edge, __VA_ARGS__)
#define DCK_DISABLE(no, text, pins, edge, ...) \
    DCK_AC_ROW(DISABLE, no, text, pins, edge, __VA_ARGS__)
#define DCK_LAG(no, text, pins, edge, ...) DCK_AC_ROW(LAG, no, text, pins, edge, __VA_ARGS__)
#define DCK_SKEW(no, text, pins, ...) DCK_AC_ROW(SKEW, no, text, pins, NULL, __VA_ARGS__)
/* `kind` is RISE, FALL, SETTLING, GLITCH or OTHER. */
#define DCK_UNSEEN(kind, no, text, pins, ...) DCK_AC_ROW(kind, no, text, pins, NULL, __VA_ARGS__)
/* clang-format on */

/* ---- The chip's side of the bench and of a trace ---- */

/* One of a processor's cycles, as an access to the class's first port. */
typedef struct dck_bus_cycle {
    dck_command command;
    uint32_t offset, size; /* the size is in bytes */
    uint32_t data;         /* written, or what the model answers */
    dck_time start, end;
} dck_bus_cycle;

/* What one clock edge has put into the chip's pipeline. */
typedef struct dck_dot {
    bool blank, hsync, vsync; /* a composite sync is `hsync` */
    bool absent;              /* there is no dot yet, as before the first load */
    bool unknown;             /* its level depends on state that the model has not been told */
    bool out; /* these were read off the chip's outputs, so they have passed the pipeline already */
} dck_dot;

/* Only `chip` and `rows` are required. */
typedef struct dck_timing {
    const char *chip; /* as findings cite it */
    const dck_ac_row *rows;
    const char *grades; /* the names of the table's columns, separated by | */
    uint32_t (*grade)(const dck_device *device);
    uint32_t (*conditions)(const dck_device *device); /* for the rows' `when` */

    const char *tag;        /* what the chip is called when it is alone; "dac" by default */
    const char *aliases;    /* other names on the package: "strobe=clk|vid1=vid[0]" */
    const char *msb_first;  /* the buses whose pin number 0, on the package, is the highest bit */
    const char *strobes;    /* the inputs that are low during a processor's cycle */
    const char *paced_by;   /* the pins whose changes give a supplied clock its phase */
    const dck_pin *outputs; /* on the package, but left out of the class's pins */
    const dck_pin *nodes;   /* registers inside the chip that rows refer to, as outputs */

    /* For the bench. `begin` comes once, when the pins have their first levels. `clock` is a rising
     * edge, in place of the class's `tick`; the dot comes filled in from the pins named blank,
     * sync, hsync and vsync. `sense` follows every change of another input. `seen` follows a rise
     * of a one-bit output in the capture, which the nth last clock edge has caused. Any n above 1
     * is a guess: a later edge might have. */
    void (*begin)(dck_device *device, dck_bench *bench);
    void (*clock)(dck_device *device, dck_bench *bench, dck_dot *dot);
    void (*sense)(dck_device *device, dck_bench *bench);
    void (*seen)(dck_device *device, dck_bench *bench, const dck_pin *output, uint32_t edges);
    /* Clock edges from a dot's going in to its coming out. By default, its dck_dac's driver's. */
    uint32_t (*latency)(const dck_device *device);

    /* For a trace: these draw the edges of a dot that the pin engine has just clocked, and of a
     * processor's cycle. By default, a dot is dck_trace_pins of every pin. */
    void (*trace_dot)(dck_device *device, dck_trace *trace);
    void (*trace_cycle)(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle);
    /* The trace ends. A cycle in progress may need more clocks than the pin engine has given. */
    void (*trace_end)(dck_device *device, dck_trace *trace);
} dck_timing;

/* ---- Looking things up ---- */

/* The pins that have a time axis, numbered from 0: the class's own, `clk`, and the timing's
 * `outputs`. NULL past the last. `clk` has no member. */
const dck_pin *dck_timed_pin(const dck_class *cls, uint32_t n);
/* A set of pins has this bit for each. */
#define DCK_PIN(number) (UINT64_C(1) << (number))
/* The number of the pin with that name, or -1. */
int32_t dck_timed_pin_number(const dck_class *cls, const char *name);

/* The input whose bus a three-state output shares, as `d_out` does that of `d`. NULL if none. */
const dck_pin *dck_pin_bus(const dck_class *cls, const dck_pin *output);

/* NULL if the class can go on a time axis, else what is wrong: the rest of "class NAME ...". */
const char *dck_timing_fault(const dck_class *cls);

/* The column of the table that the device's settings select. */
uint32_t dck_ac_grade(const dck_device *device);
/* The first row of that kind whose `pins` include this one, or NULL. */
const dck_ac_row *dck_ac_find(const dck_class *cls, dck_ac_kind kind, const dck_pin *pin);
/* The figure that the model goes by: the typical one, else the maximum, else the minimum. For a
 * limit on an input, the minimum comes first. 0 for a NULL row. */
dck_time dck_ac_figure(const dck_device *device, const dck_ac_row *row);
/* The same for the first row with that number; and that row's maximum. */
dck_time dck_ac_time(const dck_device *device, const char *number);
dck_time dck_ac_most(const dck_device *device, const char *number);

DCK_END_DECLS
#endif
