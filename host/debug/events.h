/* What happened during the last frame, by beam position. It is found by replaying the history on
 * the board's twin, so it costs nothing until it is asked for. */
#ifndef HOST_EVENTS_H
#define HOST_EVENTS_H

#include "debugger.h"

typedef enum event_kind {
    EVENT_READ,
    EVENT_WRITE,     /* these two are of a register, and not of memory */
    EVENT_REQUEST,   /* a line that leads to a processor has become active */
    EVENT_INTERRUPT, /* a processor has taken an interrupt */
    EVENT_FINDING
} event_kind;

typedef struct beam_event {
    event_kind kind;
    const dck_device *device; /* that was accessed, drove the line, was interrupted or complained */
    uint32_t index;           /* of its port, output line, input line or rule */
    uint32_t offset, length;  /* of an access, whose first bytes are `data` */
    uint8_t data[4];
    dck_finding at; /* the beam's position, and the master and instruction behind it */
} beam_event;

/* By the beam's position. */
static inline bool comes_before(const dck_finding *a, const dck_finding *b) {
    return a->frame != b->frame ? a->frame < b->frame : a->y != b->y ? a->y < b->y : a->x < b->x;
}

enum { MAX_EVENTS = 1 << 18 };

/* All zero is an empty list. */
typedef struct event_list {
    beam_event *list; /* in order of time */
    size_t count;
    uint64_t left_out; /* those after the first MAX_EVENTS */
    dck_mode mode;
    uint64_t frame; /* the beam's present frame and position */
    uint32_t x, y;
} event_list;

/* One frame's length, up to the beam: at a frame's start, the frame before; otherwise this frame so
 * far, after the rest of the one before. It uses the twin, and replaces what `found` held. */
bool events_collect(debugger *d, event_list *found, dck_error *error);
void events_free(event_list *found);

/* Whether it has a port whose accesses are events. */
bool events_has_registers(const dck_device *device);

/* Such as "write dac:1 0x42 by cpu at 01a3 in main, a.c:3". */
void describe_event(const debugger *d, const beam_event *e, char text[2 * DESCRIPTION_SIZE]);

#endif
