/* Am8152A/B: the chip on the bench. A capture may begin with the dividers in any phase. A reset
 * tells them, and so do the captured clocks' edges. With neither, they start as at power-up. */
#include "state.h"

#include <string.h>

enum { LONGEST_CELL = 19, SHORTEST_FIRST_CELL = 4 };
enum { LONGEST_MCLK1 = 16 };

#define PHASE_GUESSED                                                                              \
    "the capture does not tell the dividers' phase, so they were taken to start with it; if it "   \
    "begins in mid-run, the picture and the setup times are wrong: capture MCLK1 and MCLK2"

void dck_am8152_bench_begin(dck_device *device, dck_bench *bench) {
    ((vsc_device *)device->state)->bench =
        (vsc_bench){.has_mclk1 = dck_bench_given(bench, "mclk1"),
                    .has_mclk2 = dck_bench_given(bench, "mclk2") || dck_bench_given(bench, "tclk2"),
                    .has_blank = dck_bench_given(bench, "blank")};
    dck_bench_know(bench, UINT64_MAX, false);
}

/* A phase that the capture cannot tell is taken on trust. One that it can, it must. */
static bool mclk1_placed(const vsc_bench *on) {
    return on->knows_mclk1 || !(on->has_mclk1 || on->has_mclk2);
}

static bool mclk2_placed(const vsc_device *self) {
    const vsc_bench *on = &self->bench;
    return (on->knows_mclk2 || !(on->has_mclk1 || on->has_mclk2)) &&
           (mclk1_placed(on) || !self->pins.straps.ssel);
}

static bool in_reset(const vsc_device *self) {
    return self->pins.reset && self->clock_mode == FLOW_THROUGH;
}

uint32_t dck_am8152_conditions(const dck_device *device) {
    const vsc_device *self = device->state;
    const vsc_bench *on = &self->bench;
    bool ssel = self->pins.straps.ssel, placed = mclk2_placed(self) && !in_reset(self);
    bool counts = placed && !(ssel && self->chip.blanked);
    return (uint32_t)((self->clock_mode == FLOW_THROUGH ? AM8152_FLOW : AM8152_PLL) |
                      (ssel ? AM8152_SSEL_HIGH : AM8152_SSEL_LOW) |
                      self->took_cell * AM8152_TAKES_CELL |
                      (self->took_sync && (ssel ? mclk1_placed(on) : placed)) * AM8152_TAKES_SYNC |
                      counts * AM8152_CELL_COUNTS |
                      (placed && (on->wide || is_wide(&self->pins))) * AM8152_WIDE |
                      !on->guessed * AM8152_IN_PHASE | !on->mclk1_cut * AM8152_MCLK1_WHOLE |
                      (mclk2_placed(self) && !on->mclk2_cut) * AM8152_MCLK2_WHOLE);
}

static void tell_what_is_known(vsc_device *self, dck_bench *bench) {
    vsc_bench *on = &self->bench;
    bool exact = on->knows_mclk2 && (on->knows_mclk1 || !self->pins.straps.ssel);
    on->shows = (on->knows_mclk1 || !on->has_mclk1) && (on->knows_mclk2 || !on->has_mclk2);
    dck_bench_set_caution(bench, exact ? NULL : PHASE_GUESSED);
    /* The first cell lacks the dots of the falling edge before it. */
    dck_bench_know(bench, UINT64_MAX, exact && on->cells > 2 && on->syncs > 1);
    dck_bench_know(bench, DCK_PIN(MCLK1), mclk1_placed(on));
    dck_bench_know(bench, DCK_PIN(MCLK2) | DCK_PIN(TCLK2), mclk2_placed(self));
}

/* A period that a reset has cut ends at the first rise after it. */
static void step(dck_device *device) {
    vsc_device *self = device->state;
    vsc_bench *on = &self->bench;
    bool rises1 = !self->chip.mclk1_left, cuts2 = self->chip.mclk2_left;
    dck_am8152_clock(device);
    if (in_reset(self) || rises1)
        on->mclk1_cut = in_reset(self) || on->was_reset;
    if (in_reset(self) || self->took_cell)
        on->mclk2_cut = in_reset(self) || on->was_reset || cuts2;
    if (self->took_cell)
        on->wide = is_wide(&self->pins);
    on->was_reset = in_reset(self);
    on->guessed &= !on->was_reset;
    on->knows_mclk1 |= on->was_reset;
    on->knows_mclk2 |=
        on->was_reset || (on->knows_mclk1 && self->pins.straps.ssel && self->chip.blanked);
}

static void check_cell(dck_device *device, bool first) {
    const vsc_device *self = device->state;
    uint32_t dots = cell_dots(&self->pins);
    dck_device_require(device, TWENTY_DOTS, dots <= LONGEST_CELL);
    dck_device_require(device, SHORT_FIRST_CELL,
                       !first || dots << self->pins.dw >= SHORTEST_FIRST_CELL);
}

void dck_am8152_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot) {
    vsc_device *self = device->state;
    vsc_bench *on = &self->bench;
    bool was_blanked = self->chip.blanked, was_placed = mclk2_placed(self);
    vsc_moment *before = &on->past[++on->ticks % DCK_COUNT(on->past)];
    before->chip = self->chip;
    before->pins = self->pins;
    step(device);
    if (self->took_cell && was_placed && !self->chip.blanked)
        check_cell(device, was_blanked);
    on->cells += on->knows_mclk2 && self->took_cell && on->cells < UINT8_MAX;
    on->syncs += (self->pins.straps.ssel ? on->knows_mclk1 : on->knows_mclk2) && self->took_sync &&
                 on->syncs < UINT8_MAX;
    on->blanked_for = self->pins.blank ? on->blanked_for + (on->blanked_for < UINT8_MAX) : 0;

    dot->out = true;
    dot->absent |= !on->shows;
    dot->hsync = self->pins.hsdld;
    dot->vsync = self->pins.vsdld;
    dot->blank =
        self->pins.vid == DCK_AM8152_BLANK || (!on->has_blank && (dot->hsync || dot->vsync));
    tell_what_is_known(self, bench);
}

/* Goes back to the clock edge at which that divider must have run out, and on from there. */
void dck_am8152_bench_seen(dck_device *device, dck_bench *bench, const dck_pin *output,
                           uint32_t edges) {
    vsc_device *self = device->state;
    vsc_bench *on = &self->bench;
    bool first = output == dck_timed_pin(device->cls, MCLK1);
    if (!first && output->member.offset != offsetof(vsc_device, pins.mclk2))
        return;
    dck_am8152_pins present = self->pins;
    on->guessed |= edges > 1;
    uint32_t tick = on->ticks + 1 - dck_min(edges, DCK_COUNT(on->past));
    self->chip = on->past[tick % DCK_COUNT(on->past)].chip;
    /* Well into blanking, MCLK2 shows the phase of MCLK1. */
    if (first || (!on->has_mclk1 && present.straps.ssel && on->blanked_for > 2 * LONGEST_MCLK1)) {
        self->chip.mclk1_left = 0;
        on->knows_mclk1 = true;
    }
    if (!first) {
        self->chip.mclk2_left = 0;
        on->knows_mclk2 = true;
    }
    for (; tick != on->ticks + 1; tick++) {
        vsc_moment *then = &on->past[tick % DCK_COUNT(on->past)];
        then->chip = self->chip;
        self->pins = then->pins;
        step(device);
    }
    /* The inputs are the present ones again, and the outputs stay as they have come out. */
    memcpy(&self->pins, &present, offsetof(dck_am8152_pins, vid));
    tell_what_is_known(self, bench);
}
