/* One chip on the bench, with its pins by name and its times in nanoseconds. */
#ifndef TESTS_ON_BENCH_H
#define TESTS_ON_BENCH_H

#include "rig.h"

#include <dotclock/bench.h>

extern dck_device *bench_chip;
extern dck_bench *bench;

/* `pins` names those that the capture holds, separated by |. */
void bench_open(const dck_class *cls, const char *settings, const char *pins,
                dck_bench_config config);
void bench_close(void);

/* `levels` is such as "ce_n=0 d=2a d_out=z r_mv=54.0": hexadecimal, x, z, or an analog level. */
void at(double ns, const char *levels, ...) DCK_PRINTF(2, 3);
void end_at(double ns);
/* Gives every element of a register that value. */
void preset(const char *field, uint64_t value);

/* The findings so far, separated by spaces: a row's number, a pin's name, or "rule". */
const char *findings(void);
/* The accesses so far, such as "w0=05 r1=ff", and "W" for a word. */
const char *accesses(void);
/* By a row's number, a pin's name, or words of a rule. */
const dck_check *check_of(const char *name);

#endif
