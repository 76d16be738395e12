/* What the command line asks a console to do, with or without a window. */
#ifndef HOST_PLAN_H
#define HOST_PLAN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* One --script or one -e. */
typedef struct step {
    bool is_file;
    const char *text; /* the script's path, or the command */
} step;

typedef struct plan {
    step *steps;
    size_t step_count;
    bool has_frames; /* --frames was given: after the steps, run `frames` frames and end */
    uint64_t frames;
} plan;

#endif
