/* Am8151A: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM8151A_STATE_H
#define DOTCLOCK_AM8151A_STATE_H

#include <dotclock/am8151a.h>
#include <dotclock/bench.h>
#include <dotclock/dac.h>

typedef struct gun_device {
    dck_am8151a_config config;
    bool ecl, military;
    dck_dac_state dac;
    dck_am8151a_pins pins;
    dck_am8151a chip;
} gun_device;

#define DCK_SELF gun_device

/* For the table's `when`. */
enum { AM8151A_WRITING = 1 };

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am8151a_timing;
#pragma GCC visibility pop

#endif
