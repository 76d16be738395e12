/* Runs a copy of a board ahead, for the probe, the scope and the paused window. */
#include "twin.h"

#include <dotclock/state.h>

board *twin_copy(board *b, dck_error *error) {
    if (!b->twin)
        b->twin = board_duplicate(b, error);
    if (b->twin) {
        dck_state_copy(b->twin->machine, b->machine);
        b->twin->machine->engine = DCK_ENGINE_SPAN;
    }
    return b->twin;
}

static dck_machine *copy_machine(void *user, dck_error *error) {
    board *twin = twin_copy(user, error);
    return twin ? twin->machine : NULL;
}

rehearsal twin_rehearsal(board *b) {
    return (rehearsal){copy_machine, b};
}

bool raster_must_run(const dck_raster *raster, dck_error *error) {
    return raster->running ||
           dck_fail(error, "the raster is stopped: %s", dck_raster_fault(raster));
}

/* Stays where it is if that dot is the next. */
static bool reach(dck_machine *machine, uint32_t x, uint32_t y) {
    return (machine->raster.x == x && machine->raster.y == y) ||
           dck_machine_step(machine, dck_goal_at(machine, x, y)) == DCK_REACHED;
}

/* Stands between the raster's owner and the rest of the video chain. */
typedef struct tap {
    dck_machine *machine;
    dck_video_out chain;
    probe *result;
    uint32_t x, y;
    bool explained;
} tap;

static dck_canvas tap_lend(void *user, const dck_span *span) {
    const tap *t = user;
    return t->chain.lend(t->chain.user, span);
}

static void tap_span(void *user, const dck_span *span) {
    tap *t = user;
    const uint32_t *dot = span->x == t->x && span->y == t->y ? tap_lend(t, span).pixels : NULL;
    if (dot)
        dck_machine_explain_span(t->machine, span, &t->result->path);
    t->chain.span(t->chain.user, span);
    if (dot) {
        t->result->xrgb = *dot;
        t->explained = true;
    }
}

bool twin_probe(board *b, uint32_t x, uint32_t y, probe *result, dck_error *error) {
    board *twin = raster_must_run(&b->machine->raster, error) ? twin_copy(b, error) : NULL;
    if (!twin)
        return false;
    dck_machine *machine = twin->machine;
    dck_device *owner = machine->raster.owner;
    tap t = {machine, owner->out, result, x, y, false};
    twin->screen->skip = twin->screen->skipping = true;
    if (reach(machine, x, y)) {
        twin->screen->skip = twin->screen->skipping = false;
        owner->out = (dck_video_out){tap_lend, tap_span, &t};
        dck_machine_step(machine, dck_goal_after(machine, DCK_DOTS, 1));
        owner->out = t.chain;
    }
    return t.explained || dck_fail(error, "the raster will not reach %u,%u", x, y);
}

const dck_frame *twin_next_frame(board *b) {
    dck_error ignored;
    board *twin = twin_copy(b, &ignored);
    if (!twin)
        return NULL;
    dck_machine *machine = twin->machine;
    uint64_t frames = machine->raster.x || machine->raster.y ? 2 : 1;
    twin->screen->skip = false;
    return dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, frames)) == DCK_REACHED
               ? &twin->screen->shown
               : NULL;
}

typedef struct recording {
    scope *result;
    int32_t start; /* the sample that the present line's dot 0 goes to */
} recording;

static void sample(void *user, const dck_device *device, dck_time time) {
    const recording *r = user;
    const dck_raster *raster = &device->machine->raster;
    int32_t n = r->start + (int32_t)raster->x;
    (void)time;
    for (uint32_t i = 0; i < r->result->count && raster->busy && n >= 0 && n < SCOPE_SAMPLES; i++) {
        scope_trace *trace = &r->result->traces[i];
        if (trace->device == device)
            trace->samples[n] = (float)dck_pin_get(device, trace->pin);
    }
}

/* A chip that feeds another's inputs does not reach the monitor, so the palette chips come first.
 */
static void choose_traces(scope *result, const dck_machine *machine) {
    result->count = 0;
    for (int any = 0; any < 2 && !result->count; any++)
        for (const dck_device *device = machine->raster.owner; device; device = device->next)
            if (device->cls->video_pins && (any || device->cls->palette))
                scope_add(result, device);
}

bool twin_scope(board *b, uint32_t line, scope *result, dck_error *error) {
    const dck_raster *raster = &b->machine->raster;
    if (!raster_must_run(raster, error))
        return false;
    if (line >= raster->mode.v_total)
        return dck_fail(error, "the lines are 0 to %u", raster->mode.v_total - 1);
    board *twin = twin_copy(b, error);
    if (!twin)
        return false;
    dck_machine *machine = twin->machine;
    choose_traces(result, machine);
    if (!result->count)
        return dck_fail(error, "no chip on this board has analog outputs");

    /* What is left of the line before runs through the pins too, to fill the pipelines. */
    uint32_t before = (line ? line : raster->mode.v_total) - 1;
    twin->screen->skip = twin->screen->skipping = true;
    bool ok = raster->y == before || (raster->y == line && !raster->x) || reach(machine, 0, before);
    recording r = {result, SCOPE_MARGIN - (int32_t)machine->raster.mode.h_total};
    machine->hooks = (dck_hooks){.pins = sample, .pins_user = &r};
    ok = ok && reach(machine, 0, line);
    result->mode = machine->raster.mode;
    result->line = line;
    r.start = SCOPE_MARGIN;
    ok = ok && dck_machine_step(machine, dck_goal_after(machine, DCK_LINES, 1)) == DCK_REACHED;
    /* The line's last dots are still in the pipelines. */
    r.start += (int32_t)result->mode.h_total;
    if (ok && machine->raster.running)
        dck_machine_step(
            machine,
            dck_goal_after(machine, DCK_DOTS, dck_min(SCOPE_MARGIN, machine->raster.mode.h_total)));
    machine->hooks = (dck_hooks){0};
    for (scope_trace *trace = result->traces; trace < result->traces + result->count; trace++)
        scope_finish(trace, machine->devices[trace->device->number], line < result->mode.height);
    return ok || dck_fail(error, "the raster will not reach line %u", line);
}
