/* The bench's state, and what its files call in each other. */
#ifndef DOTCLOCK_PARTS_H
#define DOTCLOCK_PARTS_H

#include "../core/table.h"
#include "monitor.h"
#include "queue.h"

enum { EXPECTED = 64, LONGEST_PIPELINE = 64, CLOCKS_KEPT = 4, MAX_GUN_PINS = 3, CONDITIONS = 32 };

/* ---- A row, and what its checker remembers. A time that has not come yet is DCK_NEVER. ---- */

typedef struct row_state {
    const dck_ac_row *row;
    dck_check *check;
    uint64_t pins, edges;
    slope pin_slope, edge_slope;
    int64_t min, max;             /* in the device's grade */
    dck_time figure;              /* what the model goes by */
    int64_t shortest;             /* of a period or a frequency: the limit, in femtoseconds */
    int64_t ample_from, ample_to; /* the widths or periods that are legal beyond doubt */
    bool judged;                  /* the capture holds what the row needs */
    struct row_state *partner;    /* a setup time's hold time, and the other way round */

    dck_time changed; /* the last change of `pins` */
    uint64_t close;   /* changes in the sample next to the edge's */
    dck_time edge;    /* the last edge; of a hold time, one that waits for a change */
    dck_time run;     /* since when the periods have been too short on average ... */
    uint64_t count;   /* ... and how many those are; of a skew, the number of its clock */
} row_state;

/* Rows by what an edge means to them, so that it visits only those that have work to do. */
typedef struct row_sets {
    uint64_t of_slope[2]; /* their own edge is a fall; a rise */
    uint64_t setups, holds, widths, periods, of_outputs;
    uint64_t steady;                      /* setups that last for a pulse */
    uint64_t judged, needing[CONDITIONS]; /* by the bits of their `when` */
    uint32_t needed;                      /* the conditions that any row needs */

    uint64_t applying; /* under the present conditions */
    uint64_t fresh;    /* no edge has sampled their pins' last change */
    uint64_t running;  /* periods that have been too short on average */
} row_sets;

/* ---- A captured output, beside the model's ---- */

/* A level that the model has taken. */
typedef struct expected {
    dck_level level, instead; /* and what the capture had when it was due */
    dck_time time;
    uint64_t clock; /* the number of the edge that caused it */
    uint32_t conditions;
    bool known, seen, answered;
    bool neared; /* an analog output has come close to it */
} expected;

typedef struct arrival {
    uint64_t clock;
    dck_time cause, time;
} arrival;

/* For an output that is always driven. */
typedef struct follower {
    expected ring[EXPECTED];
    uint32_t first, next, end; /* counts into the ring; `next` has not arrived in the capture */
    bool in_step;              /* the one before `next` has, so `next` can be timed */
    bool explained;            /* the captured level is one of the model's */
    dck_time began, crossed;   /* when the capture set out for `next`, and passed its mark */
    dck_level wanted;          /* the model's level when the capture last changed */
    dck_time patience;         /* how long a level may take to appear */
    double tolerance, nearly;  /* of an analog level that has settled, and one that has not */
    dck_time settling, excess; /* how long that takes; and has been spent beyond every level */
    arrival arrivals[2];       /* the last fall and rise */
} follower;

/* For a three-state output. */
typedef struct reader {
    dck_time enabled, since; /* when the model began to drive, and took its present value */
    row_state *valid;        /* the row that gives that value the most time ... */
    dck_time cause;          /* ... and its edge */
    bool timed, explained;   /* the capture has every row's edge; one of them caused this value */
    row_state *waiting;      /* the row that the next captured change is held against ... */
    dck_time waiting_since, drove; /* ... its edge; and when the capture last left z */
} reader;

typedef struct comparison {
    uint32_t source; /* the signal that holds it: its own, or the bus that it shares */
    dck_level level;
    dck_time changed;
    follower follower;
    reader reader;
} comparison;

/* ---- A signal: a pin, or a node ---- */

typedef struct signal_state {
    const dck_pin *pin;
    dck_check *check;
    void *member;        /* in the device's state, or NULL */
    uint32_t size, mask; /* of that member, and of the pin */
    uint32_t given;
    bool active_low;
    dck_level level, next;               /* as set; `next` waits for its instant to end */
    dck_time edges[2];                   /* the last fall and rise */
    uint64_t as_pins, as_edge, timed_by; /* rows, by their numbers' bits */

    dck_level model;        /* of an output or a node */
    uint64_t polled;        /* what a digital one's member held for that level */
    uint64_t shows;         /* the outputs that the capture holds in this signal */
    comparison *comparison; /* NULL unless the capture holds this output */
} signal_state;

/* The clock that the bench makes when the capture has none. */
typedef struct supply {
    dck_clock halves;    /* an odd tick is a rise */
    uint64_t tick, most; /* the next, and the last before the pacing edge that is awaited */
    bool paced;          /* since the last rise */
    dck_time last_pace;
    double interval; /* between pacing edges, on average */
} supply;

typedef struct gun {
    const double *level;
    uint32_t bits; /* of 0xRRGGBB */
    dck_levels levels;
    dck_monitor monitor;
    double lift;
} gun;

struct dck_bench {
    dck_device *device;
    const dck_timing *timing;
    dck_bench_config config;
    dck_bench_counts counts;
    dck_time first, now;
    bool open, begun; /* changes wait in `next`; the first instant is over */
    uint32_t conditions;
    const char *caution;

