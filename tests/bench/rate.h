/* How every benchmark times its work: the best of several short rounds. */
#ifndef TESTS_RATE_H
#define TESTS_RATE_H

#include "formats/wall_clock.h"

#include <stdint.h>

#define ROUND_SECONDS 0.2

enum { ROUNDS = 5 };

/* Calls to `frame` in a second. */
static inline double best_rate(void (*frame)(void *user), void *user) {
    double best = 0;
    for (int round = 0; round < ROUNDS; round++) {
        double start = wall_seconds(), elapsed;
        uint32_t frames = 0;
        do {
            frame(user);
            frames++;
        } while ((elapsed = wall_seconds() - start) < ROUND_SECONDS);
        best = frames / elapsed > best ? frames / elapsed : best;
    }
    return best;
}

#endif
