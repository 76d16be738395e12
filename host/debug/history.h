/* A board's past: snapshots now and then, and between them the changes that came from outside.
 * Runs are deterministic, so any moment can be had again by replaying from a snapshot. */
#ifndef HOST_HISTORY_H
#define HOST_HISTORY_H

#include "board/board.h"
#include "image.h"

enum { HISTORY_SECONDS = 20, HISTORY_MIB = 192 };

/* Makes a change again, on the board or on its twin, from the bytes that were noted for it. */
typedef void history_redo(void *user, board *b, const uint8_t *change, size_t size);

typedef struct snapshot {
    dck_time time;
    uint64_t frames;     /* the raster's count */
    uint64_t shown;      /* frames that the screen has completed */
    bool at_frame_start; /* no dot of that frame has been drawn */
    bool has_pictures;
    size_t record; /* where its difference from the one before lies in the log */
} snapshot;

typedef struct history {
    board *board;
    void *user;      /* for each history_redo */
    dck_time period; /* the least time between routine snapshots */

    /* The rest is for this folder. */
    snapshot *snapshots;
    size_t count;
    state_image latest;
    uint8_t *log; /* records, in order of time; those before the first snapshot's are dead */
    size_t log_size, log_room;
    dck_time due;    /* of the next routine snapshot */
    bool unrecorded; /* the log alone would not lead to the present state */
    bool too_large;
    image_sizes sizes;
    uint64_t shown, completed; /* the count for snapshots, and the screen's when that was taken */
    dck_time busy_at;          /* the time of the latest change, and the bytes noted at that time */
    size_t busy_size;
    state_image cursor; /* the state at one snapshot, for a replay */
    size_t cursor_at;
} history;

void history_open(history *h, board *b, void *user);
/* Drops the past, as after a reset or a restore. That also frees all of its memory. */
void history_forget(history *h);

/* Call this before a change from outside. It returns where to put that many bytes for `redo`, or
 * NULL if they are not needed. */
uint8_t *history_note(history *h, history_redo *redo, size_t size);
/* Call this in its place for a change that cannot be made again, such as one from a file. */
static inline void history_note_unrepeatable(history *h) {
    h->unrecorded = true;
}

void history_take_snapshot(history *h);
/* Call this before time moves, and at least a few times in each emulated second. */
static inline void history_before_run(history *h) {
    if (h->unrecorded || h->board->machine->now >= h->due)
        history_take_snapshot(h);
}

/* ---- For this folder ---- */

/* The heading of a change or, with no `redo`, of a snapshot. Its bytes follow it. */
typedef struct record {
    dck_time time;
    history_redo *redo;
    uint32_t size;
    bool cut_short; /* as in dck_machine */
} record;

#define NO_SNAPSHOT SIZE_MAX

/* The latest snapshot from which a replay to the nth has the right pixels on the screen. */
size_t history_start_for(const history *h, size_t n);
/* Forgets all after the nth snapshot, which the cursor holds, from that place in the log on. */
void history_cut(history *h, size_t n, size_t log_size);

/* replay.c */
/* Gets ready for a replay. False if the board has no history. */
bool history_is_kept(history *h, dck_error *error);
/* The board's twin, to replay on; or NULL. */
board *history_stand_in(history *h, dck_error *error);
/* Replays from the nth snapshot until that time, or until a hook stops the machine. The changes at
 * the last moment are made too. On the board itself, what came later is forgotten. */
void history_replay(history *h, board *on, size_t n, dck_time until, dck_hooks hooks);

#endif
