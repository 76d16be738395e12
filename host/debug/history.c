/* Keeping the history: taking snapshots, noting changes, and staying within the cap. */
#include "history.h"

#include <stdlib.h>
#include <string.h>

#define CAP ((size_t)HISTORY_MIB << 20)
#define STALE_PICTURES (2 * DCK_SECOND)

enum {
    FIRST_ROOM = 4 << 20,
    BYTES_A_SECOND = 4 << 20,   /* routine snapshots come no faster than this */
    MOST_AT_ONE_TIME = 1 << 20, /* of changes; beyond that a snapshot is cheaper */
    FRAMES_TO_REDRAW = 2        /* the first of them may have been under way already */
};

void history_open(history *h, board *b, void *user) {
    *h = (history){.board = b, .user = user, .period = DCK_SECOND, .cursor_at = NO_SNAPSHOT};
}

void history_forget(history *h) {
    dck_time period = h->period;
    free(h->snapshots);
    free(h->latest.bytes);
    free(h->cursor.bytes);
    free(h->log);
    history_open(h, h->board, h->user);
    h->period = period;
}

size_t history_start_for(const history *h, size_t n) {
    size_t start = n;
    while (start != NO_SNAPSHOT && !h->snapshots[start].has_pictures &&
           h->snapshots[n].shown - h->snapshots[start].shown < FRAMES_TO_REDRAW)
        start--;
    return start;
}

/* ---- Room ---- */

static void drop_oldest(history *h, size_t count) {
    h->count -= count;
    memmove(h->snapshots, h->snapshots + count, h->count * sizeof(snapshot));
    h->cursor_at = NO_SNAPSHOT;
}

static size_t dead_size(const history *h) {
    return h->count ? h->snapshots[0].record : h->log_size;
}

static void close_gap(history *h) {
    size_t dead = dead_size(h);
    h->log_size -= dead;
    if (dead)
        memmove(h->log, h->log + dead, h->log_size);
    for (size_t i = 0; i < h->count; i++)
        h->snapshots[i].record -= dead;
}

static void drop_expired(history *h) {
    dck_time now = h->board->machine->now;
    size_t n = 0;
    while (n + 1 < h->count && now - h->snapshots[n + 1].time >= HISTORY_SECONDS * DCK_SECOND)
        n++;
    size_t start = history_start_for(h, n);
    if (start != NO_SNAPSHOT)
        drop_oldest(h, start);
    if (dead_size(h) > h->log_size / 2)
        close_gap(h);
}

/* What the cap leaves for the log, beside two images of that size and the list of snapshots. */
static size_t log_cap(const history *h, size_t image_size) {
    size_t images = 2 * (image_size > h->latest.size ? image_size : h->latest.size);
    size_t others = images + 2 * h->count * sizeof(snapshot);
    return others < CAP ? CAP - others : 0;
}

/* At the cap a quarter is freed at once, or each record would move all the others. */
static bool make_room(history *h, size_t size, size_t image_size) {
    size_t cap = log_cap(h, image_size), count = 0;
    if (size > cap)
        return false;
    if (h->log_size + size > cap) {
        while (count < h->count && h->log_size - h->snapshots[count].record + size > cap - cap / 4)
            count++;
        if (count)
            drop_oldest(h, count);
        close_gap(h);
    }
    if (h->log_size + size > h->log_room || h->log_room > cap) {
        size_t room = 2 * (h->log_size + size) + FIRST_ROOM;
        h->log_room = room < cap ? room : cap;
        h->log = must_resize(h->log, h->log_room, 1);
    }
    return true;
}

static uint8_t *append(history *h, history_redo *redo, size_t size) {
    const dck_machine *machine = h->board->machine;
    record heading = {machine->now, redo, (uint32_t)size, machine->cut_short};
    uint8_t *at = memcpy(h->log + h->log_size, &heading, sizeof heading);
    h->log_size += sizeof heading + size;
    return at + sizeof heading;
}

/* ---- Snapshots ---- */

/* The pixels are left out for as long as a short replay would draw them anew. */
static bool needs_pictures(const history *h) {
    for (size_t n = h->count; n--;) {
        const snapshot *earlier = &h->snapshots[n];
        if (h->shown - earlier->shown >= FRAMES_TO_REDRAW)
            return false;
        if (h->board->machine->now - earlier->time > STALE_PICTURES)
            return true;
        if (earlier->has_pictures)
            return false;
    }
    return true;
}

static bool prepare_snapshot(history *h, image_sizes *sizes, bool *with_pictures) {
    do { /* making room may drop the snapshot whose pixels this one relied on */
        *with_pictures = needs_pictures(h);
        if (*with_pictures)
            h->sizes = image_measure(h->board->machine);
        *sizes = h->sizes;
        sizes->pictures *= *with_pictures;
        if (!make_room(h, sizeof(record) + image_largest_difference(*sizes),
                       sizes->state + sizes->pictures))
            return false;
    } while (!*with_pictures && needs_pictures(h));
    return true;
}

void history_take_snapshot(history *h) {
    dck_machine *machine = h->board->machine;
    const dck_raster *raster = &machine->raster;
    bool routine = machine->now >= h->due, with_pictures;
    image_sizes sizes;
    h->unrecorded = false;
    h->shown += h->board->screen->completed - h->completed;
    h->completed = h->board->screen->completed;
    if (routine && h->count)
        drop_expired(h);
    if (h->too_large || !prepare_snapshot(h, &sizes, &with_pictures)) {
        history_forget(h);
        h->too_large = true;
        h->due = DCK_NEVER;
        return;
    }
    size_t at = h->log_size;
    size_t size =
        image_update(&h->latest, machine, sizes, h->count ? h->log + at + sizeof(record) : NULL);
    append(h, NULL, size);
    h->snapshots = must_grow(h->snapshots, h->count, sizeof(snapshot));
    h->snapshots[h->count++] = (snapshot){
        machine->now, raster->frames, h->shown, !raster->x && !raster->y, with_pictures, at};
    dck_time pause = size * (DCK_SECOND / BYTES_A_SECOND);
    if (routine)
        h->due = machine->now + (pause > h->period ? pause : h->period);
}

uint8_t *history_note(history *h, history_redo *redo, size_t size) {
    const dck_machine *machine = h->board->machine;
    if (!h->count && !h->too_large)
        history_take_snapshot(h);
    size_t needed = sizeof(record) + size;
    h->busy_size = needed + (h->busy_at == machine->now ? h->busy_size : 0);
    h->busy_at = machine->now;
    bool fits = !h->too_large && h->busy_size <= MOST_AT_ONE_TIME &&
                (h->log_size + needed <= h->log_room || make_room(h, needed, 0)) && h->count;
    /* After a processor's access at this very time, a replay would make the change before it. */
    h->unrecorded |= !fits || machine->cut_short;
    return fits ? append(h, redo, size) : NULL;
}

void history_cut(history *h, size_t n, size_t log_size) {
    image_copy(&h->latest, &h->cursor);
    h->count = n + 1;
    h->log_size = log_size;
    h->shown = h->snapshots[n].shown;
    h->completed = h->board->screen->completed;
    h->due = h->snapshots[n].time + h->period;
    h->busy_size = 0;
}
