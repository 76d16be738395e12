/* Every kind of chip on a rig, and seeded random accesses at random beam positions to drive it. */
#ifndef TESTS_TRAFFIC_H
#define TESTS_TRAFFIC_H

#include "rig.h"

enum { TRAFFIC_RIGS = 10 };

/* With its memories and tables filled from the seed. */
dck_machine *traffic_rig(int kind, uint64_t seed);

/* Moves the beam on and makes one access. Returns what was read, or 0. */
uint32_t traffic_step(dck_machine *machine, rng *r);

#endif
