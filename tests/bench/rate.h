/* How every benchmark times its work: the best of several short rounds. */
#ifndef TESTS_RATE_H
#define TESTS_RATE_H

#include "formats/wall_clock.h"

#include <stdint.h>

#define ROUND_SECONDS 0.2

enum { ROUNDS = 5 };

static inline double higher(double a, double b) {
    return a > b ? a : b;
}

/* Calls to `frame` in a second, in one round of at least that length. */
static inline double rate_over(double seconds, void (*frame)(void *user), void *user) {
    double start = wall_seconds(), elapsed;
    uint32_t frames = 0;
    do {
        frame(user);
        frames++;
    } while ((elapsed = wall_seconds() - start) < seconds);
    return frames / elapsed;
}

static inline double best_rate(void (*frame)(void *user), void *user) {
    double best = 0;
    for (int round = 0; round < ROUNDS; round++)
        best = higher(best, rate_over(ROUND_SECONDS, frame, user));
    return best;
}

#endif
