/* A clock edge on the bench: a dot goes into the chip, and an earlier one goes to the monitor. */
#include "parts.h"

#include <dotclock/dac.h>

enum { LONGEST_LOAD = 8 }; /* dots that a chip may take from one sample of its pins */

static const signal_state *framing_input(dck_bench *b, const char *name, const char *inverse) {
    int32_t n = dck_timed_pin_number(b->device->cls, name);
    if (n < 0)
        n = dck_timed_pin_number(b->device->cls, inverse);
    if (n < 0 || !(b->inputs & SIGNAL(n)))
        return NULL;
    b->framing |= SIGNAL(n);
    return &b->signals[n];
}

/* Half a step of the DAC, which two levels must differ by to be told apart. */
static double tolerance_of(const dck_device *device, dck_levels levels) {
    uint32_t bits = device->cls->palette ? device->cls->palette(device).gun_bits : 4;
    double half = (levels.white - levels.black) / ((2U << dck_min(bits, 16)) - 2);
    return half > 0 ? half : half < 0 ? -half : 1e-3;
}

static void add_gun(dck_bench *b, signal_state *s, uint32_t *taken) {
    const dck_class *cls = b->device->cls;
    dck_levels levels = cls->levels ? cls->levels(b->device, s->pin) : (dck_levels){0};
    uint32_t bits = dck_pin_guns(b->device, s->pin) & ~*taken;
    if (s->comparison) {
        follower *f = &s->comparison->follower;
        f->tolerance = tolerance_of(b->device, levels);
        f->nearly = distance(levels.white, levels.black) / 10;
        f->settling = dck_ac_figure(b->device, dck_ac_find(cls, DCK_AC_SETTLING, s->pin));
    }
    if (!bits || levels.white == levels.black || b->gun_count == MAX_GUN_PINS)
        return;
    *taken |= bits;
    b->guns[b->gun_count++] =
        (gun){s->member, bits, levels, dck_monitor_for(levels.black, levels.white, 0), 0};
}

void dck_video_begin(dck_bench *b) {
    uint32_t taken = 0;
    for (uint64_t set = b->outputs; set;) {
        signal_state *s = &b->signals[take_signal(&set)];
        if (s->pin->kind == DCK_PIN_ANALOG)
            add_gun(b, s, &taken);
    }
    b->blank = framing_input(b, "blank", "blank_n");
    b->sync = framing_input(b, "sync", "sync_n");
    b->hsync = framing_input(b, "hsync", "hsync_n");
    b->vsync = framing_input(b, "vsync", "vsync_n");
    for (size_t i = 0; i < DCK_COUNT(b->pipeline); i++)
        b->pipeline[i].absent = true;
    if (!b->timing->clock)
        b->untold = !dck_device_all_known(b->device);
    if (!b->video)
        b->video = b->inputs & ~b->strobes & ~SIGNAL(b->clk);
    dck_video_frame(b);
}

static bool is_asserted(const signal_state *s) {
    return s && is_defined(&s->level) && (s->level.bits != 0) != s->active_low;
}

void dck_video_frame(dck_bench *b) {
    dck_dot in = {.hsync = is_asserted(b->hsync) || is_asserted(b->sync),
                  .vsync = is_asserted(b->vsync),
                  .absent = !(b->video & b->held),
                  .unknown = b->untold};
    in.blank = in.hsync || in.vsync || is_asserted(b->blank) ||
               (b->blank && !is_defined(&b->blank->level));
    b->entering = in;
}

static uint32_t latency_of(const dck_bench *b) {
    const dck_dac *dac = b->device->cls->dac;
    uint32_t latency = b->timing->latency ? b->timing->latency(b->device)
                       : dac              ? dac->driver.latency
                                          : 0;
    return dck_min(latency, LONGEST_PIPELINE - 1);
}

/* A monitor restores black in blanking. That matters where a board has tied the sync off, so that
 * a gun lacks the pedestal that its reference levels have. */
static void restore_black(dck_bench *b) {
    for (gun *g = b->guns; g < b->guns + b->gun_count; g++)
        g->lift = distance(*g->level, g->levels.sync) < distance(*g->level, g->levels.blank)
                      ? g->levels.blank - g->levels.sync
                      : 0;
}

static uint32_t pixel_of(const dck_bench *b) {
    uint32_t xrgb = 0;
    for (const gun *g = b->guns; g < b->guns + b->gun_count; g++)
        xrgb |= dck_monitor_gun(&g->monitor, *g->level + g->lift) * 0x010101 & g->bits;
    return xrgb;
}

void dck_video_edge(dck_bench *b) {
    dck_dot *in = &b->pipeline[b->counts.clocks % LONGEST_PIPELINE];
    *in = b->entering;
    if (b->timing->clock)
        b->timing->clock(b->device, b, in);
    else
        b->device->cls->tick(b->device);
    update_conditions(b);

    uint32_t latency = latency_of(b);
    if (b->undefined & b->video)
        b->vague_until = b->counts.clocks + latency + LONGEST_LOAD;
    const dck_dot *out =
        in->out ? in : &b->pipeline[(b->counts.clocks - latency) % LONGEST_PIPELINE];
    b->dot_known = !out->absent && !out->unknown && b->counts.clocks > b->vague_until;
    b->counts.dots += !in->absent;
    if (out->absent)
        return;
    if (out->blank && !out->hsync && !out->vsync)
        restore_black(b);
    dck_monitor_dot(&b->monitor, b->now, out, out->blank ? 0 : pixel_of(b));
}
