/* The bench: one chip on a time axis. Timed edges go in. Out come the chip's outputs with their
 * delays, the processor's accesses, pictures, and the limits that were broken.
 *
 *     dck_device *dac = dck_machine_add(machine, &dck_am81c458_class, "dac", &error);
 *     dck_machine_start(machine, &error);
 *     dck_bench *bench = dck_bench_new(dac, NULL, &error);
 *     uint32_t ce = (uint32_t)dck_timed_pin_number(dac->cls, "ce_n");
 *     dck_bench_set(bench, 0, ce, dck_level_of(1));
 *     dck_bench_set(bench, 100000, ce, dck_level_of(0));
 *     dck_bench_set(bench, 160000, ce, dck_level_of(1));  // 60 ns is too short
 *     dck_bench_finish(bench, 200000);
 *     for (uint32_t n = 0; dck_bench_check(bench, n); n++)
 *         if (dck_bench_check(bench, n)->count) ...
 *
 * Pins are numbered as dck_timed_pin does it. The levels at the first time given are where the pins
 * start, and are not edges. Among changes at one time, a clock's edge and a strobe's end see the
 * other pins' old levels, and a strobe's start sees their new ones.
 *
 * The chip may be in mid-run, so a new bench takes all its registers to be unknown. Those that you
 * then set or write, and those that the edges write, become known. Only outputs that follow from
 * known state are compared with a capture's. */
#ifndef DOTCLOCK_BENCH_H
#define DOTCLOCK_BENCH_H

#include "screen.h"
#include "timing.h"

DCK_BEGIN_DECLS

/* A pin's level. A bit that is x or z is 0 in `bits`. */
typedef struct dck_level {
    uint32_t bits, x, z;
    double analog; /* in place of `bits`, for an analog pin */
} dck_level;

static inline dck_level dck_level_of(uint32_t bits) {
    dck_level level = {bits, 0, 0, 0};
    return level;
}

static inline bool dck_same_level(const dck_level *a, const dck_level *b) {
    return a->bits == b->bits && a->x == b->x && a->z == b->z && a->analog == b->analog;
}

/* The level that a pin's member holds. */
static inline dck_level dck_pin_level(const dck_device *device, const dck_pin *pin) {
    double value = dck_pin_get(device, pin);
    dck_level level = DCK_ZERO;
    if (pin->kind == DCK_PIN_ANALOG)
        level.analog = value;
    else if (value < 0)
        level.z = dck_pin_mask(pin);
    else
        level.bits = (uint32_t)value;
    return level;
}

/* ---- What comes out ---- */

typedef enum dck_check_kind {
    DCK_CHECK_ROW,        /* a row of the AC table */
    DCK_CHECK_RULE,       /* one of the class's rules */
    DCK_CHECK_DIFFERENCE, /* a captured output is not what the model gives */
    DCK_CHECK_UNDEFINED   /* an input was x or z when the chip sampled it */
} dck_check_kind;

/* One thing that the bench watches for. It is a finding once `count` is above 0. */
typedef struct dck_check {
    dck_check_kind kind;
    const dck_ac_row *row; /* the one of these three that fits the kind */
    const dck_rule *rule;
    const dck_pin *pin;
    uint64_t count;
    dck_time first;
    /* For a row: the worst figure and the limit that it broke, in picoseconds or hertz. For a
     * difference: the first captured value, and the model's. */
    double figure, limit;
    uint64_t measured; /* how often the row was measured, or the output compared */
    uint64_t doubtful; /* how often the resolution left it open */
    /* The same as `first`, `figure` and `limit`, for the latest time alone. */
    dck_time latest;
    double latest_figure, latest_limit;
} dck_check;

/* What the monitor has made of the outputs. A figure that it could not measure is 0. */
typedef struct dck_picture {
    dck_frame frame; /* lasts until the next picture */
    bool whole;      /* the capture holds both its top and its bottom */
    bool cropped;    /* it was larger than DCK_MAX_WIDTH, DCK_MAX_HEIGHT or DCK_MAX_PICTURE */
    bool synced;     /* its lines were placed by sync, and not by blanking */
    uint32_t h_total, v_total;
    double dot_hz, line_hz, frame_hz;
    uint64_t unknown; /* how many of its dots came from state that was unknown, and taken as 0 */
    dck_time time;    /* of its first dot */
} dck_picture;

#define DCK_MAX_PICTURE (UINT32_C(2048) * 2048) /* dots */
#define DCK_FASTEST_CLOCK UINT32_C(2000000000)  /* hertz, for one that is supplied */

/* Each is optional, and is called in the order of time. None may call the bench's functions, except
 * those that take a const bench. */
typedef struct dck_bench_hooks {
    void (*input)(void *user, dck_time time, uint32_t pin, dck_level level);
    void (*output)(void *user, dck_time time, uint32_t pin, dck_level level);
    void (*access)(void *user, const dck_bus_cycle *cycle);
    void (*picture)(void *user, const dck_picture *picture); /* whole ones only */
    void (*finding)(void *user, dck_time time, uint32_t check);
    void *user;
} dck_bench_hooks;