    signal_state signals[DCK_MAX_PINS];
    uint32_t signal_count, pin_count, clk;
    uint64_t inputs, outputs, nodes, held, strobes, clocks, video, pacing; /* sets of signals */
    uint64_t analog, pending, undefined, unknown;
    uint64_t watched; /* the outputs and nodes whose changes matter */
    uint64_t known;   /* those of them whose level was known at the last poll */
    uint64_t timed;   /* the inputs that have a setup time */
    uint64_t early;   /* the inputs that go before an edge in the same sample */
    uint64_t sampled; /* the undefined inputs that the present edge has counted */

    row_state rows[DCK_MAX_AC_ROWS];
    row_sets sets;
    uint32_t row_count, rule_count;
    dck_check checks[DCK_MAX_AC_ROWS + DCK_MAX_RULES + DCK_MAX_PINS];
    uint64_t rules_seen[DCK_MAX_RULES];

    dck_time clock_times[CLOCKS_KEPT]; /* by the count of clocks */
    dck_time first_delay;              /* of the first output from which the chip learned a phase */
    bool delay_guessed;
    supply supply;
    queue delayed;

    const signal_state *blank, *sync, *hsync, *vsync; /* each may be NULL */
    uint64_t framing;                                 /* those four */
    dck_dot entering;                                 /* what they make of the next dot */
    dck_dot pipeline[LONGEST_PIPELINE];
    uint64_t vague_until; /* the clock up to which an x may still be in that pipeline */
    bool untold;          /* the class keeps no account of what it knows, and was not told all */
    bool dot_known;
    gun guns[MAX_GUN_PINS];
    uint32_t gun_count;
    monitor monitor;
};

static inline bool applies(const row_state *r, uint32_t conditions) {
    return r->judged && (r->row->when & conditions) == r->row->when;
}

static inline void set_conditions(dck_bench *b, uint32_t conditions) {
    b->conditions = conditions;
    b->sets.applying = b->sets.judged;
    for (uint64_t unmet = b->sets.needed & ~conditions; unmet;)
        b->sets.applying &= ~b->sets.needing[take_signal(&unmet)];
}

/* After each of the chip's callbacks. */
static inline void update_conditions(dck_bench *b) {
    uint32_t conditions = b->timing->conditions ? b->timing->conditions(b->device) : 0;
    if (conditions != b->conditions)
        set_conditions(b, conditions);
}

static inline bool is_defined(const dck_level *level) {
    return !(level->x | level->z);
}

static inline bool is_known(const dck_bench *b, const signal_state *s) {
    return b->known & SIGNAL(s - b->signals);
}

static inline int64_t time_since(dck_time then, dck_time now) {
    return (int64_t)(now - then);
}

/* Without a branch, which a busy picture would make unpredictable. */
static inline double distance(double a, double b) {
    return __builtin_fabs(a - b);
}

static inline dck_time clock_time(const dck_bench *b, uint32_t ago) {
    return b->clock_times[(b->counts.clocks - ago) % CLOCKS_KEPT];
}

static inline dck_time clock_period(const dck_bench *b) {
    return b->counts.clocks > 1 ? clock_time(b, 0) - clock_time(b, 1) : 0;
}

#pragma GCC visibility push(hidden)

/* checks.c: counting findings. A figure is held against a limit at the capture's resolution. */
void dck_check_count(dck_bench *b, dck_check *check, dck_time time);
void dck_check_break(dck_bench *b, row_state *r, double figure, double limit);
bool dck_check_least(dck_bench *b, row_state *r, int64_t figure, int64_t limit);
void dck_check_most(dck_bench *b, row_state *r, int64_t figure, int64_t limit);
void dck_check_differ(dck_bench *b, signal_state *s, dck_time time, const dck_level *captured,
                      const dck_level *model);
void dck_check_rules(dck_bench *b);

/* inputs.c: limits on what drives the chip. `slack` is how much later the edge may really be. */
void dck_inputs_change(dck_bench *b, signal_state *s, slope direction);
void dck_inputs_edge(dck_bench *b, signal_state *s, slope direction, dck_time slack);
void dck_inputs_begin(dck_bench *b);

/* outputs.c: after each of the chip's callbacks, and as time passes. */
void dck_outputs_poll(dck_bench *b);
void dck_outputs_release(dck_bench *b, dck_time until);

/* compare.c and reads.c: the model, or the capture, has a new level. */
void dck_compare_model(dck_bench *b, signal_state *s);
void dck_compare_capture(dck_bench *b, signal_state *s, dck_level level);
void dck_compare_finish(dck_bench *b, signal_state *s);
void dck_reads_model(dck_bench *b, signal_state *s, const dck_level *old, bool was_known);
void dck_reads_capture(dck_bench *b, signal_state *s, dck_level level);

/* supply.c: dck_supply_pace returns how many rises are still owed before that edge. */
void dck_supply_begin(dck_bench *b);
dck_time dck_supply_next(const supply *s);
uint32_t dck_supply_pace(dck_bench *b);

/* video.c: dck_video_frame follows a change of `framing`. dck_video_edge is one rising edge, with
 * the chip's callback. */
void dck_video_begin(dck_bench *b);
void dck_video_frame(dck_bench *b);
void dck_video_edge(dck_bench *b);

#pragma GCC visibility pop
#endif
