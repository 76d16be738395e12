/* Collecting a frame's events with hooks on the twin, and putting them into words. */
#include "events.h"

#include <stdlib.h>
#include <string.h>

typedef struct collector {
    event_list *found;
    const dck_machine *original;
    dck_machine *twin;
} collector;

/* At a frame's start, what has happened there already belongs to the new frame. */
static void add(collector *c, const dck_device *device, beam_event e) {
    event_list *found = c->found;
    if (found->frame &&
        (comes_before(&e.at, &(dck_finding){.frame = found->frame - 1, found->x, found->y}) ||
         (e.at.frame == found->frame && !found->x && !found->y)))
        return;
    if (found->count == MAX_EVENTS) {
        found->left_out++;
        return;
    }
    e.device = c->original->devices[device->number];
    found->list = must_grow(found->list, found->count, sizeof e);
    found->list[found->count++] = e;
}

static dck_finding here(const collector *c, const dck_device *master) {
    const dck_raster *raster = &c->twin->raster;
    dck_raster_sync(c->twin);
    return (dck_finding){.frame = raster->frames,
                         .x = raster->x,
                         .y = raster->y,
                         .master = (uint8_t)(master ? master->number + 1 : 0),
                         .has_instruction = master && master->has_instruction,
                         .instruction = master ? master->instruction : 0};
}

/* Memories and windows onto them offer direct pointers, and registers cannot. */
static bool holds_registers(const dck_port *port) {
    return !port->get_dmi;
}

static void on_access(void *user, const dck_target *port, const dck_payload *payload,
                      dck_burst burst) {
    collector *c = user;
    const dck_device *device = port->user;
    if (!holds_registers(&device->cls->ports[port->port]) || !burst.length)
        return;
    beam_event e = {
        payload->command == DCK_WRITE ? EVENT_WRITE : EVENT_READ, .index = port->port,
        .offset = burst.offset, .length = burst.length,
        .at = here(c, payload->initiator ? dck_machine_device(c->twin, payload->initiator) : NULL)};
    memcpy(e.data, burst.data, dck_min(burst.length, sizeof e.data));
    add(c, device, e);
}

static void on_line(void *user, const dck_device *device, uint32_t line, bool level) {
    collector *c = user;
    bool to_processor = false;
    for (const dck_wire *w = c->twin->wires; w < c->twin->wires + c->twin->wire_count; w++)
        to_processor |= w->from == device && w->output == line && w->to->cls->execute;
    if (level && to_processor)
        add(c, device, (beam_event){EVENT_REQUEST, .index = line, .at = here(c, NULL)});
}

static void on_interrupt(void *user, dck_device *processor, uint32_t input, uint32_t address) {
    beam_event e = {EVENT_INTERRUPT, .index = input, .at = here(user, NULL)};
    e.at.has_instruction = true;
    e.at.instruction = address;
    add(user, processor, e);
}

/* Drawing can break a rule at every dot, so only the first of such a run on a line is kept. */
static void on_finding(void *user, const dck_device *device, uint32_t rule,
                       const dck_finding *breach) {
    const event_list *found = ((const collector *)user)->found;
    const beam_event *last = found->count ? &found->list[found->count - 1] : NULL;
    if (!last || !device->machine->raster.busy || last->kind != EVENT_FINDING ||
        last->device->number != device->number || last->index != rule ||
        last->at.frame != breach->frame || last->at.y != breach->y)
        add(user, device, (beam_event){EVENT_FINDING, .index = rule, .at = *breach});
}

bool events_has_registers(const dck_device *device) {
    for (const dck_port *port = device->cls->ports; port && port->name; port++)
        if (holds_registers(port))
            return true;
    return false;
}

static void watch_registers(dck_machine *machine, bool on) {
    for (uint32_t i = 0; i < machine->device_count; i++) {
        dck_device *device = machine->devices[i];
        device->watched = device->reads_watched = on && events_has_registers(device);
    }
}

/* The video chain reports its findings late, when it draws, so they move back to their places. */
static void put_in_order(event_list *found) {
    for (size_t i = 1; i < found->count; i++) {
        beam_event e = found->list[i];
        size_t n = i;
        for (; e.kind == EVENT_FINDING && n && comes_before(&e.at, &found->list[n - 1].at); n--)
            found->list[n] = found->list[n - 1];
        found->list[n] = e;
    }
}

bool events_collect(debugger *d, event_list *found, dck_error *error) {
    history *h = &d->history;
    const dck_machine *machine = d->board->machine;
    const dck_raster *raster = &machine->raster;
    board *twin = history_is_kept(h, error) ? history_stand_in(h, error) : NULL;
    if (!twin)
        return false;
    *found = (event_list){found->list, 0, 0, raster->mode, raster->frames, raster->x, raster->y};
    size_t n = h->count - 1;
    while (n && h->snapshots[n].frames + 2 > raster->frames)
        n--;
    collector c = {found, machine, twin->machine};
    watch_registers(twin->machine, true);
    history_replay(h, twin, n, machine->now + machine->cut_short,
                   (dck_hooks){.write = on_access,
                               .write_user = &c,
                               .user = &c,
                               .read = on_access,
                               .finding = on_finding,
                               .line = on_line,
                               .interrupt = on_interrupt});
    watch_registers(twin->machine, false);
    put_in_order(found);
    return true;
}

void events_free(event_list *found) {
    free(found->list);
    *found = (event_list){0};
}

static void describe_access(const beam_event *e, const char *cause,
                            char text[2 * DESCRIPTION_SIZE]) {
    char name[PLACE_TEXT_SIZE];
    place where = {e->device, .port = &e->device->port[e->index], .address = e->offset};
    format_place(e->device->machine, &where, name);
    int length = sprintf(text, "%-9s %s", e->kind == EVENT_READ ? "read" : "write", name);
    for (uint32_t i = 0; i < e->length && i < sizeof e->data; i++)
        length += sprintf(text + length, " 0x%02x", e->data[i]);
    sprintf(text + length, "%s%s", e->length > sizeof e->data ? " ..." : "",
            *cause ? cause : " by console");
}

void describe_event(const debugger *d, const beam_event *e, char text[2 * DESCRIPTION_SIZE]) {
    enum { SIZE = 2 * DESCRIPTION_SIZE };
    const dck_class *cls = e->device->cls;
    const char *line = "";
    char cause[DESCRIPTION_SIZE];
    describe_cause(d, &e->at, cause);
    if (e->kind == EVENT_FINDING) {
        snprintf(text, SIZE, "finding   %s: %s%s%s (%s)", e->device->tag, cls->rules[e->index].text,
                 *cause ? ";" : "", cause, cls->rules[e->index].source);
    } else if (e->kind == EVENT_REQUEST) {
        int length = (int)dck_list_item(cls->outputs, e->index, &line);
        snprintf(text, SIZE, "interrupt %s.%.*s is raised", e->device->tag, length, line);
    } else if (e->kind == EVENT_INTERRUPT) {
        int length = (int)dck_list_item(cls->inputs, e->index, &line);
        snprintf(text, SIZE, "interrupt %s.%.*s is taken%s", e->device->tag, length, line, cause);
    } else {
        describe_access(e, cause, text);
    }
}
