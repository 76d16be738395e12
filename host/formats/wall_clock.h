/* The wall clock, for pacing and for benchmarks. It needs POSIX and nothing else in host/. */
#ifndef HOST_WALL_CLOCK_H
#define HOST_WALL_CLOCK_H

#include <time.h>

/* Seconds since some fixed moment. Setting the time of day does not move it. */
static inline double wall_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
