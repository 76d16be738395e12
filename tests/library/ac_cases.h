/* The cases that ac_rows.c tries on the bench, and the waveforms that several families share.
 * Their figures come from the datasheets, and never from the library's tables, which they check. */
#ifndef TESTS_AC_CASES_H
#define TESTS_AC_CASES_H

#include "waveform.h"

/* One run of a case. */
typedef struct ac_trial {
    waveform *wave;
    dck_ac_kind kind;
    const char *pin, *edge; /* one of the case's `pins`, and one of its `edges` */
    uint32_t column;
    int64_t figure;  /* the time that the row limits, in picoseconds ... */
    int64_t periods; /* ... which so many periods share, if it limits a frequency */
    int64_t offset;  /* from the edge to the pin's change: the figure, negated for a setup time */
} ac_trial;

/* Draws a waveform that has the trial's figure and is otherwise legal. If it marks changes, each
 * must count once against the row, and is one that the output hook must give. */
typedef void ac_shape(const ac_trial *t);

typedef struct ac_case {
    const char *row;
    dck_ac_kind kind;
    const char *pins, *edges; /* separated by spaces; each pair is tried */
    ac_shape *draw;
    /* By the datasheet's columns, in nanoseconds or megahertz. 0 is no figure, except as a setup or
     * hold time's `min`. `model` is an output's delay: the typical one, else the maximum. */
    double min[DCK_MAX_GRADES], max[DCK_MAX_GRADES], model[DCK_MAX_GRADES];
    const char *start, *settings; /* first levels and settings, beyond the family's */
    /* The other rows that are broken at the limit, and just past it. */
    const char *at[DCK_MAX_GRADES], *past[DCK_MAX_GRADES];
    bool steady; /* a change within the strobe's pulse breaks it too, with a negative figure */
    bool exempt; /* the row does not apply here, so to pass its limit is no finding */
} ac_case;

typedef struct ac_part {
    const char *type, *settings;
    uint32_t column;
} ac_part;

/* Each list ends with {0}. The even entries of a colour table are black, and the odd ones white. */
typedef struct ac_family {
    const ac_part *parts;
    const ac_case *cases;
    const char *numbers;   /* of all the datasheet's rows */
    const char *start;     /* first levels */
    const char *registers; /* "name=value", stored before the waveform begins */
} ac_family;

extern const ac_family ac_am8151a, ac_am8152, ac_am8159, ac_am81c458, ac_ne5150, ac_ne5151;

/* clang-format off */
#define ROW(no, kind_, pins_, edges_, draw_, ...) \
    {.row = #no, .kind = DCK_AC_##kind_, .pins = pins_, .edges = edges_, .draw = draw_, __VA_ARGS__}
#define ALL(figure) {figure, figure, figure, figure}
/* clang-format on */

/* ---- ac_shapes.c ---- */

/* The trial's edge is a clock, with that period, high time or low time. */
ac_shape ac_period, ac_high, ac_low;
/* The pin rises near one of that clock's rising edges, and falls near another. */
ac_shape ac_sampled;
/* The trial's edge is a strobe, with two pulses: of that width, or with the pin's change near their
 * starts or their ends. */
ac_shape ac_pulses, ac_at_start, ac_at_end;

/* In what follows, `clk` rises at each multiple of AC_CLOCK, and never near a strobe's edge. */
#define AC_CLOCK NS(100)

/* Two reads, whose data is driven, valid or released at that time, as the row's kind says. */
void ac_reads(const ac_trial *t, uint32_t data);
/* A long read, in which `input` changes half a clock before one rises, and the data follows it at
 * that time after `latency`. Then both change back. */
void ac_read_follows(const ac_trial *t, const char *strobe, const char *input, int64_t latency,
                     uint32_t before, uint32_t after);

/* An analog output steps from black to white, and back. */
typedef struct ac_step {
    int64_t up, down; /* the clock's edges that cause it */
    double black, white, green_lift;
} ac_step;

/* Draws the trial's pin that much after those edges. For a skew it draws all three guns `delay`
 * after them, with the trial's pin late. */
void ac_steps(const ac_trial *t, ac_step step, int64_t delay);

#endif
