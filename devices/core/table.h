/* The signals that an AC table's rows name. */
#ifndef DOTCLOCK_TABLE_H
#define DOTCLOCK_TABLE_H

#include <dotclock/timing.h>

/* Which changes of a signal are meant. */
typedef enum slope { FALLING = 1, RISING = 2, EITHER = FALLING | RISING } slope;

/* Sets of signals have a bit for each. */
#define SIGNAL(n) DCK_PIN(n)

/* Takes the lowest signal out of a set that is not empty. */
static inline uint32_t take_signal(uint64_t *set) {
    uint32_t n = (uint32_t)__builtin_ctzll(*set);
    *set &= *set - 1;
    return n;
}

#pragma GCC visibility push(hidden)

/* The class's timing, or else one with no rows. */
const dck_timing *dck_timing_of(const dck_class *cls);
/* As dck_timed_pin, but the timing's nodes follow the pins. */
const dck_pin *dck_signal(const dck_class *cls, uint32_t n);
slope dck_slope_of(const char *list);
/* The signals in a list, which may be NULL. Of "a/b" it takes the first that is in `held`, or else
 * the first of all. */
uint64_t dck_signals_in(const dck_class *cls, const char *list, uint64_t held);

#pragma GCC visibility pop
#endif
