/* What the core's files share, and the library does not export. */
#ifndef DOTCLOCK_CORE_H
#define DOTCLOCK_CORE_H

#include <dotclock/machine.h>

#pragma GCC visibility push(hidden)

bool dck_valid_tag(const char *tag);

/* Turns the class's ports into bus targets. */
void dck_device_open_ports(dck_device *device);

/* The video input of a device. With NULL, a sink that drops everything. */
dck_video_out dck_device_video_in(dck_device *device);

void dck_raster_reset(dck_machine *machine);
/* Rebuilds what is derived, and mends anything that a state file left inconsistent. */
void dck_raster_restored(dck_machine *machine);

#pragma GCC visibility pop
#endif
