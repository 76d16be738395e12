/* NE5150/5152: the chip on the bench. Each memory is written by its own enable, with no clock. */
#include "state.h"

void dck_ne5150_bench_begin(dck_device *device, dck_bench *bench) {
    ((triple_device *)device->state)->bench =
        (triple_bench){.has_blank = dck_bench_given(bench, "blank")};
}

void dck_ne5150_bench_sense(dck_device *device, dck_bench *bench) {
    triple_device *self = device->state;
    const dck_ne5150_pins *at = &self->pins;
    triple_bench *on = &self->bench;
    for (uint32_t gun = 0; gun < DCK_DAC_OUTPUTS; gun++) {
        if (!on->writing[gun] && !at->write_n[gun]) {
            on->since[gun] = dck_bench_time(bench);
            on->snowed = false;
        }
        if (on->writing[gun] && at->write_n[gun] && dck_bench_is_cycle(bench, on->since[gun])) {
            dck_ne5150_store(device, gun, at->a, at->d);
            dck_bench_access(bench, DCK_WRITE, gun * WORDS + at->a, 1, at->d, on->since[gun]);
        }
        on->writing[gun] = !at->write_n[gun];
    }
}

void dck_ne5150_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot) {
    triple_device *self = device->state;
    const dck_ne5150_pins *at = &self->pins;
    (void)bench;
    for (uint32_t gun = 0; gun < DCK_DAC_OUTPUTS; gun++)
        if (!at->write_n[gun])
            dck_ne5150_store(device, gun, at->a, at->d);
    dck_ne5150_tick(&self->chip, &self->pins);
    dot->unknown = !dot->blank && !at->white && is_unknown(device, at->a);
    dck_dac_bench_dot(device, dot, is_writing(at) && self->bench.has_blank, &self->bench.snowed);
}
