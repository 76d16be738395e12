/* Matching a capture's signals to a chip's pins, by their names and by --map and --scope. Signals
 * are weighed as they are declared, so a header of any size takes the same memory. */
#ifndef HOST_MATCHING_H
#define HOST_MATCHING_H

#include "pin_names.h"
#include "scopes.h"

enum { SIGNAL_NAME_SIZE = 256, SIGNAL_PATH_SIZE = 512, MAX_PIN_BITS = 32, MAX_RIVALS = 4 };
enum { LABEL_SIZE = SIGNAL_PATH_SIZE + 16 };

typedef enum signal_kind {
    SIGNAL_BITS,
    SIGNAL_REAL,
    SIGNAL_NUMBER /* a column of CSV, whose width is not known, and which may be a real */
} signal_kind;

typedef struct capture_signal {
    uint64_t key; /* the same for aliases: from the VCD's id code, or the column's number */
    signal_kind kind;
    bit_range range;
    bool indexed; /* the range was written in its name */
    size_t name_at;
    char path[SIGNAL_PATH_SIZE]; /* the scope, or its last parts, and then the name */
} capture_signal;

/* The signals that could give one bit of a pin, and that none outranks. */
typedef struct claim {
    uint32_t rank, count; /* the count may exceed MAX_RIVALS */
    uint32_t place;       /* of the bit in the first signal, from the right */
    bool inverted;
    capture_signal rivals[MAX_RIVALS];
} claim;

/* A --map, or one signal of its list. */
typedef struct map_term {
    const char *option; /* as it was typed */
    uint32_t pin;
    bit_range bits;                                      /* of the pin */
    char text[SIGNAL_PATH_SIZE], name[SIGNAL_PATH_SIZE]; /* with and without its range */
    bit_range range;
    bool ranged, inverted, tied;
    bool named;   /* a signal has the name, though perhaps not the bits */
    bool literal; /* what looks like a range is part of the signal's name */
    uint32_t rank;
    capture_signal *found; /* several, if a bus is declared in pieces */
    size_t found_count;
    suggestion close;
} map_term;

typedef struct pin_match {
    claim *claims;           /* one for each bit */
    uint32_t mapped;         /* the bits that a --map has spoken for */
    uint32_t tied, levels;   /* those that it has tied, and to what */
    uint32_t given;          /* after matching_finish: those that are found or tied */
    capture_signal unsuited; /* has the pin's name, but is inverted or analog; or its path is "" */
} pin_match;

typedef struct matching {
    capture_input *in;
    pin_names names;
    scopes scopes;
    pin_match pins[DCK_MAX_PINS];
    int32_t clock;
    map_term *terms;
    size_t term_count;
    name_list declared, spare;
    char first_spare[LABEL_SIZE];
} matching;

/* `m` must be zeroed. Fails if a --map is faulty; call matching_free in any case. */
bool matching_init(matching *m, capture_input *in);
void matching_free(matching *m);
bool matching_enter_scope(matching *m, const char *name);
/* The name may end in a range. `width` counts only for SIGNAL_BITS. */
void matching_declare(matching *m, const char *name, uint64_t key, signal_kind kind,
                      uint32_t width);
/* After the header. If it succeeds, each given bit that is not tied has a claim with one signal. */
bool matching_finish(matching *m);
void matching_advise(const matching *m, dck_error *advice);

/* ---- Private to the matching*.c files ---- */

void matching_offer(claim *own, uint32_t rank, const capture_signal *signal, uint32_t place,
                    bool inverted);
bool maps_parse(matching *m);
/* Shows a signal to each --map. True if one of them names it. */
bool maps_see(matching *m, const capture_signal *signal);
bool maps_take(const matching *m, const capture_signal *signal, int32_t index);
bool maps_resolve(matching *m);
/* Its path, and its index if it is one bit of a bus. */
const char *signal_label(const capture_signal *signal, char label[LABEL_SIZE]);
bool report_ambiguity(matching *m, uint32_t pin, uint32_t bit);
void report_absences(const matching *m);

#endif
