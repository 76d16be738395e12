/* NE5150/5151/5152: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_NE5150_STATE_H
#define DOTCLOCK_NE5150_STATE_H

#include <dotclock/dac.h>
#include <dotclock/ne5150.h>
#include <dotclock/trace.h>

/* The first pins of a part with memories, by their numbers. */
enum { A, D, WRITE_R_N, WRITE_G_N, WRITE_B_N };

/* The rules. */
enum { SNOW, TOO_FAST, SYNC_IN_PICTURE, UNWRITTEN };

enum { WORDS = 16 }; /* in each memory */

/* What the bench needs beside the chip. */
typedef struct triple_bench {
    bool has_blank; /* of the capture */
    bool writing[DCK_DAC_OUTPUTS], snowed;
    dck_time since[DCK_DAC_OUTPUTS];
} triple_bench;

typedef struct triple_device {
    dck_ne5150_config config;
    bool ecl;
    uint8_t cycle_gun; /* the memory that the processor's latest cycle wrote */
    dck_dac_state dac;
    dck_ne5150_pins pins;
    dck_ne5150 chip;
    triple_bench bench;
} triple_device;

#define DCK_SELF triple_device

/* For the table's `when`. */
enum { NE5150_READING = 1 };

static inline bool is_writing(const dck_ne5150_pins *at) {
    return !at->write_n[DCK_DAC_RED] || !at->write_n[DCK_DAC_GREEN] || !at->write_n[DCK_DAC_BLUE];
}

static inline bool is_unknown(const dck_device *device, uint32_t address) {
    const dck_ne5150 *marks = &((const triple_device *)device->unknown)->chip;
    return marks->red[address] || marks->green[address] || marks->blue[address];
}

#pragma GCC visibility push(hidden)
extern const dck_timing dck_ne5150_timing, dck_ne5151_timing;

/* device.c */
void dck_ne5150_store(dck_device *device, uint32_t gun, uint32_t address, uint8_t data);

/* bench.c */
void dck_ne5150_bench_begin(dck_device *device, dck_bench *bench);
void dck_ne5150_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot);
void dck_ne5150_bench_sense(dck_device *device, dck_bench *bench);

/* trace.c */
void dck_ne5150_trace_dot(dck_device *device, dck_trace *trace);
void dck_ne5150_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle);
#pragma GCC visibility pop

#endif
