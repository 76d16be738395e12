/* Running a machine: processors go ahead to the next event, then video and timers catch up. */
#include "core.h"

/* The longest that processors run before the caller has control again. */
#define LONGEST_SLICE (DCK_SECOND / 50)

void dck_device_wake_at(dck_device *device, dck_time time) {
    device->wake = time;
    dck_machine_yield_by(device->machine, time);
}

void dck_machine_stop(dck_machine *machine) {
    machine->stopped = true;
    dck_machine_yield_by(machine, machine->now);
}

static void run_slice(dck_machine *machine, dck_time until) {
    machine->deadline = until;
    dck_machine_yield_by(machine, DCK_LAST_TIME);
    dck_machine_yield_by(machine, machine->now + LONGEST_SLICE);
    dck_machine_yield_by(machine, machine->raster.event_at);
    for (uint32_t i = 0; i < machine->actor_count; i++)
        dck_machine_yield_by(machine, machine->actors[i]->wake);

    for (uint32_t i = 0; i < machine->actor_count && !machine->held; i++)
        if (machine->actors[i]->cls->execute)
            machine->actors[i]->cls->execute(machine->actors[i]);
    dck_machine_advance(machine, machine->deadline);
    if (machine->now >= machine->raster.event_at)
        dck_raster_sync(machine);

    for (uint32_t i = 0; i < machine->actor_count; i++) {
        dck_device *device = machine->actors[i];
        if (device->wake <= machine->now) {
            device->wake = DCK_NEVER;
            if (device->cls->wake)
                device->cls->wake(device);
        }
    }
    dck_raster_sync(machine);
}

bool dck_machine_run(dck_machine *machine, dck_time until) {
    machine->stopped = false;
    while (machine->now < until && machine->now < DCK_LAST_TIME && !machine->stopped)
        run_slice(machine, until);
    return !machine->stopped && machine->now >= until;
}

static bool reached(const dck_raster *raster, const dck_goal *goal) {
    return dck_raster_count(raster, goal->unit) >= goal->count &&
           (goal->unit != DCK_POSITION || (raster->x == goal->x && raster->y == goal->y));
}

/* Dots to the goal or to the frame's end, whichever comes first: the mode may change there. */
static uint64_t distance(const dck_raster *raster, const dck_goal *goal) {
    uint64_t total = raster->mode.h_total, here = raster->y * total + raster->x;
    uint64_t rest = raster->mode.v_total * total - here, dots = rest;
    uint64_t left = goal->count - dck_raster_count(raster, goal->unit);
    if (goal->unit == DCK_DOTS)
        dots = left;
    else if (goal->unit == DCK_LINES && left <= raster->mode.v_total)
        dots = left * total - raster->x;
    else if (goal->unit == DCK_POSITION && goal->y * total + goal->x > here)
        dots = goal->y * total + goal->x - here;
    return dots < rest ? dots : rest;
}

static bool can_restart(const dck_machine *machine) {
    for (uint32_t i = 0; i < machine->actor_count; i++) {
        const dck_device *device = machine->actors[i];
        if (device->wake != DCK_NEVER || (device->cls->execute && !machine->held))
            return true;
    }
    return false;
}

dck_outcome dck_machine_approach(dck_machine *machine, const dck_goal *goal) {
    dck_raster *raster = &machine->raster;
    uint64_t dots = raster->dots;
    dck_time patience = machine->now + DCK_SECOND;
    machine->stopped = false;
    while (!reached(raster, goal)) {
        if (goal->unit == DCK_POSITION && raster->frames > goal->last_frame)
            return DCK_MISSED;
        if (raster->dots != dots)
            return DCK_UNDER_WAY;
        if (machine->now >= DCK_LAST_TIME)
            return DCK_OUT_OF_TIME;
        if (machine->now >= patience || (!raster->running && !can_restart(machine)))
            return DCK_NO_RASTER;
        run_slice(machine,
                  raster->running ? dck_raster_aim(raster, distance(raster, goal)) : patience);
        if (machine->stopped)
            return DCK_STOPPED;
    }
    return DCK_REACHED;
}
