#include "twin.h"

#include <dotclock/state.h>

#include <string.h>

static board *fresh_twin(board *b, dck_error *error) {
    if (!b->twin)
        b->twin = board_duplicate(b, error);
    if (b->twin) {
        dck_state_copy(b->twin->machine, b->machine);
        b->twin->machine->engine = DCK_ENGINE_SPAN;
    }
    return b->twin;
}

const dck_frame *twin_next_frame(board *b) {
    dck_error ignored;
    board *twin = fresh_twin(b, &ignored);
    if (!twin)
        return NULL;
    dck_machine *machine = twin->machine;
    uint64_t frames = machine->raster.x || machine->raster.y ? 2 : 1;
    twin->screen->skip = false;
    return dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, frames)) == DCK_REACHED
               ? &twin->screen->shown
               : NULL;
}

static void sample(void *user, const dck_device *device, dck_time time) {
    scope *result = user;
    const dck_raster *raster = &device->machine->raster;
    (void)time;
    for (uint32_t i = 0; i < result->count && raster->busy; i++)
        if (result->traces[i].device == device)
            result->traces[i].samples[raster->x] =
                (float)dck_pin_get(device, result->traces[i].pin);
}

static void add_traces(scope *result, const dck_device *device) {
    for (const dck_pin *pin = device->cls->pins; pin && pin->name; pin++) {
        if (pin->kind != DCK_PIN_ANALOG || result->count == MAX_TRACES)
            continue;
        result->traces[result->count].device = device;
        result->traces[result->count].pin = pin;
        memset(result->traces[result->count].samples, 0, sizeof result->traces[0].samples);
        result->traces[result->count++].levels =
            device->cls->levels ? device->cls->levels(device, pin) : (dck_levels){0};
    }
}

/* A chip that feeds another's inputs does not reach the monitor, so the palette chips come first.
 */
static void choose_traces(scope *result, const dck_machine *machine) {
    result->count = 0;
    for (int any = 0; any < 2 && !result->count; any++)
        for (const dck_device *device = machine->raster.owner; device; device = device->next)
            if (device->cls->video_pins && (any || device->cls->palette))
                add_traces(result, device);
}

bool twin_scope(board *b, uint32_t line, scope *result, dck_error *error) {
    const dck_raster *raster = &b->machine->raster;
    if (!raster->running)
        return dck_fail(error, "the raster is stopped: %s", dck_raster_fault(raster));
    if (line >= raster->mode.v_total)
        return dck_fail(error, "the lines are 0 to %u", raster->mode.v_total - 1);
    board *twin = fresh_twin(b, error);
    if (!twin)
        return false;
    dck_machine *machine = twin->machine;
    choose_traces(result, machine);
    if (!result->count)
        return dck_fail(error, "no chip on this board has analog outputs");

    /* The line before runs through the pins too, to fill the pipelines. */
    uint32_t before = (line ? line : raster->mode.v_total) - 1;
    twin->screen->skip = twin->screen->skipping = true;
    bool ok = (raster->y == before && raster->x == 0) ||
              dck_machine_step(machine, dck_goal_at(machine, 0, before)) == DCK_REACHED;
    machine->hooks = (dck_hooks){.pins = sample, .pins_user = result};
    ok = ok && dck_machine_step(machine, dck_goal_after(machine, DCK_LINES, 1)) == DCK_REACHED;
    result->mode = machine->raster.mode;
    result->line = line;
    ok = ok && dck_machine_step(machine, dck_goal_after(machine, DCK_LINES, 1)) == DCK_REACHED;
    machine->hooks = (dck_hooks){0};
    return ok || dck_fail(error, "the raster will not reach line %u", line);
}
