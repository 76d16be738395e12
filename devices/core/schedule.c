/* The scheduler, which keeps processors, timers and the beam in the order of time. It runs in
 * slices. A slice lasts until the next event of the beam or of a timer. The processors make their
 * accesses within it, and then the events at its end happen. */
#include "core.h"

void dck_device_wake_at(dck_device *device, dck_time time) {
    device->wake = time;
    dck_machine_yield_by(device->machine, time);
}

void dck_machine_stop(dck_machine *machine) {
    machine->stopped = true;
    dck_machine_yield_by(machine, machine->now);
}

void dck_device_at_rest(dck_device *device) {
    dck_machine *machine = device->machine;
    /* Whoever has set `now` by hand has no slice whose end would come in time. */
    if (!machine->slices || machine->resting || machine->raster.event_at < machine->now) {
        device->cls->rest(device);
    } else {
        machine->resting = device;
        dck_machine_yield_by(machine, machine->now);
    }
}

static void act(dck_device *device, void (*callback)(dck_device *device)) {
    dck_machine *machine = device->machine;
    dck_device *outer = machine->acting;
    machine->acting = device;
    device->acting = true;
    callback(device);
    device->acting = false;
    machine->acting = outer;
}

/* The processor that is due first runs until another is. False if none is due in this slice. */
static bool take_turn(dck_machine *machine) {
    dck_device *first = NULL;
    dck_time earliest = machine->slice_end;
    machine->deadline = machine->slice_end;
    for (uint32_t i = 0; i < machine->actor_count; i++) {
        dck_device *device = machine->actors[i];
        dck_time due = device->cls->due && !device->acting ? device->cls->due(device) : DCK_NEVER;
        if (due < earliest) {
            machine->deadline = earliest;
            earliest = due;
            first = device;
        } else if (due < machine->deadline) {
            machine->deadline = due + 1; /* of two at one time, the first device goes first */
        }
    }
    if (first)
        act(first, first->cls->execute);
    return first;
}

static void run_processors(dck_machine *machine) {
    while (machine->processor_count > 1 && !machine->held && take_turn(machine))
        continue;
    for (uint32_t i = 0; i < machine->actor_count; i++) {
        dck_device *device = machine->actors[i];
        machine->deadline = machine->slice_end;
        if (device->cls->execute && !device->acting && !machine->held)
            act(device, device->cls->execute);
    }
}

void dck_machine_follow(dck_machine *machine) {
    dck_time now = machine->now, before = machine->follow_before;
    machine->follow_before = 0;
    if (machine->follower && before)
        machine->follower->cls->follow(machine->follower, before);
    machine->now = now; /* which the follower takes back to the times of its accesses */
}

static void follow(dck_machine *machine, dck_time before) {
    if (before > machine->follow_before)
        machine->follow_before = before;
    if (machine->follower)
        dck_machine_follow(machine);
    machine->follow_before = 0;
}

static void run_timers(dck_machine *machine) {
    for (uint32_t i = 0; i < machine->actor_count; i++) {
        dck_device *device = machine->actors[i];
        if (machine->follower && device == machine->follower)
            follow(machine, machine->now + 1);
        if (device->wake > machine->now || device->acting)
            continue;
        device->wake = DCK_NEVER;
        if (device->cls->video)
            dck_raster_sync(machine);
        if (device->cls->wake)
            act(device, device->cls->wake);
    }
}

DCK_RARE static void come_to_rest(dck_machine *machine) {
    dck_device *device = machine->resting;
    machine->resting = NULL;
    if (device)
        device->cls->rest(device);
    if (machine->reset_due)
        dck_machine_reset(machine);
    dck_machine_settle(machine);
}

void dck_machine_slice(dck_machine *machine, dck_time until) {
    if (!machine->actor_count && until > machine->now && until < machine->raster.event_at &&
        until <= DCK_LAST_TIME) {
        machine->now = until; /* nothing at all happens meanwhile */
        return;
    }
    dck_time end = dck_earlier(dck_earlier(until, DCK_LAST_TIME),
                               dck_earlier(machine->raster.event_at, machine->now + LONGEST_SLICE));
    for (uint32_t i = 0; i < machine->actor_count; i++)
        if (!machine->actors[i]->acting)
            end = dck_earlier(end, machine->actors[i]->wake);
    machine->slice_start = machine->now;
    machine->slice_end = end;
    machine->slices++;

    if (machine->processor_count && !machine->held)
        run_processors(machine);
    dck_machine_settle(machine);
    machine->cut_short = machine->processor_count && machine->slice_end <= machine->now;
    end = machine->slice_end > machine->now ? machine->slice_end : machine->now;
    follow(machine, end);
    machine->now = machine->slice_start = machine->deadline = end;
    if (end >= machine->raster.event_at)
        dck_raster_sync(machine);
    run_timers(machine);
    dck_machine_settle(machine);

    if ((machine->resting || machine->reset_due) && !machine->acting)
        come_to_rest(machine);
    machine->slices--;
}

void dck_machine_catch_up(dck_machine *machine, dck_time time) {
    if (machine->raster.busy)
        return; /* the video chain is itself catching up with the present */
    dck_machine_settle(machine);
    if (time <= machine->now)
        return;
    if (time < machine->deadline) {
        machine->now = time;
        machine->follow_before = time + 1;
        return;
    }
    /* Other things are due first. A master that has come this far waits here while they happen, and
     * then finds that its own slice is over. */
    uint32_t resets = machine->resets;
    while (machine->now < dck_earlier(time, DCK_LAST_TIME) && machine->resets == resets)
        dck_machine_slice(machine, time);
    dck_machine_yield_by(machine, machine->now);
}
