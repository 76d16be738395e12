/* Am81C451/458: the chip on the bench. CE and LD act at their own edges, between the clock's. */
#include "state.h"

enum { LOADS_TO_BE_SURE = 8 }; /* that LD does not fit CMD7, and is not just jittering */

void dck_am81c458_bench_begin(dck_device *device, dck_bench *bench) {
    palette_device *self = device->state;
    self->bench =
        (palette_bench){.ld = self->pins.ld,
                        .jitters = dck_bench_given(bench, "clk") && !dck_bench_exact(bench),
                        .has_blank = dck_bench_given(bench, "blank_n")};
}

/* ---- The processor ---- */

/* What a reserved address reads is only assumed. */
static void know_read(dck_device *device, dck_bench *bench) {
    const palette_device *self = device->state;
    const dck_am81c458 *chip = &self->chip;
    bool live =
        chip->ac == DCK_AM81C458_CONTROL && chip->address == DCK_AM81C458_TEST && chip->test;
    dck_bench_know(bench, DCK_PIN(D_OUT),
                   !dck_am81c458_uses_unknown(device, chip->ac, false) &&
                       !is_reserved(chip->ac, chip->address) &&
                       (!live || self->bench.known_dots >= chip->config.pipeline));
}

void dck_am81c458_bench_sense(dck_device *device, dck_bench *bench) {
    palette_device *self = device->state;
    dck_am81c458 *chip = &self->chip;
    palette_bench *on = &self->bench;
    if (self->pins.ld && !on->ld) {
        on->latch = self->pins;
        on->load_due = true;
    }
    on->ld = self->pins.ld;

    if (!chip->selected && !self->pins.ce_n)
        on->cycle_start = dck_bench_time(bench);
    if (self->pins.ce_n && chip->selected)
        chip->selected = dck_bench_is_cycle(bench, on->cycle_start);
    if (self->pins.ce_n && chip->selected) {
        dck_bench_access(bench, chip->reading ? DCK_READ : DCK_WRITE, chip->ac, 1,
                         chip->reading ? dck_am81c458_peek(chip, chip->ac) : chip->data,
                         on->cycle_start);
        dck_am81c458_check_access(device, chip->ac, !chip->reading);
    }
    dck_am81c458_mpu(chip, &self->pins);
    if (chip->selected)
        know_read(device, bench);
}

/* ---- Video ---- */

/* Display Memory Interface: a locking circuit lets LD have any phase. Sampling can move an edge of
 * LD across the clock's, so a load that comes one clock early waits. */
static bool takes_load(palette_device *self) {
    palette_bench *on = &self->bench;
    on->load_waits = on->load_due && on->jitters && on->loaded && !on->load_waits &&
                     self->chip.mux == dck_am81c458_ratio(&self->chip) - 1;
    return on->load_due && !on->load_waits;
}

static void check_load(dck_device *device, uint32_t clocks) {
    palette_device *self = device->state;
    palette_bench *on = &self->bench;
    bool wrong = clocks == 4 + 5 - dck_am81c458_ratio(&self->chip) && on->ports.blank_n &&
                 !(marks_of(device)->command & DCK_AM81C458_FORMAT);
    on->wrong_loads = wrong ? on->wrong_loads + 1 : 0;
    dck_device_require(device, WRONG_RATIO, on->wrong_loads != LOADS_TO_BE_SURE);

    on->has_sync |= on->ports.sync_n;
    bool in_picture = on->has_sync && on->has_blank && !on->ports.sync_n && on->ports.blank_n;
    dck_device_require(device, SYNC_IN_PICTURE, !in_picture || on->sync_in_picture);
    on->sync_in_picture = in_picture;
}

static void load(dck_device *device) {
    palette_bench *on = &((palette_device *)device->state)->bench;
    on->ports = on->latch;
    check_load(device, on->since_load);
    /* The chip may or may not have counted the retrace in which a capture begins. */
    on->retrace_in_doubt |= !on->loaded && !on->ports.blank_n;
    on->load_due = false;
    on->loaded = true;
    on->since_load = 0;
}

static bool blink_in_doubt(const dck_device *device) {
    enum { SHORTEST_PHASE = 16 }; /* Table 6 */
    const palette_device *self = device->state;
    const dck_am81c458 *chip = &self->chip;
    bool blinks = chip->live_pix & chip->read_mask & chip->blink_mask ||
                  chip->live_ovl & chip->command & chip->command >> 2;
    bool at_a_turn = (chip->retraces + 1) % SHORTEST_PHASE <= 1;
    return blinks && (marks_of(device)->retraces || (self->bench.retrace_in_doubt && at_a_turn));
}

void dck_am81c458_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot) {
    palette_device *self = device->state;
    dck_am81c458 *chip = &self->chip;
    palette_bench *on = &self->bench;
    bool loads = takes_load(self);
    if (loads)
        load(device);
    on->since_load += on->since_load < UINT8_MAX;

    /* The chip sees the ports as LD latched them, and the processor's pins as they are. */
    dck_am81c458_pins at = on->ports;
    at.ld = loads;
    at.sync_n &= self->sync_on_green;
    at.ce_n = self->pins.ce_n;
    at.d = self->pins.d;
    dck_am81c458_tick(chip, &at);
    self->pins.d_out = at.d_out;
    self->pins.r_mv = at.r_mv;
    self->pins.g_mv = at.g_mv;
    self->pins.b_mv = at.b_mv;

    bool unwritten = dck_am81c458_dot_unknown(device, chip->live_pix, chip->live_ovl);
    bool known = on->loaded && !unwritten && !blink_in_doubt(device);
    on->known_dots = known ? on->known_dots + (on->known_dots < UINT8_MAX) : 0;
    dot->absent |= !on->loaded;
    dot->hsync = on->has_sync && !on->ports.sync_n;
    dot->blank = chip->blank || (dot->hsync && !on->has_blank);
    dot->unknown = !chip->blank && !known;
    dck_dac_use(device, unwritten && !dot->absent && !dot->blank);
    if (chip->selected)
        know_read(device, bench);
}
