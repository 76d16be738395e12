/* Parses a number and checks its range. */
#include "number.h"

#include <dotclock/device.h>

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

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

/* Each unit is a thousand times the one before. Negative if the text is no such quantity. */
static double parse_quantity(const char *text, const char *units, const char *short_units) {
    char *unit;
    double value = strtod(text, &unit);
    if (unit == text || !(isdigit((unsigned char)*text) || *text == '.'))
        return -1;
    unit += strspn(unit, " ");
    int32_t thousands = dck_list_find(units, unit);
    if (thousands < 0)
        thousands = *unit ? dck_list_find(short_units, unit) : short_units || !value ? 0 : -1;
    for (int32_t i = 0; i < thousands; i++)
        value *= 1000;
    return thousands < 0 ? -1 : value + 0.5;
}

bool parse_frequency(const char *text, uint32_t max, const char *what, uint32_t *hz,
                     dck_error *error) {
    double value = parse_quantity(text, "Hz|kHz|MHz|GHz", "Hz|k|M|G");
    if (value < 0)
        return dck_fail(error, "'%.80s' is not a frequency for %s: write 25.175MHz, or hertz", text,
                        what);
    if (value < 1 || value >= max + 1.0)
        return dck_fail(error, "%s is from 1 Hz to %g MHz, not %.80s", what, max / 1e6, text);
    *hz = (uint32_t)value;
    return true;
}

bool parse_duration(const char *text, uint64_t max, const char *what, uint64_t *picoseconds,
                    dck_error *error) {
    double value = parse_quantity(text, "ps|ns|us|ms|s", NULL);
    if (value < 0)
        return dck_fail(error, "'%.80s' is not a time for %s: write 2.5ns, or use ps, us, ms or s",
                        text, what);
    if (value >= (double)max + 1)
        return dck_fail(error, "%s is at most %g s, not %.80s", what, (double)max / 1e12, text);
    *picoseconds = (uint64_t)value;
    return true;
}
