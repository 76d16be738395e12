/* A VCD of what happens on a bench: the inputs, the model's outputs and the findings. */
#ifndef HOST_BENCH_VCD_H
#define HOST_BENCH_VCD_H

#include <dotclock/bench.h>

typedef struct bench_vcd bench_vcd;

/* With `shaped`, the analog outputs rise, settle and glitch, in place of making plain steps. NULL
 * on failure. */
bench_vcd *bench_vcd_open(const char *path, const dck_device *device, const dck_bench *bench,
                          bool shaped, dck_error *error);

/* For the bench's hooks. Each returns false once writing has failed. */
bool bench_vcd_pin(bench_vcd *out, dck_time time, uint32_t pin, dck_level level);
bool bench_vcd_finding(bench_vcd *out, dck_time time, uint32_t check);

/* Both free `out`. */
bool bench_vcd_close(bench_vcd *out, dck_time time, dck_error *error);
void bench_vcd_abandon(bench_vcd *out);

#endif
