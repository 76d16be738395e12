/* NE5150/5151/5152: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_NE5150_STATE_H
#define DOTCLOCK_NE5150_STATE_H

#include <dotclock/bench.h>
#include <dotclock/dac.h>
#include <dotclock/ne5150.h>

typedef struct triple_device {
    dck_ne5150_config config;
    bool ecl;
    uint8_t cycle_gun; /* the memory that the processor's latest cycle wrote */
    dck_dac_state dac;
    dck_ne5150_pins pins;
    dck_ne5150 chip;
} triple_device;

#define DCK_SELF triple_device

/* For the table's `when`. */
enum { NE5150_READING = 1 };

#pragma GCC visibility push(hidden)
extern const dck_timing dck_ne5150_timing, dck_ne5151_timing;
#pragma GCC visibility pop

#endif