/* All zero is a bench with exact times. */
typedef struct dck_bench_config {
    dck_time resolution; /* how uncertain an edge's time is: a finding must be certain despite it */
    uint32_t clock_hz;   /* if not 0, the bench supplies `clk` itself */
    /* The bits of each pin that will be set, or NULL for all the inputs and no output. An input
     * that is never set is 0, or 1 if its name ends in _n. An output that is set is compared with
     * the model's. If a bus `d` is given and `d_out` is not, `d` also holds the data read. */
    const uint32_t *given;
    dck_bench_hooks hooks;
    /* The model is the chip, as in a simulator. It starts from power-up with its registers known,
     * and nothing is compared with it. A strobe or a clock that goes to x or z is a finding. */
    bool is_chip;
    dck_time check_from; /* there are no findings before this time */
} dck_bench_config;

/* ---- Running ---- */

/* Takes over a device whose machine has been started, and must not be run any more. `config` may be
 * NULL. Returns NULL for a class without pins, or if memory runs out. */
dck_bench *dck_bench_new(dck_device *device, const dck_bench_config *config, dck_error *error);
/* Accepts NULL. The device stays. */
void dck_bench_free(dck_bench *bench);

/* Sets a pin from that time on. A time before the latest counts as the latest. The chip acts on it
 * when a later time is given, or at dck_bench_run. */
void dck_bench_set(dck_bench *bench, dck_time time, uint32_t pin, dck_level level);
/* Moves to that time as dck_bench_set does, but sets nothing. More changes may come at that time.
 */
void dck_bench_advance(dck_bench *bench, dck_time time);
/* Does everything that is due up to and at that time. */
void dck_bench_run(dck_bench *bench, dck_time time);
/* When an output will next change if no input does, or DCK_NEVER. */
dck_time dck_bench_next(const dck_bench *bench);
/* The same as dck_bench_run, and the capture ends there: the last picture comes out. */
void dck_bench_finish(dck_bench *bench, dck_time time);

/* ---- Results, at any time ---- */

/* The nth check, or NULL past the last. */
const dck_check *dck_bench_check(const dck_bench *bench, uint32_t n);
/* Describes a finding in one line that ends with its source. `origin` is added to its time. */
void dck_bench_describe(const dck_bench *bench, const dck_check *check, int64_t origin, char *text,
                        size_t size);
/* The same for its latest time alone, as the hook `finding` may want it. */
void dck_bench_describe_latest(const dck_bench *bench, const dck_check *check, char *text,
                               size_t size);
/* Whether a finding is a breach of the datasheet, and not just against its advice. */
bool dck_bench_is_breach(const dck_bench *bench, const dck_check *check);
/* Picoseconds in the unit that suits them, exactly: "74.999 ns", "1.25 ms". */
void dck_format_time(int64_t time, char *text, size_t size);
/* The last whole picture, or else the largest part of one that has ended, or NULL. */
const dck_picture *dck_bench_picture(const dck_bench *bench);

typedef struct dck_bench_counts {
    uint64_t clocks, dots, reads, writes, pictures; /* blanked dots count too */
    /* Changes so close to the strobe, or the clock, that takes them that the resolution leaves
     * their order open. Once there is one, what depends on that order is `doubtful`, and no
     * finding. */
    uint64_t unclear_at_strobes, unclear_at_clocks;
} dck_bench_counts;

dck_bench_counts dck_bench_count(const dck_bench *bench);
/* A sentence on what the chip had to guess, or NULL. */
const char *dck_bench_caution(const dck_bench *bench);

/* ---- For a dck_timing's callbacks ---- */

dck_time dck_bench_time(const dck_bench *bench);
/* The bits of that pin which the capture holds. A clock that is supplied has none. */
uint32_t dck_bench_given(const dck_bench *bench, const char *pin);
/* False if the edges' times are uncertain, or the clock is supplied. */
bool dck_bench_exact(const dck_bench *bench);
/* Whether a strobe's pulse from `start` until now is a cycle. One that was under way when the
 * capture began is only if enough of it is left: a two-state simulator starts every strobe low. */
bool dck_bench_is_cycle(const dck_bench *bench, dck_time start);
/* A processor's cycle that began at `start` ends now. */
void dck_bench_access(dck_bench *bench, dck_command command, uint32_t offset, uint32_t size,
                      uint32_t data, dck_time start);
/* What the user must know to trust the results, or NULL. It replaces the last, and is not copied.
 */
void dck_bench_set_caution(dck_bench *bench, const char *text);
/* Says which outputs are known from now on, by their numbers' bits. All are at first. Those that
 * carry the picture also need their dot to be known. */
void dck_bench_know(dck_bench *bench, uint64_t pins, bool known);

DCK_END_DECLS
#endif
