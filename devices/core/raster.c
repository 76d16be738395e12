/* The beam: from elapsed time to spans and events. */
#include "core.h"

#include <string.h>

static uint32_t position(const dck_raster *raster) {
    return raster->y * raster->mode.h_total + raster->x;
}

/* Where the visible part of a line ends, as a position in the frame; 0 for a line not in it. */
static uint32_t end_of(const dck_mode *mode, uint32_t line) {
    return line < mode->v_total ? line * mode->h_total + mode->width : 0;
}

static void plan_event(dck_machine *machine) {
    dck_raster *raster = &machine->raster;
    const dck_mode *mode = &raster->mode;
    raster->plan_due = raster->drawing;
    if (raster->drawing)
        return;
    raster->event_at = DCK_NEVER;
    if (!raster->running)
        return;
    uint32_t here = position(raster), next = mode->h_total * mode->v_total;
    for (uint32_t n = 0; n <= DCK_RASTER_MARKS; n++) {
        uint32_t at = end_of(mode, n < DCK_RASTER_MARKS ? raster->marks[n] : mode->height - 1);
        if (at > here && at < next)
            next = at;
    }
    if (raster->fetch_line < mode->height && raster->fetch_line * mode->h_total >= here)
        next = dck_min(next, raster->fetch_line * mode->h_total + 1);
    raster->event_in = next - here;
    raster->event_at = dck_clock_time(&raster->clock, raster->tick + raster->event_in);
    dck_machine_yield_by(machine, raster->event_at);
}

static void count_frame(dck_machine *machine) {
    machine->raster.frames++;
    if (machine->hooks.frame)
        machine->hooks.frame(machine->hooks.user);
}

/* Puts the programmed mode in force, with the beam at the top left at that time. */
static void start_frame(dck_machine *machine, dck_time time) {
    dck_raster *raster = &machine->raster;
    bool was_running = raster->running;
    raster->running = raster->enabled && !dck_mode_fault(&raster->next);
    if (!raster->running)
        return;
    if (raster->cut) { /* or a run would never end, with firmware that restarts every frame */
        raster->cut = false;
        raster->lines++;
        count_frame(machine);
    }
    const dck_mode *mode = &raster->next;
    if (!was_running || mode->clock_hz != raster->clock.hz ||
        mode->divisor != raster->clock.divisor) {
        raster->clock = (dck_clock){time, mode->clock_hz, mode->divisor};
        raster->tick = raster->aim_tick = raster->aim_at = 0;
    }
    if (memcmp(mode, &raster->mode, sizeof *mode) != 0) {
        raster->mode = *mode;
        raster->sync_in_picture = dck_mode_sync_in_picture(mode);
        raster->audit_due = true;
    }
    raster->owner->cls->beam(raster->owner, DCK_BEAM_FRAME);
}

static void obey_program(dck_machine *machine) {
    dck_raster *raster = &machine->raster;
    if (raster->stop_due && position(raster)) {
        raster->x = raster->y = 0;
        raster->cut = true;
    }
    raster->program_due = raster->stop_due = false;
    if (!position(raster)) {
        start_frame(machine, machine->now);
        plan_event(machine);
        raster->aim_tick = raster->aim_at = 0; /* a goal's time is now out of date */
        dck_machine_yield_by(machine, machine->now);
    }
}

void dck_raster_program(dck_machine *machine, const dck_mode *mode, bool enabled) {
    dck_raster *raster = &machine->raster;
    if (enabled == raster->enabled && memcmp(mode, &raster->next, sizeof *mode) == 0)
        return;
    dck_raster_sync(machine);
    raster->next = *mode;
    raster->enabled = enabled;
    raster->stop_due |= !enabled;
    raster->program_due = true;
    if (raster->drawing)
        raster->plan_due = true;
    else
        obey_program(machine);
}

static void move_event(dck_machine *machine, uint32_t *event, uint32_t line) {
    if (*event != line) {
        dck_raster_sync(machine);
        *event = line;
        plan_event(machine);
    }
}

