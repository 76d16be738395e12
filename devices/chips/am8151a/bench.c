/* Am8151A: the chip on the bench. The clock latches the address, and EN acts between its edges. */
#include "state.h"

void dck_am8151a_bench_begin(dck_device *device, dck_bench *bench) {
    gun_device *self = device->state;
    self->bench = (gun_bench){.clocked = dck_bench_given(bench, "clk"),
                              .has_blank = dck_bench_given(bench, "blank"),
                              .address = self->pins.a,
                              .data_address = self->pins.a};
}

/* The table is transparent, so the colour data register will take what is written. */
static void store(dck_device *device) {
    gun_device *self = device->state;
    dck_am8151a_write(&self->chip, self->bench.address, self->pins.d);
    marks_of(device)[self->bench.address] = 0;
    self->chip.data[0] = self->pins.d;
    self->bench.known[0] = true;
}

/* Without the real clock, the registers are taken to have latched in time. */
static uint8_t data_read(const gun_device *self) {
    return self->bench.clocked ? self->chip.data[1] : dck_am8151a_read(&self->chip, self->pins.a);
}

static void drive_bus(dck_device *device, dck_bench *bench) {
    gun_device *self = device->state;
    self->pins.d_out = !self->pins.en_n && !self->pins.wr ? data_read(self) : DCK_HIGH_Z;
    dck_bench_know(bench, DCK_PIN(D_OUT),
                   self->bench.clocked ? self->bench.known[1] : !marks_of(device)[self->pins.a]);
}

static void end_cycle(dck_device *device, dck_bench *bench) {
    gun_device *self = device->state;
    const gun_bench *on = &self->bench;
    bool write = self->pins.wr;
    uint8_t reached = write ? on->address : on->data_address;
    if (write)
        store(device);
    else
        dck_dac_use(device, marks_of(device)[reached]);
    /* A write lands where the register points. A read is listed by what it asked for. */
    dck_device_require(device, NOT_LATCHED, !on->address_steady || reached == self->pins.a);
    dck_bench_access(bench, write ? DCK_WRITE : DCK_READ,
                     !write && on->address_steady ? self->pins.a : reached, 1,
                     write ? self->pins.d : data_read(self), on->cycle_start);
}

void dck_am8151a_bench_sense(dck_device *device, dck_bench *bench) {
    gun_device *self = device->state;
    gun_bench *on = &self->bench;
    if (!on->clocked)
        on->address = on->data_address = self->pins.a;
    if (!self->pins.en_n && !on->enabled) {
        on->cycle_start = dck_bench_time(bench);
        on->first_address = self->pins.a;
        on->address_steady = true;
        on->snowed = false;
    }
    on->address_steady &= self->pins.a == on->first_address;
    if (self->pins.en_n && on->enabled && dck_bench_is_cycle(bench, on->cycle_start))
        end_cycle(device, bench);
    on->enabled = !self->pins.en_n;
    drive_bus(device, bench);
}

void dck_am8151a_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot) {
    gun_device *self = device->state;
    gun_bench *on = &self->bench;
    bool writing = on->enabled && self->pins.wr;
    if (writing)
        store(device);
    on->data_address = on->address;
    on->address = self->pins.a;
    dck_am8151a_tick(&self->chip, &self->pins);
    if (writing)
        marks_of(device)[on->address] = 0;
    on->known[1] = on->known[0];
    on->known[0] = !marks_of(device)[on->address];
    drive_bus(device, bench);

    dot->unknown = !dot->blank && !self->pins.overlay && !on->known[0];
    dck_dac_bench_dot(device, dot, on->enabled && on->has_blank, &on->snowed);
}
