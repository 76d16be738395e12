/* Reading a capture's times exactly, and its real numbers quickly. */
#ifndef HOST_DECIMAL_H
#define HOST_DECIMAL_H

#include <dotclock/clock.h>

typedef enum decimal_result { DECIMAL_OK, DECIMAL_MALFORMED, DECIMAL_TOO_LARGE } decimal_result;

/* Reads a number such as -1.5 or 2,5E-07, times 10 to that power, rounded once to a whole number.
 * It is too large if it exceeds DCK_LAST_TIME, in either direction. */
decimal_result decimal_scaled(const char *text, size_t length, int32_t power, int64_t *value);

/* The power of 10 that turns a unit such as "ns" or "nanoseconds" into picoseconds. */
bool decimal_time_unit(const char *name, int32_t *power);

/* When that sample is taken, to the nearest picosecond. The rate is 1 Hz to 1 THz. */
decimal_result decimal_sample_time(int64_t sample, uint64_t rate, int64_t *time);

typedef struct instant {
    int64_t seconds, picoseconds;
} instant;

/* Reads ISO 8601's 2024-01-02T10:00:59.5+01:00. The fraction and the zone are optional. */
bool decimal_instant(const char *text, instant *when);

/* As strtod, but it must use exactly that much of the text. */
bool decimal_real(const char *text, size_t length, double *value);

#endif