void dck_raster_mark(dck_machine *machine, uint32_t n, uint32_t line) {
    move_event(machine, &machine->raster.marks[n], line);
}

void dck_raster_fetch(dck_machine *machine, uint32_t line) {
    move_event(machine, &machine->raster.fetch_line, line);
}

static bool in_pulse(uint32_t at, uint32_t start, uint32_t width, uint32_t total) {
    return (at + total - start % total) % total < width;
}

/* Cuts the span at the next edge of blank or sync. */
static void cut_at_edges(const dck_machine *machine, dck_span *span) {
    const dck_mode *mode = span->mode;
    const uint32_t edges[] = {mode->width, mode->h_total, mode->hsync_start % mode->h_total,
                              (mode->hsync_start % mode->h_total + mode->hsync_width) %
                                  mode->h_total};
    for (size_t i = 0; i < DCK_COUNT(edges); i++)
        if (edges[i] > span->x)
            span->dots = dck_min(span->dots, edges[i] - span->x);
    span->hsync = in_pulse(span->x, mode->hsync_start, mode->hsync_width, mode->h_total);
    span->vsync = in_pulse(span->y, mode->vsync_start, mode->vsync_width, mode->v_total);
    if (machine->hooks.pins)
        span->dots = 1; /* so that the samples of several chips come in the order of time */
}

/* Makes the span as long as it can be: whole lines, the rest of a line, or all of a retrace. */
static void merge(dck_span *span) {
    const dck_mode *mode = span->mode;
    if (span->outside) {
        if (span->y + 1 < mode->height)
            span->dots = dck_min(span->dots, mode->h_total - span->x);
    } else if (span->x == 0 && span->dots >= mode->h_total) {
        /* The retrace event keeps these lines within the picture. */
        if (span->dots >= 2 * mode->h_total)
            span->lines = span->dots / mode->h_total;
        span->dots = mode->width;
        span->gap = mode->h_total - mode->width;
    } else {
        uint32_t dots = dck_min(span->dots, mode->h_total - span->x);
        span->dots = dck_min(dots, mode->width - span->x);
        span->gap = dots - span->dots;
    }
}

static void send_span(dck_machine *machine, uint32_t most) {
    dck_raster *raster = &machine->raster;
    const dck_mode *mode = &raster->mode;
    dck_span span = {.x = raster->x, .y = raster->y, .dots = most, .lines = 1, .mode = mode};
    span.outside = span.x >= mode->width || span.y >= mode->height;
    span.blank = span.outside || raster->blanked;
    if (raster->sync_in_picture || dck_machine_on_pins(machine))
        cut_at_edges(machine, &span);
    else
        merge(&span);
    raster->drawing = true;
    raster->owner->cls->video(raster->owner, &span);
    raster->drawing = false;

    uint32_t clocks = dck_span_clocks(&span), x = raster->x + clocks;
    uint32_t lines = x < mode->h_total ? 0 : x == mode->h_total ? 1 : x / mode->h_total;
    raster->x = x - lines * mode->h_total;
    raster->y += lines;
    raster->lines += lines;
    raster->dots += clocks;
    raster->tick += clocks;
    raster->event_in -= clocks;
}

static void fire_events(dck_machine *machine) {
    dck_raster *raster = &machine->raster;
    dck_device *owner = raster->owner;
    if (raster->y == raster->mode.v_total) {
        raster->y = 0;
        count_frame(machine);
        start_frame(machine, raster->event_at);
    } else if (raster->x == raster->mode.width) { /* and not a fetch */
        if (raster->y == raster->mode.height - 1)
            owner->cls->beam(owner, DCK_BEAM_RETRACE);
        for (uint32_t n = 0; n < DCK_RASTER_MARKS; n++)
            if (raster->y == raster->marks[n])
                owner->cls->beam(owner, DCK_BEAM_MARK + n);
    }
}

