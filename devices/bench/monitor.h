/* The bench's monitor, which finds pictures in a stream of dots without being told a mode. */
#ifndef DOTCLOCK_MONITOR_H
#define DOTCLOCK_MONITOR_H

#include <dotclock/bench.h>

/* Where the beam was: by the count of dots, and by the time. */
typedef struct moment {
    uint64_t dot;
    dck_time time;
} moment;

/* The unblanked part of one line. */
typedef struct line {
    uint32_t at, length; /* in the monitor's `dots` */
    uint32_t x, y;       /* from its sync, and from the picture's first line */
    moment start;
} line;

typedef struct monitor {
    const dck_bench_hooks *hooks;
    dck_picture picture;
    uint32_t picture_room;
    uint64_t pictures;
    moment now, first;

    /* The picture in progress. */
    uint32_t *dots;
    uint32_t room;
    line lines[DCK_MAX_HEIGHT];
    uint32_t line_count;
    bool has_top, cropped, first_line_loose;
    uint64_t unknown;
    moment bottom; /* the last line of the picture before, if its time is not 0 */

    /* Blanking. */
    bool lit;
    uint64_t runs, dark_since;
    uint64_t lead, first_gap; /* the blanking before the capture's first and second lines */
    uint64_t shortest_gap, longest_run;

    /* Sync. The pulses are those since the latest line. */
    bool hsync, vsync, synced, has_vertical, vsync_passed;
    uint64_t sync_at, pulse, longest_pulse, line_pulse;
    uint32_t pulses;
} monitor;

#pragma GCC visibility push(hidden)
/* `m` must be zero. */
void dck_monitor_open(monitor *m, const dck_bench_hooks *hooks);
void dck_monitor_close(monitor *m);
void dck_monitor_dot(monitor *m, dck_time time, const dck_dot *dot, uint32_t xrgb);
void dck_monitor_finish(monitor *m);
#pragma GCC visibility pop

#endif
