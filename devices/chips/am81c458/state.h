/* Am81C451/458: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM81C458_STATE_H
#define DOTCLOCK_AM81C458_STATE_H

#include <dotclock/am81c458.h>
#include <dotclock/bench.h>
#include <dotclock/dac.h>

typedef struct palette_device {
    dck_am81c458_config config;
    bool sync_on_green;
    uint8_t grade;
    bool triple_written; /* the triple in progress holds data that would be lost */
    bool wrong_ratio;    /* of the latest dot drawn */
    uint8_t test_nibble, blink_shown;
    dck_dac_state dac;
    dck_am81c458_pins pins;
    dck_am81c458 chip;
} palette_device;

#define DCK_SELF palette_device

/* For the table's `when`. */
enum { AM81C458_WRITING = 1 };

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am81c458_timing;
#pragma GCC visibility pop

#endif
