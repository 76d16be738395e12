/* Messages, numbers, names and checksums. Nothing here depends on the locale. */
#include <dotclock/base.h>

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

bool dck_fail(dck_error *error, const char *format, ...) {
    dck_error fresh;
    va_list args;
    va_start(args, format);
    vsnprintf(fresh.text, sizeof fresh.text, format, args);
    va_end(args);
    if (error)
        *error = fresh;
    return false;
}

static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool dck_same_name(const char *a, const char *b) {
    for (; lower(*a) == lower(*b); a++, b++)
        if (!*a)
            return true;
    return false;
}

static bool parse_digits(const char *text, size_t length, uint32_t base, uint64_t *value) {
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        int c = lower(text[i]);
        uint32_t digit = c >= '0' && c <= '9'   ? (uint32_t)(c - '0')
                         : c >= 'a' && c <= 'f' ? (uint32_t)(c - 'a' + 10)
                                                : base;
        if (digit >= base || (sum >> 59 && sum > (UINT64_MAX - digit) / base))
            return false;
        sum = sum * base + digit;
    }
    *value = sum;
    return length > 0;
}

bool dck_parse_number(const char *text, uint64_t *value) {
    size_t length = strlen(text);
    if (text[0] == '$')
        return parse_digits(text + 1, length - 1, 16, value);
    if (length && lower(text[length - 1]) == 'h') /* before 0b: 0bh is eleven */
        return parse_digits(text, length - 1, 16, value);
    if (text[0] == '0' && lower(text[1]) == 'x')
        return parse_digits(text + 2, length - 2, 16, value);
    if (text[0] == '0' && lower(text[1]) == 'b')
        return parse_digits(text + 2, length - 2, 2, value);
    return parse_digits(text, length, 10, value);
}

/* libdotclock needs libc alone, so it cannot borrow zlib's. */
uint32_t dck_crc32(const uint8_t *bytes, size_t size) {
    uint32_t table[256], crc = UINT32_MAX;
    for (uint32_t i = 0; i < 256; i++) {
        table[i] = i;
        for (int bit = 0; bit < 8; bit++)
            table[i] = table[i] >> 1 ^ (table[i] & 1 ? 0xedb88320 : 0);
    }
    for (size_t i = 0; i < size; i++)
        crc = crc >> 8 ^ table[(crc ^ bytes[i]) & 0xff];
    return ~crc;
}
