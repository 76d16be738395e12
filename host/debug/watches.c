/* Watches: stopping a run when any master reads or writes a range. */
#include "parts.h"

#include "board/access.h"

#include <inttypes.h>
#include <string.h>

typedef struct watch_piece piece;

/* The first of the burst's bytes that the watch covers, or the burst's length. */
static uint32_t first_watched(const watch *w, const dck_target *port, dck_burst burst) {
    uint32_t first = burst.length;
    for (const piece *p = w->pieces; p < w->pieces + w->piece_count; p++)
        if (p->port == port)
            first =
                dck_min(first, burst.offset - p->offset < p->length ? 0 : p->offset - burst.offset);
    return first;
}

/* Such as " (table+0x2)". A watch on one bare address gets none: scripts may rely on its line. */
static void name_byte(const debugger *d, const watch *w, uint32_t offset,
                      char text[2 * LABEL_SIZE]) {
    char name[LABEL_SIZE] = "";
    uint32_t address = w->start + offset - w->pieces->offset;
    const symbol *near = w->in_order ? symbols_around(&d->symbols, address) : NULL;
    if (near && (w->named || (w->length && near->at.size)))
        describe_address(d, address, name);
    text[0] = '\0';
    if (*name)
        sprintf(text, " (%s)", name);
}

static void on_access(void *user, const dck_target *port, const dck_payload *payload,
                      dck_burst burst) {
    debugger *d = user;
    dck_machine *machine = d->board->machine;
    const char *master = payload->initiator ? payload->initiator : "a bus master";
    for (const watch *w = d->watches; w < d->watches + d->watch_count; w++) {
        uint32_t n = first_watched(w, port, burst);
        if (!(w->commands >> payload->command & 1) || n == burst.length)
            continue;
        char name[2 * LABEL_SIZE];
        name_byte(d, w, burst.offset + n, name);
        dck_raster_sync(machine);
        board_note(
            d->results, "watch: %s %s 0x%02x %s %s:0x%" PRIx32 " in frame %" PRIu64 " at %u,%u%s",
            master, payload->command == DCK_WRITE ? "wrote" : "read", burst.data[n],
            payload->command == DCK_WRITE ? "to" : "from", ((const dck_device *)port->user)->tag,
            burst.offset + n, machine->raster.frames, machine->raster.x, machine->raster.y, name);
        debugger_stop(d, dck_machine_device(machine, master));
    }
}

static void arm(debugger *d) {
    dck_machine *machine = d->board->machine;
    for (uint32_t i = 0; i < machine->device_count; i++)
        machine->devices[i]->watched = machine->devices[i]->reads_watched = false;
    for (const watch *w = d->watches; w < d->watches + d->watch_count; w++) {
        for (const piece *p = w->pieces; p < w->pieces + w->piece_count; p++) {
            dck_device *device = p->port->user;
            device->watched |= (w->commands & WATCH_WRITES) != 0;
            device->reads_watched |= (w->commands & WATCH_READS) != 0;
        }
    }
    machine->hooks.write = machine->hooks.read = d->watch_count ? on_access : NULL;
    machine->hooks.write_user = machine->hooks.user = d;
    dck_machine_invalidate(machine);
}

static bool touches(const piece *a, const piece *b) {
    return a->port == b->port && a->offset <= (uint64_t)b->offset + b->length &&
           b->offset <= (uint64_t)a->offset + a->length;
}

/* Bytes may come in any order, and more than once: a map may swap them, or repeat them. */
static bool add_byte(watch *w, const dck_target *port, uint32_t offset) {
    piece joined = {port, offset, 1};
    for (uint32_t i = w->piece_count; i--;) {
        piece other = w->pieces[i];
        if (!touches(&joined, &other))
            continue;
        uint32_t start = dck_min(joined.offset, other.offset);
        uint32_t ours = joined.offset + joined.length, theirs = other.offset + other.length;
        joined = (piece){port, start, (ours > theirs ? ours : theirs) - start};
        w->pieces[i] = w->pieces[--w->piece_count];
    }
    if (w->piece_count == MAX_WATCH_PIECES)
        return false;
    w->pieces[w->piece_count++] = joined;
    return true;
}

/* A trial access of either kind that the watch wants tells which port the byte lies in. */
static bool try_byte(const watch *w, const place *where, dck_payload *trial, dck_error *error) {
    trial->command = w->commands & WATCH_WRITES ? DCK_WRITE : DCK_READ;
    if (place_send(where, trial, error))
        return true;
    trial->command = DCK_READ;
    return w->commands == (WATCH_READS | WATCH_WRITES) && place_send(where, trial, error);
}

