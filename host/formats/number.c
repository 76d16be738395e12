/* Parses a number and checks its range. */
#include "number.h"

#include <inttypes.h>

bool parse_value(const char *text, uint64_t max, const char *what, uint64_t *value,
                 dck_error *error) {
    if (!dck_parse_number(text, value))
        return dck_fail(error,
                        "'%.80s' is not a number for %s: write 42, 0x2a, $2a, 2ah or 0b101010",
                        text, what);
    if (*value > max)
        return dck_fail(error, "%s is too wide for %s: the most is %" PRIu64 " (0x%" PRIx64 ")",
                        text, what, max, max);
    return true;
}
