/* Reading a number that a user has typed, with a message for each mistake. */
#ifndef HOST_NUMBER_H
#define HOST_NUMBER_H

#include <dotclock/base.h>

/* Parses a number from 0 to `max`. `what` names it in the error, such as "an address". */
bool parse_value(const char *text, uint64_t max, const char *what, uint64_t *value,
                 dck_error *error);

#endif
