/* The clock that the bench supplies. Its rate is never quite the board's, so the capture sets its
 * phase. After a change of data it rises half a period later, as a UART samples. After a rise of a
 * slower clock that the board divides from it, it gives just so many periods. */
#include "parts.h"

enum { AVERAGE_OF = 8, LARGEST_RATIO = 64 };

void dck_supply_begin(dck_bench *b) {
    b->supply = (supply){.halves = {b->now, 2 * b->config.clock_hz, 1},
                         .tick = 1,
                         .most = UINT64_MAX,
                         .last_pace = DCK_NEVER};
}

/* Past `most` it waits, but only for as long again: the slower clock may have stopped. */
dck_time dck_supply_next(const supply *s) {
    if (!s->halves.hz)
        return DCK_NEVER;
    return dck_clock_time(&s->halves, s->tick > s->most ? s->tick + s->most : s->tick);
}

uint32_t dck_supply_pace(dck_bench *b) {
    supply *s = &b->supply;
    uint32_t owed =
        s->tick < s->most && s->most != UINT64_MAX ? (uint32_t)(s->most / 2 - s->tick / 2) : 0;
    s->most = UINT64_MAX;
    if (dck_slope_of(b->timing->paced_by) == RISING && s->last_pace != DCK_NEVER) {
        double periods = (double)(b->now - s->last_pace) * b->config.clock_hz / (double)DCK_SECOND;
        if (periods <= LARGEST_RATIO)
            s->interval += (periods - s->interval) / (s->interval > 0 ? AVERAGE_OF : 1);
        if (s->interval >= 1)
            s->most = 2 * (uint64_t)(s->interval + 0.5);
    }
    s->last_pace = s->halves.epoch = b->now;
    s->tick = 1;
    return owed;
}
