/* Reads decimal times in integers, since a double has lost picoseconds after a few hours. */
#include "decimal.h"

#include <dotclock/device.h>

#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

enum { MILLION = 1000000, EXACT_DIGITS = 15, LONGEST_REAL = 400, LARGEST_EXPONENT = 1 << 24 };

static bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/* Steps over a sign. True for a minus. */
static bool take_sign(const char **at, const char *end) {
    return *at < end && (**at == '-' || **at == '+') && *(*at)++ == '-';
}

static bool read_exponent(const char *at, const char *end, int64_t *exponent) {
    *exponent = 0;
    if (at == end)
        return true;
    if (*at != 'e' && *at != 'E')
        return false;
    at++;
    bool negative = take_sign(&at, end);
    const char *first = at;
    for (; at < end && is_digit(*at); at++)
        if (*exponent < LARGEST_EXPONENT)
            *exponent = *exponent * 10 + (*at - '0');
    *exponent = negative ? -*exponent : *exponent;
    return at == end && at > first;
}

decimal_result decimal_scaled(const char *text, size_t length, int32_t power, int64_t *value) {
    const char *end = text + length, *point = NULL;
    bool negative = take_sign(&text, end);
    const char *stop = text;
    for (; stop < end && (is_digit(*stop) || (!point && (*stop == '.' || *stop == ','))); stop++)
        point = is_digit(*stop) ? point : stop;
    int64_t places;
    if (stop - text == (point != NULL) || !read_exponent(stop, end, &places))
        return DECIMAL_MALFORMED;

    uint64_t whole = 0;
    places += (point ? point : stop) - text + power; /* the digits before the result's point */
    for (; places > 0 && (text < stop || whole); places--) {
        text += text == point;
        if (whole > DCK_LAST_TIME / 10)
            return DECIMAL_TOO_LARGE;
        whole = whole * 10 + (text < stop ? (uint64_t)(*text++ - '0') : 0);
    }
    text += text == point;
    whole += places == 0 && text < stop && *text >= '5';
    *value = negative ? -(int64_t)whole : (int64_t)whole;
    return whole > DCK_LAST_TIME ? DECIMAL_TOO_LARGE : DECIMAL_OK;
}

bool decimal_time_unit(const char *name, int32_t *power) {
    static const char *const units[] = {
        "s|sec|secs|seconds",  "ms|msec|milliseconds", "us|\xc2\xb5s|\xce\xbcs|usec|microseconds",
        "ns|nsec|nanoseconds", "ps|picoseconds",       "fs|femtoseconds",
    };
    for (size_t i = 0; i < DCK_COUNT(units); i++) {
        if (dck_list_find(units[i], name) >= 0) {
            *power = 12 - 3 * (int32_t)i;
            return true;
        }
    }
    return false;
}

decimal_result decimal_sample_time(int64_t sample, uint64_t rate, int64_t *time) {
    uint64_t count = (uint64_t)llabs(sample), seconds = count / rate;
    if (seconds > DCK_LAST_TIME / DCK_SECOND)
        return DECIMAL_TOO_LARGE;
    uint64_t rest = count % rate * MILLION; /* in two steps, to stay within 64 bits */
    uint64_t total =
        seconds * DCK_SECOND + rest / rate * MILLION + (rest % rate * MILLION + rate / 2) / rate;
    *time = sample < 0 ? -(int64_t)total : (int64_t)total;
    return total > DCK_LAST_TIME ? DECIMAL_TOO_LARGE : DECIMAL_OK;
}

/* Reads so many digits, after one of `marks` if there are any. */
static bool field(const char **at, const char *marks, int digits, int64_t most, int64_t *value) {
    if (*marks && (!**at || !strchr(marks, *(*at)++)))
        return false;
    for (*value = 0; digits && is_digit(**at); digits--)
        *value = *value * 10 + (*(*at)++ - '0');
    return !digits && *value <= most;
}

/* The year starts in March here, so that a leap day is its last. */
static int64_t day_number(int64_t year, int64_t month, int64_t day) {
    year += 400 - (month < 3);
    return year * 365 + year / 4 - year / 100 + year / 400 + ((month + 9) % 12 * 153 + 2) / 5 + day;
}

bool decimal_instant(const char *text, instant *when) {
    int64_t year, month, day, hour, minute, second, zone_hours = 0, zone_minutes = 0;
    if (!field(&text, "", 4, 9999, &year) || !field(&text, "-", 2, 12, &month) ||
        !field(&text, "-", 2, 31, &day) || !field(&text, "Tt ", 2, 24, &hour) ||
        !field(&text, ":", 2, 59, &minute) || !field(&text, ":", 2, 60, &second))
        return false;
    size_t fraction = *text == '.' || *text == ',' ? 1 + strspn(text + 1, DIGITS) : 0;
    when->picoseconds = 0;
    if (fraction && decimal_scaled(text, fraction, 12, &when->picoseconds) != DECIMAL_OK)
        return false;
    text += fraction;
    int64_t east = *text == '-' ? -1 : 1;
    if (*text == 'Z' || *text == 'z')
        text++;
    else if (*text && (!field(&text, "+-", 2, 24, &zone_hours) ||
                       (*text && !field(&text, *text == ':' ? ":" : "", 2, 59, &zone_minutes))))
        return false;
    minute += (day_number(year, month, day) * 24 + hour) * 60;
    when->seconds = (minute - east * (zone_hours * 60 + zone_minutes)) * 60 + second;
    return !*text;
}

static bool read_any_real(const char *text, size_t length, double *value) {
    char copy[LONGEST_REAL], *end;
    if (!length || length >= sizeof copy)
        return false;
    for (size_t i = 0; i < length; i++)
        copy[i] = (char)(text[i] == ',' ? '.' : text[i]);
    copy[length] = '\0';
    *value = strtod(copy, &end);
    return !*end;
}

/* Up to 15 digits and their power of 10 are both exact as doubles, so one division rounds right. */
bool decimal_real(const char *text, size_t length, double *value) {
    const char *at = text, *end = text + length;
    bool negative = take_sign(&at, end), after_point = false;
    int64_t whole = 0, divisor = 1, digits = 0;
    for (; at < end; at++) {
        if (*at == '.' && !after_point) {
            after_point = true;
        } else if (is_digit(*at) && digits++ < EXACT_DIGITS) {
            whole = whole * 10 + (*at - '0');
            divisor *= after_point ? 10 : 1;
        } else {
            return read_any_real(text, length, value);
        }
    }
    *value = (double)(negative ? -whole : whole) / (double)divisor;
    return digits > 0;
}
