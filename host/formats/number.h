/* Reading a number that a user has typed, with a message for each mistake. */
#ifndef HOST_NUMBER_H
#define HOST_NUMBER_H

#include <dotclock/base.h>

/* Parses a number from 0 to `max`. `what` names it in the error, such as "an address". */
bool parse_value(const char *text, uint64_t max, const char *what, uint64_t *value,
                 dck_error *error);

/* Such as 25.175MHz, or a number of hertz. It must be from 1 to `max`. */
bool parse_frequency(const char *text, uint32_t max, const char *what, uint32_t *hz,
                     dck_error *error);
/* Such as 2.5ns, in whole picoseconds. Only 0 needs no unit. */
bool parse_duration(const char *text, uint64_t max, const char *what, uint64_t *picoseconds,
                    dck_error *error);

#endif
