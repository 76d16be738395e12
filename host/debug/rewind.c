/* Going back: finding the moment in the history, and taking the board there. */
#include "parts.h"

#include <inttypes.h>
#include <string.h>

/* What a replay's hooks look for, and count on the way. */
typedef struct search {
    dck_machine *machine;
    uint64_t frame;     /* to stop at the start of */
    uint32_t processor; /* the number of the one whose instructions count ... */
    dck_time from;      /* ... from this time on */
    uint64_t count, wanted;
    sighting latest;
} search;

static void on_frame(void *user) {
    const search *s = user;
    if (s->machine->raster.frames == s->frame)
        dck_machine_stop(s->machine);
}

static void on_instruction(void *user, dck_device *processor, uint32_t address) {
    search *s = user;
    if (processor->number == s->processor && s->machine->now >= s->from &&
        is_news(&s->latest, processor, address) && ++s->count == s->wanted)
        dck_machine_stop(s->machine);
}

/* The first snapshot that the board can go back to, or the count of snapshots if there is none. */
static size_t oldest_in_reach(const history *h) {
    size_t n = 0;
    while (n < h->count && history_start_for(h, n) == NO_SNAPSHOT)
        n++;
    return n;
}

static bool too_far(const history *h, uint64_t most, const char *unit, dck_error *error) {
    size_t oldest = oldest_in_reach(h);
    dck_time now = h->board->machine->now,
             then = oldest < h->count ? h->snapshots[oldest].time : now;
    return dck_fail(error, "the history reaches back only %" PRIu64 " %s%s, or %.3f s%s", most,
                    unit, most == 1 ? "" : "s", (double)(now - then) / (double)DCK_SECOND,
                    then ? "" : ", to the reset");
}

/* Takes the board to where the hooks stop it, which lies between the nth snapshot and `until`. */
static void land(debugger *d, size_t n, dck_time until, dck_hooks hooks, search *s) {
    history *h = &d->history;
    s->machine = d->board->machine;
    hooks.user = s;
    history_replay(h, d->board, history_start_for(h, n), until, hooks);
    memset(d->announced, 0, sizeof d->announced);
    d->announced[s->processor] = s->latest;
    d->culprit.valid = false;
    d->stops++;
    debugger_say_where(d, "back");
}

bool debugger_back_frames(debugger *d, uint64_t count, dck_error *error) {
    history *h = &d->history;
    const dck_machine *machine = d->board->machine;
    if (!history_is_kept(h, error))
        return false;
    size_t oldest = oldest_in_reach(h), n = h->count - 1;
    if (oldest == h->count)
        return too_far(h, 0, "frame", error);
    /* The frames that have begun, and the first of them whose start is in reach. */
    uint64_t begun = machine->raster.frames + (machine->raster.x || machine->raster.y);
    uint64_t first = h->snapshots[oldest].frames + !h->snapshots[oldest].at_frame_start;
    uint64_t most = begun > first ? begun - first : 0;
    if (count > most)
        return too_far(h, most, "frame", error);

    search s = {.frame = begun - count};
    while (n > oldest && h->snapshots[n].frames >= s.frame)
        n--;
    bool there = h->snapshots[n].frames == s.frame;
    land(d, n, there ? h->snapshots[n].time : machine->now, (dck_hooks){.frame = on_frame}, &s);
    return true;
}

/* The twin counts the instructions between each two snapshots, from the newest back. */
bool debugger_back_instructions(debugger *d, uint64_t count, dck_error *error) {
    history *h = &d->history;
    board *twin = debugger_has_processor(d, true, error) && history_is_kept(h, error)
                      ? history_stand_in(h, error)
                      : NULL;
    if (!twin)
        return false;
    dck_time until = d->board->machine->now;
    uint64_t later = 0;
    for (size_t n = h->count, oldest = oldest_in_reach(h); n-- > oldest;) {
        search s = {twin->machine, .processor = d->processor->number, .from = h->snapshots[n].time};
        dck_hooks hooks = {.user = &s, .instruction = on_instruction};
        if (s.from < until)
            history_replay(h, twin, n, until, hooks);
        later += s.count;
        if (later >= count) {
            s = (search){.processor = s.processor, .from = s.from, .wanted = later - count + 1};
            land(d, n, until, hooks, &s);
            return true;
        }
        until = s.from;
    }
    return too_far(h, later, "instruction", error);
}
