/* Am8151A: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM8151A_STATE_H
#define DOTCLOCK_AM8151A_STATE_H

#include <dotclock/am8151a.h>
#include <dotclock/dac.h>
#include <dotclock/trace.h>

/* The pins, by their numbers. */
enum { A, D, EN_N, WR, OVERLAY, WB, BLANK, HSYNC, VSYNC, VIDEO_MV, D_OUT };

/* The rules. */
enum { TOO_FAST, SNOW, SYNC_IN_PICTURE, CURRENT, COMPLIANCE, UNWRITTEN, NOT_LATCHED };

/* What a board's cycle must allow, from the clock that latches its address. */
typedef struct gun_times {
    dck_time latch, write; /* until EN may fall, and until a write may end */
    dck_time read;         /* from EN's fall until a read may end */
    dck_time hold;         /* after EN's rise */
} gun_times;

/* What the bench needs beside the chip. */
typedef struct gun_bench {
    bool clocked, has_blank;       /* of the capture */
    uint8_t address, data_address; /* the address register, and what the data register came from */
    bool known[2];                 /* as the chip's `data` */
    bool enabled, snowed, address_steady; /* of the cycle in progress */
    uint8_t first_address;
    dck_time cycle_start;
} gun_bench;

typedef struct gun_device {
    dck_am8151a_config config;
    bool ecl, military;
    dck_dac_state dac;
    dck_am8151a_pins pins;
    dck_am8151a chip;
    gun_times times;
    gun_bench bench;
} gun_device;

#define DCK_SELF gun_device

/* For the table's `when`. */
enum { AM8151A_WRITING = 1 };

static inline uint8_t *marks_of(const dck_device *device) {
    return ((gun_device *)device->unknown)->chip.table;
}

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am8151a_timing;

/* bench.c */
void dck_am8151a_bench_begin(dck_device *device, dck_bench *bench);
void dck_am8151a_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot);
void dck_am8151a_bench_sense(dck_device *device, dck_bench *bench);

/* trace.c */
void dck_am8151a_trace_dot(dck_device *device, dck_trace *trace);
void dck_am8151a_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle);
void dck_am8151a_trace_end(dck_device *device, dck_trace *trace);
void dck_am8151a_look_up_times(dck_device *device);
dck_time dck_am8151a_shortest_cycle(const dck_device *device, dck_command command, dck_time period);
#pragma GCC visibility pop

#endif