static bool advise(const char *label, dck_error *error) {
    if (label[strspn(label, "0123456789")] || !label[1])
        return dck_fail(error, "%s; `break finding` stops a processor that accesses it",
                        error->text);
    return dck_fail(error, "%s. %s is decimal; did you mean 0x%s?", error->text, label, label);
}

static bool resolve(const debugger *d, watch *w, dck_error *error) {
    place where;
    uint32_t size;
    w->named = debugger_is_symbolic(d, w->label) && !names_a_field(w->label);
    w->piece_count = 0;
    if (!debugger_parse_place(d, w->label, &where, &size, error))
        return false;
    uint32_t length = w->length ? w->length : size ? size : 1;
    for (uint32_t n = 0; n < length; n++) {
        uint8_t byte = 0;
        dck_payload trial = {.address = n, &byte, 1, .access = DCK_ACCESS_INSTANT, .dry_run = true};
        if (!try_byte(w, &where, &trial, error))
            return advise(w->label, error);
        if (trial.reached && !add_byte(w, trial.reached, trial.reached_offset))
            return dck_fail(error, "the range lies in more than %d pieces", MAX_WATCH_PIECES);
    }
    w->start = where.address;
    w->in_order = w->piece_count == 1 && w->pieces->length == length && !where.device &&
                  d->processor && where.bus.user == d->processor->cls->processor->bus(d->processor);
    return w->piece_count ||
           dck_fail(error, "%s is a byte lane that nothing is wired to", w->label);
}

static bool same(const watch *a, const watch *b) {
    bool equal = a->commands == b->commands && a->piece_count == b->piece_count;
    for (uint32_t i = 0; equal && i < a->piece_count; i++)
        equal = a->pieces[i].port == b->pieces[i].port &&
                a->pieces[i].offset == b->pieces[i].offset &&
                a->pieces[i].length == b->pieces[i].length;
    return equal;
}

bool debugger_watch(debugger *d, const char *label, uint32_t length, uint32_t commands,
                    dck_error *error) {
    watch made = {.length = length, .commands = commands};
    if (strlen(label) >= LABEL_SIZE)
        return dck_fail(error, "a watch's place has at most %d characters", LABEL_SIZE - 1);
    snprintf(made.label, sizeof made.label, "%s", label);
    if (!resolve(d, &made, error))
        return false;
    for (const watch *w = d->watches; w < d->watches + d->watch_count; w++)
        if (same(w, &made))
            return true;
    if (d->watch_count == MAX_WATCHES)
        return dck_fail(error, "there are %d watches already: `watch off` clears them",
                        MAX_WATCHES);
    d->watches[d->watch_count++] = made;
    arm(d);
    return true;
}

void debugger_unwatch_all(debugger *d) {
    if (!d->watch_count)
        return;
    d->watch_count = 0;
    arm(d);
}

static void remove_nth(debugger *d, uint32_t n) {
    watch *w = &d->watches[n];
    memmove(w, w + 1, (--d->watch_count - n) * sizeof *w);
    arm(d);
}

static bool covers(const debugger *d, const watch *w, const char *label) {
    watch byte = {.length = 1, .commands = w->commands};
    dck_error ignored;
    snprintf(byte.label, sizeof byte.label, "%s", label);
    return resolve(d, &byte, &ignored) &&
           !first_watched(w, byte.pieces->port,
                          (dck_burst){.offset = byte.pieces->offset, .length = 1});
}

bool debugger_unwatch(debugger *d, const char *label, dck_error *error) {
    uint32_t before = d->watch_count;
    for (uint32_t n = before; n--;)
        if (strcmp(d->watches[n].label, label) == 0 || covers(d, &d->watches[n], label))
            remove_nth(d, n);
    return d->watch_count < before ||
           dck_fail(error, "no watch covers %.80s: `watch` lists them", label);
}

void watches_look_again(debugger *d) {
    for (uint32_t n = d->watch_count; n--;) {
        watch *w = &d->watches[n];
        dck_error error;
        if (w->named && !resolve(d, w, &error)) {
            board_note(d->notes, "the watch on %s is removed: %s", w->label, error.text);
            remove_nth(d, n);
        }
    }
    if (d->watch_count)
        arm(d);
}
