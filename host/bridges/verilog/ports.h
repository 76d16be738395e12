/* What a generated module and its bridge must agree on. The inputs travel as one vector: each in
 * the order of dck_timed_pin, from bit 0 up. Outputs go by their numbers there. */
#ifndef HOST_PORTS_H
#define HOST_PORTS_H

enum { INPUT_WORDS = 4, INPUT_BITS = 32 * INPUT_WORDS };
enum { STATUS_NEWS = 63 }; /* the bit of `news` beside the outputs' that says: ask for the status */

#endif
