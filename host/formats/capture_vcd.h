/* What the readers of a VCD's header and of its changes share. */
#ifndef HOST_CAPTURE_VCD_H
#define HOST_CAPTURE_VCD_H

#include "capture_reader.h"

enum { DECLARED_BITS = 23 };

struct vcd_reader {
    int32_t power;        /* a unit of time is `factor` times 10 to this power, in picoseconds */
    int64_t factor, zero; /* $timezero, in picoseconds */
    /* The same unit as `tick` / `parts` picoseconds, for any count below `max_ticks`. */
    uint64_t tick, parts, max_ticks;
    bool from_sigrok;
    size_t longest_code[UINT8_MAX + 1]; /* by first character */
    /* A bit for each id code's hash. Among very many codes, a wrong one may go unnoticed. */
    uint8_t declared[1 << (DECLARED_BITS - 3)];
    char value[INPUT_WINDOW]; /* holds a value while the window moves on to its id code */
};

static inline uint64_t vcd_key(input_word code) {
    if (code.length > sizeof(uint64_t))
        return name_hash(code.text, code.length);
    return dck_unpack((const uint8_t *)code.text, (uint32_t)code.length, false);
}

/* As vcd_duration, for a whole number below `max_ticks`. */
static inline int64_t vcd_picoseconds(const vcd_reader *r, uint64_t ticks) {
    return (int64_t)(r->parts > 1 ? (ticks * r->tick + r->parts / 2) / r->parts : ticks * r->tick);
}

static inline bool vcd_is_declared(const vcd_reader *r, uint64_t key) {
    size_t slot = key_slot(key, DECLARED_BITS);
    return r->declared[slot / 8] >> slot % 8 & 1;
}

/* Reads a number of the file's units, as picoseconds. */
decimal_result vcd_duration(const vcd_reader *r, input_word number, int64_t *time);

/* Takes the plain times and changes that come next in the window, and queues the moments that they
 * complete. It stops at a word that needs the full reader, or if the queue is full. */
void vcd_read_plain(capture *c);

#endif
