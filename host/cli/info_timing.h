/* Listing an AC table. */
#ifndef HOST_INFO_TIMING_H
#define HOST_INFO_TIMING_H

#include <dotclock/device.h>

/* For a class that has `timing`. */
void describe_timing(const dck_class *cls);

#endif
