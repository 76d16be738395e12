/* Running a machine until a time, or until the beam reaches a goal. */
#include "core.h"

bool dck_machine_run(dck_machine *machine, dck_time until) {
    if (!dck_machine_at_rest(machine))
        return false;
    machine->stopped = false;
    if (until < machine->ahead) { /* a delayed access has run the devices further already */
        machine->now = until > machine->now ? until : machine->now;
        return true;
    }
    dck_machine_settle(machine);
    while (machine->now < until && machine->now < DCK_LAST_TIME && !machine->stopped)
        dck_machine_slice(machine, until);
    dck_raster_sync(machine);
    return !machine->stopped && machine->now >= until;
}

static bool reached(const dck_raster *raster, const dck_goal *goal) {
    return dck_raster_count(raster, goal->unit) >= goal->count &&
           (goal->unit != DCK_POSITION || (raster->x == goal->x && raster->y == goal->y));
}

static uint64_t place(const dck_raster *raster, uint32_t x, uint32_t y) {
    return (uint64_t)y * raster->mode.h_total + x;
}

/* Dots to the goal or to the frame's end, whichever comes first: the mode may change there. */
static uint64_t distance(const dck_raster *raster, const dck_goal *goal) {
    uint64_t total = raster->mode.h_total, here = place(raster, raster->x, raster->y);
    uint64_t rest = raster->mode.v_total * total - here, dots = rest;
    uint64_t left = goal->count - dck_raster_count(raster, goal->unit);
    if (goal->unit == DCK_DOTS)
        dots = left;
    else if (goal->unit == DCK_LINES && left <= raster->mode.v_total)
        dots = left * total - raster->x;
    else if (goal->unit == DCK_POSITION && place(raster, goal->x, goal->y) > here)
        dots = place(raster, goal->x, goal->y) - here;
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

/* Returns early if the raster is programmed anew, since the aim no longer holds then. True if a
 * master that cannot stop has carried the beam past the goal's dot. */
static bool run_towards(dck_machine *machine, const dck_goal *goal) {
    dck_raster *raster = &machine->raster;
    uint64_t dots = distance(raster, goal), dots_then = raster->dots + dots;
    bool at_dot = goal->unit == DCK_POSITION &&
                  place(raster, goal->x, goal->y) == place(raster, raster->x, raster->y) + dots;
    dck_time aim = dck_raster_aim(raster, dots);
    dck_time until = dck_earlier(dck_earlier(aim, machine->now + LONGEST_SLICE), DCK_LAST_TIME);
    do
        dck_machine_slice(machine, until);
    while (machine->now < until && raster->aim_at == aim && !machine->stopped);
    dck_raster_sync(machine);
    return at_dot && raster->dots > dots_then;
}

dck_outcome dck_machine_approach(dck_machine *machine, const dck_goal *goal) {
    dck_raster *raster = &machine->raster;
    if (!dck_machine_at_rest(machine))
        return DCK_STOPPED;
    machine->stopped = false;
    dck_machine_settle(machine);
    uint64_t dots = raster->dots;
    dck_time patience = machine->now + DCK_SECOND;
    while (!reached(raster, goal)) {
        if (goal->unit == DCK_POSITION && raster->frames > goal->last_frame)
            return DCK_MISSED;
        if (raster->dots != dots)
            return DCK_UNDER_WAY;
        if (machine->now >= DCK_LAST_TIME)
            return DCK_OUT_OF_TIME;
        if (machine->now >= patience || (!raster->running && !can_restart(machine)))
            return DCK_NO_RASTER;
        if (!raster->running)
            dck_machine_slice(machine, patience);
        else if (run_towards(machine, goal) && !machine->stopped)
            break;
        if (machine->stopped)
            return DCK_STOPPED;
    }
    return DCK_REACHED;
}