/* What the span has led to: its events, and what the video chain asked for meanwhile. */
static void end_span(dck_machine *machine) {
    if (!machine->raster.event_in)
        fire_events(machine);
    if (machine->raster.program_due)
        obey_program(machine);
    plan_event(machine);
}

void dck_raster_sync(dck_machine *machine) {
    dck_raster *raster = &machine->raster;
    if (raster->busy || raster->synced_to == machine->now)
        return; /* busy: the access is the video chain's own fetch */
    if (machine->follower)
        dck_machine_follow(machine);
    raster->busy = true;
    uint64_t goal = raster->aim_tick;
    if (raster->running && machine->now != raster->aim_at)
        goal = dck_clock_tick(&raster->clock, machine->now);
    while (raster->running && raster->tick < goal) {
        if (raster->audit_due)
            dck_machine_audit(machine);
        uint64_t behind = goal - raster->tick;
        send_span(machine, behind < raster->event_in ? (uint32_t)behind : raster->event_in);
        if (!raster->event_in || raster->plan_due) {
            end_span(machine);
            goal = dck_clock_tick(&raster->clock, machine->now);
        }
    }
    raster->synced_to = machine->now;
    raster->busy = false;
    if (machine->reset_due && !machine->slices)
        dck_machine_reset(machine);
}

bool dck_raster_shows_within(const dck_raster *raster, uint32_t dots) {
    const dck_mode *mode = &raster->mode;
    if (!raster->running || raster->blanked || !dots)
        return false;
    if (raster->x < mode->width && raster->y < mode->height)
        return true;
    uint32_t line = raster->y + 1 < mode->height ? raster->y + 1 : mode->v_total;
    return line * mode->h_total - position(raster) < dots;
}

dck_time dck_raster_after(const dck_raster *raster, dck_time now, uint32_t dots) {
    if (raster->running)
        return dck_clock_time(&raster->clock, raster->tick + dots);
    dck_clock idle = {now, raster->next.clock_hz, raster->next.divisor};
    return idle.hz && idle.divisor ? dck_clock_time(&idle, dots) : now;
}

dck_time dck_raster_period(const dck_raster *raster) {
    const dck_mode *mode = raster->running ? &raster->mode : &raster->next;
    dck_clock clock = {0, mode->clock_hz, mode->divisor};
    if (!clock.hz || !clock.divisor)
        return 40 * DCK_NANOSECOND;
    return clock.divisor == 1 ? DCK_SECOND / clock.hz : dck_clock_time(&clock, 1) - 1;
}

bool dck_raster_in_retrace(const dck_raster *raster) {
    return raster->running && position(raster) >= end_of(&raster->mode, raster->mode.height - 1);
}

const char *dck_raster_fault(const dck_raster *raster) {
    if (raster->running)
        return NULL;
    const char *fault = raster->enabled ? dck_mode_fault(&raster->next) : NULL;
    return !fault ? "its timing is not enabled" : raster->why_stopped ? raster->why_stopped : fault;
}

void dck_raster_reset(dck_machine *machine) {
    machine->raster = (dck_raster){.owner = machine->raster.owner,
                                   .marks = {DCK_NO_MARK, DCK_NO_MARK},
                                   .event_at = DCK_NEVER,
                                   .fetch_line = DCK_NO_MARK};
}

void dck_raster_restored(dck_machine *machine) {
    dck_raster *raster = &machine->raster;
    const dck_mode *mode = &raster->mode;
    if (!raster->owner || dck_mode_fault(mode))
        raster->running = false;
    if (!raster->running || raster->x >= mode->h_total || raster->y >= mode->v_total)
        raster->x = raster->y = 0;
    raster->sync_in_picture = !dck_mode_fault(mode) && dck_mode_sync_in_picture(mode);
    if (raster->running) {
        raster->clock.hz = mode->clock_hz;
        raster->clock.divisor = mode->divisor;
        if (raster->clock.epoch > machine->now)
            raster->clock.epoch = machine->now;
        raster->tick = dck_clock_tick(&raster->clock, machine->now);
    }
    raster->synced_to = machine->now;
    plan_event(machine);
}
