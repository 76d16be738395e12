/* What the debugger's panels and the list of boards remember between drawings. */
#ifndef HOST_VIEWS_H
#define HOST_VIEWS_H

#include "debug/events.h"
#include "formats/paint.h"

enum { MOST_REGISTERS = 32, MOST_BYTES_SHOWN = 1024 };

/* A value that is lit once it has changed. */
typedef struct tracked {
    bool known, changed;
    uint64_t value, turn;
} tracked;

/* Whether it has changed in this turn, which may be a command or a second. */
static inline bool has_changed(tracked *t, uint64_t value, uint64_t turn) {
    bool changed = t->known && (value != t->value || (t->changed && turn == t->turn));
    *t = (tracked){true, changed, value, turn};
    return changed;
}

typedef struct code_view {
    uint32_t top, selected; /* addresses of instructions */
    bool wants_view;        /* the selected one is to be scrolled to */
    bool drawn;             /* with this instruction and count of stops: */
    uint32_t present;
    uint64_t stops;
    const dck_field *edited; /* the register that is being typed, or NULL for a place to go to */
    tracked registers[MOST_REGISTERS];
} code_view;

typedef struct memory_view {
    place cursor;
    uint32_t top;
    int rows;
    bool wants_view;
    char first_digit; /* of a byte that is being typed, or 0 */
    tracked bytes[MOST_BYTES_SHOWN];
} memory_view;

typedef struct event_view {
    event_list found;
    bool failed;
    dck_error error;
    box raster;  /* where it is drawn */
    int chosen;  /* 1 + an index in `found`, or 0 */
    bool by_key; /* the choice then stands until the pointer moves */
} event_view;

typedef struct board_list {
    struct board_entry {
        char name[2 * DCK_MAX_NAME], description[128];
    } * entries;
    int count, selected, top;
} board_list;

#endif
