/* Seeded random boards: a chip, blitters, a bank window and, where the build has it, up to two Z80s
 * whose random programs meddle with all of it. */
#ifndef TESTS_RANDOM_BOARD_H
#define TESTS_RANDOM_BOARD_H

#include "rig.h"

/* The same seed gives the same board, with its memories filled. */
dck_machine *random_board(uint64_t seed);

/* An access from outside, of any kind, perhaps with a delay. Returns what it read and waited. */
uint64_t random_poke(dck_machine *machine, rng *r);

#endif
