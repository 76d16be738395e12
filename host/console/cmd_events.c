/* The events command: a frame's accesses, interrupts and findings, as a list or as a picture. */
#include "command.h"

#include "event_map.h"
#include "formats/picture.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_UNFOLDED = 8 };

static bool is_same_read(const beam_event *a, const beam_event *b) {
    return a->kind == EVENT_READ && b->kind == EVENT_READ && a->device == b->device &&
           a->index == b->index && a->offset == b->offset && a->length == b->length &&
           memcmp(a->data, b->data, sizeof a->data) == 0 && a->at.master == b->at.master &&
           a->at.instruction == b->at.instruction;
}

static void print_at(console *c, const beam_event *e, const char *text) {
    char beam[32];
    snprintf(beam, sizeof beam, "%u,%u", e->at.x, e->at.y);
    console_print(c, CHANNEL_RESULT, "frame %" PRIu64 " at %-9s %s", e->at.frame, beam, text);
}

/* A loop that polls a register would fill the list, so only its two ends get a line. */
static void list_events(console *c, const event_list *found) {
    const beam_event *end = found->count ? found->list + found->count : found->list;
    for (const beam_event *e = found->list; e != end; e++) {
        char text[2 * DESCRIPTION_SIZE];
        size_t repeats = 0;
        while (e + repeats + 1 != end && is_same_read(e, e + repeats + 1))
            repeats++;
        describe_event(c->debugger, e, text);
        print_at(c, e, text);
        if (repeats >= LONGEST_UNFOLDED) {
            snprintf(text, sizeof text, "...       the same %zu more times, up to here", repeats);
            e += repeats;
            print_at(c, e, text);
        }
    }
    if (!found->count)
        console_print(c, CHANNEL_NOTE, "events: none in the last frame");
}

static bool draw_events(console *c, const event_list *found, const char *path) {
    if (!console_font(c))
        return false;
    box whole = event_map_size(found);
    dck_frame frame = {must_alloc((size_t)whole.w * (size_t)whole.h, sizeof(uint32_t)),
                       (uint32_t)whole.w, (uint32_t)whole.h};
    event_map_draw(&(painter){frame, whole, c->face}, whole, found, c->board);
    bool ok = picture_write(path, &frame, &c->error);
    free(frame.pixels);
    return ok;
}

static bool do_events(console *c, const call *with) {
    event_list found = {0};
    if ((with->count && !picture_name_is_valid(with->args[0], &c->error)) ||
        !events_collect(c->debugger, &found, &c->error))
        return false;
    if (found.left_out)
        console_print(c, CHANNEL_NOTE, "note: %" PRIu64 " events after the first %d are left out",
                      found.left_out, MAX_EVENTS);
    if (!with->count)
        list_events(c, &found);
    bool ok = !with->count || draw_events(c, &found, with->args[0]);
    events_free(&found);
    return ok;
}

const command event_commands[] = {
    {"events", "[FILE]", "List or draw a frame's accesses and interrupts by beam position", 0, 1,
     NOT_IN_DEMOS, do_events,
     .details =
         "It covers one frame's length up to now: register accesses, interrupts and findings.\n"
         "The picture is the whole raster, blanking included. Example: events frame.png"},
    {0},
};
