/* Catching source code given as firmware, which would otherwise load as raw bytes and run. */
#ifndef HOST_FIRMWARE_H
#define HOST_FIRMWARE_H

#include "file.h"

/* Fails for a file that is plainly source code. Anything else, even a missing file, passes. */
bool firmware_is_built(const char *path, dck_error *error);

#endif
