/* What capture.c shares with the readers of each format. */
#ifndef HOST_CAPTURE_READER_H
#define HOST_CAPTURE_READER_H

#include "decimal.h"
#include "matching.h"
#include "sigrok.h"

enum { MAX_TAPS = DCK_MAX_PINS * MAX_PIN_BITS, SOURCE_BITS = 12, SOURCE_SLOTS = 1 << SOURCE_BITS };
enum { QUEUED_CHANGES = 4 * DCK_MAX_PINS };

/* A run of a signal's bits that goes to a run of a pin's. */
typedef struct tap {
    uint32_t pin, shift, count;
    uint32_t place;        /* of its lowest bit in the signal, from the right */
    uint32_t mask, invert; /* in the pin's bits */
    struct tap *next;
} tap;

/* A signal that some pin uses. */
typedef struct source {
    uint64_t key;
    tap *taps; /* NULL in an empty slot */
    uint32_t width;
    signal_kind kind;
} source;

typedef struct vcd_reader vcd_reader;
typedef struct csv_reader csv_reader;

struct capture {
    capture_input in;
    matching match;
    sigrok preamble;
    vcd_reader *vcd; /* one of these two */
    csv_reader *csv;

    source sources[SOURCE_SLOTS];
    tap taps[MAX_TAPS];
    size_t tap_count;

    dck_level levels[DCK_MAX_PINS];
    uint64_t changed; /* the pins that have changed at `moment`, and are not yet in the queue */
    capture_change queue[QUEUED_CHANGES];
    uint32_t queued, handed;
    dck_time moment, latest;
    int64_t origin;
    bool timed; /* the file has named a time */
    bool ended;
};

static inline size_t key_slot(uint64_t key, uint32_t bits) {
    return (size_t)(key * UINT64_C(0x9e3779b97f4a7c15) >> (64 - bits));
}

/* Its `taps` is NULL if no pin uses that signal. */
static inline source *capture_source(capture *c, uint64_t key) {
    size_t slot = key_slot(key, SOURCE_BITS);
    while (c->sources[slot].taps && c->sources[slot].key != key)
        slot = (slot + 1) % SOURCE_SLOTS;
    return &c->sources[slot];
}

/* The tap's bits come in the lowest places. Higher ones are ignored. */
static inline void capture_put(capture *c, const tap *t, uint32_t bits, uint32_t x, uint32_t z) {
    dck_level *level = &c->levels[t->pin];
    x = x << t->shift & t->mask;
    z = z << t->shift & t->mask;
    bits = (bits << t->shift ^ t->invert) & t->mask & ~(x | z);
    bool differs = ((level->bits ^ bits) | (level->x ^ x) | (level->z ^ z)) & t->mask;
    level->bits = (level->bits & ~t->mask) | bits;
    level->x = (level->x & ~t->mask) | x;
    level->z = (level->z & ~t->mask) | z;
    c->changed |= (uint64_t)differs << t->pin;
}

/* The moment is complete. False if the queue may have no room for another. */
static inline bool capture_end_moment(capture *c) {
    for (; c->changed; c->changed &= c->changed - 1) {
        uint32_t pin = (uint32_t)__builtin_ctzll(c->changed);
        c->queue[c->queued++] = (capture_change){c->moment, pin, c->levels[pin]};
    }
    return c->queued <= QUEUED_CHANGES - DCK_MAX_PINS;
}

/* A value that is not finite is x. */
void capture_put_real(capture *c, const tap *t, double value);
/* Ends the header: matches the signals, and sets up the sources. */
bool capture_connect(capture *c);
/* Takes the file's next time, in picoseconds, if reading it has succeeded. `text` is for errors. */
bool capture_advance(capture *c, decimal_result result, int64_t time, input_word text);

/* Each `open` allocates its reader, reads the header and calls capture_connect. Each `step` sets
 * the levels of one more moment, and `moment` itself; it is false if there is none after that. Or
 * it queues whole moments itself, and then goes on with the present one at the next step. */
bool capture_vcd_open(capture *c);
bool capture_vcd_step(capture *c);
/* Leaves `csv` NULL if it finds a VCD below sigrok-cli's messages. */
bool capture_csv_open(capture *c);
bool capture_csv_step(capture *c);
void capture_csv_free(csv_reader *r);

#endif
