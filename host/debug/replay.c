/* Replaying a stretch of the history, on the board or on its twin. */
#include "history.h"

#include "board/twin.h"

#include <string.h>

bool history_is_kept(history *h, dck_error *error) {
    if (h->unrecorded || !h->count)
        history_take_snapshot(h);
    return h->count ||
           dck_fail(error, "this board has too much memory for a history of %d MiB", HISTORY_MIB);
}

board *history_stand_in(history *h, dck_error *error) {
    board *twin = twin_copy(h->board, error);
    if (twin)
        twin->screen->skip = true;
    return twin;
}

static record record_at(const history *h, size_t offset) {
    record heading;
    memcpy(&heading, h->log + offset, sizeof heading);
    return heading;
}

static void move_cursor(history *h, size_t n) {
    if (h->cursor_at == NO_SNAPSHOT || h->cursor.size < h->latest.size) {
        image_copy(&h->cursor, &h->latest);
        h->cursor_at = h->count - 1;
    }
    while (h->cursor_at != n) {
        size_t at = h->snapshots[h->cursor_at < n ? ++h->cursor_at : h->cursor_at--].record;
        image_apply(&h->cursor, h->log + at + sizeof(record), record_at(h, at).size);
    }
}

/* Loading resets the devices, which no hook must hear of. */
static void load(history *h, board *on, size_t n, dck_hooks hooks) {
    move_cursor(h, n);
    on->machine->hooks = (dck_hooks){0};
    image_load(&h->cursor, on->machine, on == h->board && h->snapshots[n].has_pictures);
    on->machine->hooks = hooks;
}

/* If a hook stops the machine, that is where the replay ends. */
static void run_up_to(dck_machine *machine, dck_time time, dck_time *until) {
    if (machine->now < time && !dck_machine_run(machine, time))
        *until = machine->now;
}

void history_replay(history *h, board *on, size_t n, dck_time until, dck_hooks hooks) {
    dck_machine *machine = on->machine;
    dck_hooks own_hooks = machine->hooks;
    void (*on_frame)(void *user, const dck_frame *frame) = on->screen->on_frame;
    on->screen->on_frame = NULL;
    load(h, on, n, hooks);

    size_t at = h->snapshots[n].record;
    for (record next = record_at(h, at); (at += sizeof next + next.size) < h->log_size;) {
        next = record_at(h, at);
        /* An access came first at that time. The board has its effect from the next snapshot, but
         * the twin's hooks must hear of it too. */
        dck_time time = next.time + (on != h->board && next.cut_short);
        run_up_to(machine, time < until ? time : until, &until);
        if (next.time > until)
            break;
        if (next.redo)
            next.redo(h->user, on, h->log + at + sizeof next, next.size);
        else
            load(h, on, ++n, hooks);
    }
    run_up_to(machine, until, &until);

    machine->hooks = own_hooks;
    on->screen->on_frame = on_frame;
    if (on == h->board)
        history_cut(h, n, at);
}
