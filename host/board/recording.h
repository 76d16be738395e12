/* A board's trace, as a VCD with a scope for each chip. */
#ifndef HOST_RECORDING_H
#define HOST_RECORDING_H

#include <dotclock/machine.h>

typedef struct recording recording;

/* NULL on failure. If writing fails later, it stops the run, and recording_end says why. */
recording *recording_start(dck_machine *machine, const char *path, dck_error *error);
/* Finishes the file, and frees `r`. */
bool recording_end(recording *r, dck_error *error);

#endif
