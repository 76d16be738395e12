/* Am8159: the chip on the bench. Update and Readback follow S1, and do not wait for the clock. */
#include "state.h"

enum { LOW_BYTE = 0xff };

void dck_am8159_bench_begin(dck_device *device, dck_bench *bench) {
    map_device *self = device->state;
    self->bench =
        (map_bench){.wide = dck_bench_given(bench, "cd") > LOW_BYTE,
                    .has_blank = dck_bench_given(bench, "blank") && dck_bench_given(bench, "s1"),
                    .access_time = dck_ac_time(device, "10")};
}

/* The port has entry n's low byte at 2n. With H/L low, a bus of 16 bits takes a word there. */
static void list_access(dck_device *device, dck_bench *bench, dck_command command) {
    const map_device *self = device->state;
    const map_bench *on = &self->bench;
    uint32_t entry = on->offset / 2;
    bool high = on->offset & 1, word = !high && on->wide;
    uint32_t data =
        command == DCK_WRITE ? self->pins.cd : dck_am8159_read(&self->chip, entry) >> 8 * high;
    if (command == DCK_READ)
        dck_dac_use(device, marks_of(device)[entry] >> 8 * high);
    dck_bench_access(bench, command, on->offset, word ? 2 : 1, word ? data : data & LOW_BYTE,
                     on->since);
}

static void know_read(const dck_device *device, dck_bench *bench) {
    const dck_am8159_pins *at = &((const map_device *)device->state)->pins;
    dck_bench_know(bench, DCK_PIN(CD_OUT), !(marks_of(device)[at->sa] >> 8 * at->hl));
}

void dck_am8159_bench_sense(dck_device *device, dck_bench *bench) {
    map_device *self = device->state;
    dck_am8159_pins *at = &self->pins;
    map_bench *on = &self->bench;
    dck_time now = dck_bench_time(bench);
    uint8_t offset = (uint8_t)(2 * at->sa + at->hl);
    if (on->active && at->s1 && dck_bench_is_cycle(bench, on->since)) {
        if (!at->s0)
            dck_am8159_store(device, offset, at->cd);
        list_access(device, bench, at->s0 ? DCK_READ : DCK_WRITE);
    } else if (on->active && at->s0 && offset != on->offset) {
        /* One Readback may read several entries (nos. 10 and 11). A briefer one is skew. */
        if (now - on->since >= on->access_time)
            list_access(device, bench, DCK_READ);
        on->since = now;
    } else if (!on->active) {
        on->since = now;
        on->snowed = false;
    }
    on->active = !at->s1;
    on->offset = offset;
    at->cd_out =
        on->active && at->s0 ? dck_am8159_read(&self->chip, at->sa) >> 8 * at->hl : DCK_HIGH_Z;
    know_read(device, bench);
}

void dck_am8159_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot) {
    map_device *self = device->state;
    const dck_am8159_pins *at = &self->pins;
    if (!at->s1 && !at->s0)
        dck_am8159_store(device, self->bench.offset, at->cd);
    dck_am8159_tick(&self->chip, &self->pins);
    know_read(device, bench);
    dot->unknown = !dot->blank && (!at->s1 || at->s0) && marks_of(device)[at->s1 ? at->va : at->sa];
    dck_dac_bench_dot(device, dot, !at->s1 && self->bench.has_blank, &self->bench.snowed);
}
