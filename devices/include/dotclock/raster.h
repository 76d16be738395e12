/* The beam. A machine has one raster, programmed by the device whose class has a `beam` callback.
 * The raster turns elapsed time into spans and hands them to that device's `video` callback.
 *
 * A frame, and each line, starts at its first visible dot; blanking follows. */
#ifndef DOTCLOCK_RASTER_H
#define DOTCLOCK_RASTER_H

#include "device.h"

DCK_BEGIN_DECLS

/* Events for the `beam` callback. */
enum {
    DCK_BEAM_FRAME,   /* a frame is about to start, with its mode in force */
    DCK_BEAM_RETRACE, /* the last visible dot of the frame has passed */
    DCK_BEAM_MARK     /* plus n: the visible part of line marks[n] has passed */
};

enum { DCK_RASTER_MARKS = 2 };
#define DCK_NO_MARK UINT32_MAX

typedef struct dck_raster {
    dck_device *owner;
    dck_mode mode, next; /* `next` takes over when a frame starts */
    bool enabled;        /* by the owner */
    bool running;        /* enabled, and the mode is sound */
    bool cut;            /* it was stopped in mid-frame */
    bool blanked;        /* the owner holds BLANK active */
    uint32_t x, y;       /* the next dot to be drawn */
    uint64_t dots, lines, frames;
    uint32_t marks[DCK_RASTER_MARKS];

    dck_clock clock;
    uint64_t tick;      /* of `clock`, at the next dot */
    uint32_t event_in;  /* dots until the next event */
    dck_time event_at;  /* and its time */
    dck_time synced_to; /* so that several accesses at one time catch up once */
    dck_time aim_at;    /* the last result of dck_raster_aim ... */
    uint64_t aim_tick;  /* ... and its tick, to save converting it back */
    bool sync_in_picture, audit_due, busy;

    /* The owner may set these two, from its `reset` on. */
    uint8_t load_dots;       /* pixels that the board fetches at once; 0 for what the chip asks */
    const char *why_stopped; /* a better reason than dck_mode_fault's, or NULL */

    uint32_t fetch_line; /* see dck_raster_fetch */
    bool drawing;        /* a span is on its way down the chain, so that these must wait: */
    bool program_due, stop_due, plan_due;
} dck_raster;

/* A new mode starts with the next frame; starting and stopping are immediate. */
void dck_raster_program(dck_machine *machine, const dck_mode *mode, bool enabled);
void dck_raster_mark(dck_machine *machine, uint32_t n, uint32_t line);
/* The owner will next read the bus at the first dot of this line, or DCK_NO_MARK. Other masters
 * then stop there, so that the fetch finds memory as it is at that time. */
void dck_raster_fetch(dck_machine *machine, uint32_t line);

/* When a running raster will have moved on by so many dots, if its clock stays as it is. */
static inline dck_time dck_raster_aim(dck_raster *raster, uint64_t dots) {
    raster->aim_tick = raster->tick + dots;
    return raster->aim_at = dck_clock_time(&raster->clock, raster->aim_tick);
}

/* Draws every dot that ends by machine->now. */
void dck_raster_sync(dck_machine *machine);

/* Whether any of the next so many dots is in the picture and unblanked. */
bool dck_raster_shows_within(const dck_raster *raster, uint32_t dots);
/* When a cycle that starts now will have had so many dots. A stopped raster's clock runs on. */
dck_time dck_raster_after(const dck_raster *raster, dck_time now, uint32_t dots);
bool dck_raster_in_retrace(const dck_raster *raster);

/* NULL while the raster runs, else why it does not. */
const char *dck_raster_fault(const dck_raster *raster);

DCK_END_DECLS
#endif
