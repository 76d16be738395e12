/* Emulated time. Every clock edge is computed from the clock's epoch, never by adding up rounded
 * periods, so clock domains do not drift apart. */
#ifndef DOTCLOCK_CLOCK_H
#define DOTCLOCK_CLOCK_H

#include "base.h"

DCK_BEGIN_DECLS

/* Picoseconds since reset. */
typedef uint64_t dck_time;

#define DCK_NANOSECOND UINT64_C(1000)
#define DCK_SECOND UINT64_C(1000000000000)
#define DCK_LAST_TIME (UINT64_C(1) << 62) /* 53 days; a machine runs no further */
#define DCK_NEVER UINT64_MAX              /* the time of something that is not due */

/* A clock's periods are its ticks, numbered from 0. */
typedef struct dck_clock {
    dck_time epoch;   /* when tick 0 starts */
    uint32_t hz;      /* the crystal's frequency; not 0 */
    uint32_t divisor; /* crystal periods to a tick; not 0 */
} dck_clock;

/* When the tick starts, rounded up to a whole picosecond. */
dck_time dck_clock_time(const dck_clock *clock, uint64_t tick);

/* The tick in progress at that time, or 0 before the epoch. Undoes dck_clock_time exactly. */
uint64_t dck_clock_tick(const dck_clock *clock, dck_time time);

DCK_END_DECLS
#endif
