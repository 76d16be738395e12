/* What the files of `dotclock replay` share. */
#ifndef HOST_REPLAY_H
#define HOST_REPLAY_H

#include "console/console.h"
#include "console/plan.h"
#include "formats/capture.h"

typedef struct replay_options {
    capture_options capture;
    const char **maps, **assignments; /* PIN=SIGNAL and KEY=VALUE */
    size_t assignment_count;
    plan plan; /* -e and --script */
    uint32_t clock_hz;
    dck_time resolution; /* DCK_NEVER for the capture's own */
    const char *dump, *accesses, *out;
    bool window, strict, analog;
} replay_options;

/* Release the options whatever the result. They point into argv. */
bool replay_parse(const catalog *cat, int argc, char **argv, replay_options *options,
                  dck_error *error);
void replay_release(replay_options *options);

/* Prints what the replay has found, and how far it could tell. Returns the number of findings. */
uint32_t replay_report(const dck_bench *bench, const dck_bench_config *config, int64_t origin);

#endif
