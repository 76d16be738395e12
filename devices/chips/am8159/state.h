/* Am8159: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM8159_STATE_H
#define DOTCLOCK_AM8159_STATE_H

#include <dotclock/am8159.h>
#include <dotclock/bench.h>
#include <dotclock/dac.h>

typedef struct map_device {
    dck_am8159_config config;
    bool cycle_high; /* H/L, in the processor's latest cycle */
    dck_dac_state dac;
    dck_am8159_pins pins;
    dck_am8159 chip;
} map_device;

#define DCK_SELF map_device

/* For the table's `when`. */
enum {
    AM8159_WRITING = 1,
    AM8159_SHOWING = 2 /* S1 is high and BLANK low, so S0 chooses the dot */
};

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am8159_timing;
#pragma GCC visibility pop

#endif
