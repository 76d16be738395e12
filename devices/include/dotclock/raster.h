/* The raster: where the beam is, and the mode that times it. A machine has one. Its owner is the
 * device that programs it, which is the one whose class has a `beam` callback.
 *
 * The raster turns elapsed time into spans, which are runs of dots with the same sync and blank
 * (video.h). It hands them to the owner's `video` callback, from where they pass down the video
 * chain: the devices between the owner and the screen. It draws only when it has to, so the beam's
 * position may lag behind the machine's time until dck_raster_sync is called.
 *
 * A frame, and each line, starts at its first visible dot; blanking follows.
 *
 * Any callback may call these functions. */
#ifndef DOTCLOCK_RASTER_H
#define DOTCLOCK_RASTER_H

#include "device.h"

DCK_BEGIN_DECLS

/* Events for the `beam` callback. */
enum {
    DCK_BEAM_FRAME,   /* a frame is about to start, with its mode in force */
    DCK_BEAM_RETRACE, /* the last visible dot of the frame has passed */
    DCK_BEAM_MARK     /* plus n: the beam has passed mark n; see dck_raster_mark */
};

enum { DCK_RASTER_MARKS = 2 };
#define DCK_NO_MARK UINT32_MAX

typedef struct dck_raster {
    dck_device *owner;
    dck_mode mode, next; /* the mode in force, and the one that the next frame will have */
    bool enabled;        /* the owner wants it to run */
    bool running;        /* it is enabled, and dck_mode_fault accepted the mode */
    bool cut;            /* it was stopped in mid-frame; that frame is counted when it restarts */
    bool blanked;        /* the owner sets this to blank the picture while the beam runs on */
    uint32_t x, y;       /* the next dot to be drawn */
    uint64_t dots, lines, frames;     /* completed since reset, blanked ones included */
    uint32_t marks[DCK_RASTER_MARKS]; /* see dck_raster_mark */

    dck_clock clock;      /* the dot clock */
    uint64_t tick;        /* of `clock`, at the next dot */
    uint32_t event_in;    /* dots until the next event: one for `beam`, or a fetch */
    dck_time event_at;    /* and its time */
    dck_time synced_to;   /* the machine's time at the last dck_raster_sync */
    dck_time aim_at;      /* the last result of dck_raster_aim ... */
    uint64_t aim_tick;    /* ... and its tick, to save converting it back */
    bool sync_in_picture; /* in this mode, a sync pulse overlaps the visible area */
    bool audit_due;       /* see dck_machine_audit */
    bool busy;            /* dck_raster_sync is under way */

    /* The owner may set these two, from its `reset` on. */
    uint8_t load_dots; /* pixels that the board gives its palette at once; 0: the chip's own */
    const char *why_stopped; /* what dck_raster_fault says of a faulty mode, or NULL */

    uint32_t fetch_line;                  /* see dck_raster_fetch */
    bool drawing;                         /* a span is on its way down the video chain */
    bool program_due, stop_due, plan_due; /* changes that wait for the end of that span */
} dck_raster;

/* For the owner: sets the mode, and starts or stops the beam. A new mode takes effect when a frame
 * starts. Starting and stopping take effect at once or, from the video chain, after the present
 * span. A stopped beam starts again at the top left. */
void dck_raster_program(dck_machine *machine, const dck_mode *mode, bool enabled);

/* For the owner: asks for the event DCK_BEAM_MARK + n in every frame, as the visible part of that
 * line ends. n is below DCK_RASTER_MARKS. A line of DCK_NO_MARK cancels it. */
void dck_raster_mark(dck_machine *machine, uint32_t n, uint32_t line);

/* For an owner whose `video` reads the bus: names the next line at whose first dot it will do so,
 * or DCK_NO_MARK. Processors and other bus masters pause there while the picture catches up, so
 * that the fetch finds memory as it is at that time. */
void dck_raster_fetch(dck_machine *machine, uint32_t line);

/* The time at which a running raster will have moved on by so many dots, if its clock stays as it
 * is. For a loop that runs the machine to that time: the raster remembers one such aim. */
static inline dck_time dck_raster_aim(dck_raster *raster, uint64_t dots) {
    raster->aim_tick = raster->tick + dots;
    return raster->aim_at = dck_clock_time(&raster->clock, raster->aim_tick);
}

/* Makes the picture catch up: draws every dot that ends by machine->now, and sends the events on
 * the way. From the video chain or from `beam` it does nothing. */
void dck_raster_sync(dck_machine *machine);

/* Whether any of the next so many dots is in the picture and unblanked. */
bool dck_raster_shows_within(const dck_raster *raster, uint32_t dots);

/* The time at which a chip's cycle of so many dots ends, if it starts at the beam's position. While
 * the raster is stopped, it counts from `now`, at the dot clock that is programmed. */
dck_time dck_raster_after(const dck_raster *raster, dck_time now, uint32_t dots);

/* A dot's length, rounded down. While the raster is stopped it is that of the dot clock that is
 * programmed, or 40 ns if there is none. */
dck_time dck_raster_period(const dck_raster *raster);

/* Whether the beam is running, and is between a frame's last visible dot and the next frame. */
bool dck_raster_in_retrace(const dck_raster *raster);

/* NULL while the raster runs, else a message that says why it does not. */
const char *dck_raster_fault(const dck_raster *raster);

DCK_END_DECLS
#endif
