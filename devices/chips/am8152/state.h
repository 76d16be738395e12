/* Am8152A/B: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM8152_STATE_H
#define DOTCLOCK_AM8152_STATE_H

#include <dotclock/am8152.h>
#include <dotclock/bench.h>
#include <dotclock/dac.h>

enum { AM8152A, AM8152B };
enum { FLOW_THROUGH, EXTERNAL_TIMES_FIVE, CRYSTAL_TIMES_FIVE };

typedef struct vsc_device {
    dck_am8152_config config;
    uint8_t clock_mode;
    uint32_t hz;
    bool feeds_overlay;
    uint32_t overlay_for[4];
    uint8_t latch;
    dck_dac_state dac;
    dck_am8152_pins pins;
    dck_am8152 chip;
    uint32_t line[DCK_MAX_WIDTH];
    uint8_t overlay[DCK_MAX_WIDTH];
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
    AM8152_MCLK2_WHOLE = 512
};

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am8152_timing;
#pragma GCC visibility pop

#endif
