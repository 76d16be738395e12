/* The words that make up nearly all of a VCD, read eight bytes at a time: times that go forward,
 * values of 0s and 1s, and reals. Any other word, and any fault, is left as it is for
 * capture_vcd.c. */
#include "capture_vcd.h"

/* ---- Eight bytes of text, with the first in the lowest place ---- */

#define EACH(byte) (UINT64_C(0x0101010101010101) * (byte))

static inline uint64_t eight_at(const char *text) {
    const uint8_t *b = (const uint8_t *)text;
    return (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 | (uint64_t)b[3] << 24 |
           (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 | (uint64_t)b[6] << 48 |
           (uint64_t)b[7] << 56;
}

/* How many bytes come before the first that is not 0. */
static inline uint32_t before_mark(uint64_t marks) {
    return marks ? (uint32_t)__builtin_ctzll(marks) / 8 : 8;
}

/* The first 1 to 8 bytes, with zeros in front of them in place of the rest. */
static inline uint64_t aligned_right(uint64_t bytes, uint32_t count) {
    return bytes << (64 - 8 * count);
}

/* Of bytes from which '0' has been taken by xor. A carry can only spoil those after a mark. */
static inline uint32_t decimal_digits(uint64_t bytes) {
    return before_mark(((bytes + EACH(0x80 - 10)) | bytes) & EACH(0x80));
}

/* Joins neighbouring digits into pairs, those into fours, and those into one number. */
static inline uint64_t decimal_value(uint64_t digits) {
    digits = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00ff00ff00ff00ff);
    digits = (digits * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000ffff0000ffff);
    return digits * (1 + (UINT64_C(10000) << 32)) >> 32;
}

/* The product has each byte's bit at its place in the top byte. */
static inline uint32_t binary_value(uint64_t digits) {
    return (uint32_t)(digits * UINT64_C(0x8040201008040201) >> 56);
}

/* ---- Words. Each function returns where its word ends, or NULL if that is not plain ---- */

/* The zero at the window's end is not: the word may go on. */
static inline bool is_space(char c) {
    return (uint8_t)(c - 1) < ' ';
}

/* Up to 16 digits. */
static inline char *read_time(const capture *c, char *at, dck_time *since) {
    uint64_t head = eight_at(at) ^ EACH('0'), ticks;
    uint32_t count = decimal_digits(head);
    if (count == 8) {
        count += decimal_digits(eight_at(at + 8) ^ EACH('0'));
        ticks = decimal_value(eight_at(at + count - 8) ^ EACH('0'));
        if (count > 8)
            ticks += decimal_value(aligned_right(head, count - 8)) * 100000000;
    } else if (count) {
        ticks = decimal_value(aligned_right(head, count));
    } else {
        return NULL;
    }
    if (!is_space(at[count]) || ticks >= c->vcd->max_ticks)
        return NULL;
    int64_t time = vcd_picoseconds(c->vcd, ticks) + c->vcd->zero;
    *since = (dck_time)time - (dck_time)c->origin;
    return *since >= c->latest && *since <= DCK_LAST_TIME ? at + count : NULL;
}

/* Up to 32 digits, and one blank after them. */
static inline char *read_vector(char *at, uint32_t *value, uint32_t *length) {
    *value = *length = 0;
    for (uint32_t count = 8; count == 8 && *length < MAX_PIN_BITS; *length += count) {
        uint64_t bytes = eight_at(at + *length) ^ EACH('0');
        count = before_mark(bytes & ~EACH(1));
        if (count)
            *value = *value << count | binary_value(aligned_right(bytes, count));
    }
    return *length && at[*length] == ' ' ? at + *length + 1 : NULL;
}

/* An id code of up to seven bytes. */
static inline char *read_code(capture *c, char *at, const source **from) {
    uint64_t bytes = eight_at(at), spaces = (bytes - EACH(' ' + 1)) & ~bytes & EACH(0x80);
    uint32_t count = before_mark(spaces);
    if (!spaces || !count || !at[count])
        return NULL;
    uint64_t key = bytes & ((UINT64_C(1) << 8 * count) - 1);
    *from = capture_source(c, key);
    return (*from)->taps || vcd_is_declared(c->vcd, key) ? at + count : NULL;
}

static inline char *read_bits(capture *c, char *at) {
    uint32_t value = *at == '1', length = 1;
    const source *from;
    at = *at == 'b' ? read_vector(at + 1, &value, &length) : at + 1;
    if (!at || !(at = read_code(c, at, &from)))
        return NULL;
    if (from->taps &&
        (from->kind == SIGNAL_REAL || length > from->width || from->width > MAX_PIN_BITS))
        return NULL;
    for (const tap *t = from->taps; t; t = t->next)
        capture_put(c, t, value >> t->place, 0, 0);
    return at;
}

/* In sigrok's files, a word that starts with r may be a message. */
static char *read_real(capture *c, char *at) {
    const char *text = at;
    const source *from;
    double value;
    while ((uint8_t)*at > ' ')
        at++;
    size_t length = (size_t)(at - text);
    if (c->vcd->from_sigrok || *at != ' ' || !(at = read_code(c, at + 1, &from)))
        return NULL;
    if (from->taps && (from->kind != SIGNAL_REAL || !decimal_real(text, length, &value)))
        return NULL;
    for (const tap *t = from->taps; t; t = t->next)
        capture_put_real(c, t, value);
    return at;
}

static inline char *read_word(capture *c, char *at, dck_time *time) {
    if (*at == '#')
        return read_time(c, at + 1, time);
    if (*at == '0' || *at == '1' || *at == 'b')
        return read_bits(c, at);
    return *at == 'r' ? read_real(c, at + 1) : NULL;
}

void vcd_read_plain(capture *c) {
    char *at = c->in.at;
    for (bool room = c->timed; room;) {
        for (; is_space(*at); at++)
            c->in.text.number += *at == '\n';
        dck_time time = c->latest;
        char *end = read_word(c, at, &time);
        if (!end)
            break;
        at = end;
        if (time != c->latest) {
            room = capture_end_moment(c);
            c->moment = c->latest = time;
        }
    }
    c->in.at = at;
}
