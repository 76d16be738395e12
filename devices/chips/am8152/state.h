/* Am8152A/B: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM8152_STATE_H
#define DOTCLOCK_AM8152_STATE_H

#include <dotclock/am8152.h>
#include <dotclock/dac.h>
#include <dotclock/trace.h>

enum { AM8152A, AM8152B };
enum { FLOW_THROUGH, EXTERNAL_TIMES_FIVE, CRYSTAL_TIMES_FIVE };

/* The pins, by their numbers. */
enum {
    DD,
    CLK1DR,
    CLK2DR,
    TB,
    DW,
    FORE,
    CBLANK,
    REV,
    FS,
    BS,
    GRLVL,
    BLANK,
    HSYNC,
    VSYNC,
    SSEL,
    RESET,
    VID,
    VIDOUT_MA,
    VIDOUT_N_MA,
    MCLK1,
    MCLK2,
    HSDLD,
    VSDLD,
    CLK,
    TCLK2
};

/* The rules. */
enum {
    TOO_FAST,
    PLL_FLOOR,
    MCLK1_TOO_FAST,
    MCLK2_TOO_FAST,
    TWENTY_DOTS,
    SHORT_FIRST_CELL,
    CURRENT
};

/* The chip and its pins, just before a clock edge. */
typedef struct vsc_moment {
    dck_am8152 chip;
    dck_am8152_pins pins;
} vsc_moment;

/* What the bench needs beside the chip. */
typedef struct vsc_bench {
    bool has_mclk1, has_mclk2, has_blank; /* of the capture */
    bool knows_mclk1, knows_mclk2;        /* the dividers' phases */
    bool guessed;                         /* ... but perhaps a dot early */
    bool shows;                           /* the next dot is worth showing */
    uint32_t cells, syncs;                /* taken with a known phase */
    uint32_t blanked_for;
    bool was_reset, mclk1_cut, mclk2_cut, wide;
    vsc_moment past[4]; /* by `ticks` */
    uint32_t ticks;
} vsc_bench;

/* The video levels' pixels, and what they were worked out from. */
typedef struct vsc_shades {
    bool known, grlvl;
    dck_corner corner;
    uint32_t headroom, pixels[4];
} vsc_shades;

typedef struct vsc_device {
    dck_am8152_config config;
    uint8_t clock_mode;
    uint32_t hz;
    bool feeds_overlay;
    uint32_t overlay_for[4];
    uint8_t latch;
    bool took_cell, took_sync; /* at the latest clock edge */
    dck_dac_state dac;
    dck_am8152_pins pins;
    dck_am8152 chip;
    uint32_t line[DCK_MAX_WIDTH];
    uint8_t overlay[DCK_MAX_WIDTH];
    vsc_shades shades;
    vsc_bench bench;
} vsc_device;

#define DCK_SELF vsc_device

/* For the table's `when`. */
enum {
    AM8152_FLOW = 1,
    AM8152_PLL = 2,
    AM8152_SSEL_HIGH = 4,
    AM8152_SSEL_LOW = 8,
    AM8152_TAKES_CELL = 16,   /* the latest dot clock has started a cell ... */
    AM8152_TAKES_SYNC = 32,   /* ... or has latched BLANK and the syncs */
    AM8152_CELL_COUNTS = 64,  /* the cell is no mere filler of blanking */
    AM8152_WIDE = 128,        /* cells need the dots that MCLK2's falling edge takes */
    AM8152_MCLK1_WHOLE = 256, /* neither a reset nor a resynchronisation has cut the period */
    AM8152_MCLK2_WHOLE = 512,
    AM8152_IN_PHASE = 1024 /* it is no guess which dot clock causes the edges of MCLK1 and MCLK2 */
};

static inline uint32_t cell_dots(const dck_am8152_pins *at) {
    return at->clk2dr + at->tb + 2U;
}

/* Figure 3: MCLK2's rising edge takes nine of a cell's dots, and its falling edge any more. */
static inline bool is_wide(const dck_am8152_pins *at) {
    return cell_dots(at) > 9;
}

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am8152_timing;

/* device.c: a tick, which also sets `took_cell` and `took_sync`. */
void dck_am8152_clock(dck_device *device);

/* bench.c */
void dck_am8152_bench_begin(dck_device *device, dck_bench *bench);
void dck_am8152_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot);
void dck_am8152_bench_seen(dck_device *device, dck_bench *bench, const dck_pin *output,
                           uint32_t edges);
uint32_t dck_am8152_conditions(const dck_device *device);

/* trace.c */
void dck_am8152_trace_dot(dck_device *device, dck_trace *trace);
#pragma GCC visibility pop

#endif
