/* Am8159: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM8159_STATE_H
#define DOTCLOCK_AM8159_STATE_H

#include <dotclock/am8159.h>
#include <dotclock/dac.h>
#include <dotclock/trace.h>

/* The pins, by their numbers. */
enum {
    VA,
    SA,
    CD,
    S1,
    S0,
    HL,
    RON,
    GON,
    BON,
    BLANK,
    HSYNC,
    VSYNC,
    BLINK,
    R_MV,
    G_MV,
    B_MV,
    CD_OUT
};

/* The rules. */
enum { TOO_FAST, SNOW, SYNC_IN_PICTURE, CURRENT, COMPLIANCE, UNWRITTEN };

enum { COLOR_BITS = 0x1fff };

/* What the bench needs beside the chip. */
typedef struct map_bench {
    bool wide, has_blank; /* of the capture */
    bool active, snowed;  /* of the cycle in progress, which is at `offset` of the port */
    uint8_t offset;
    dck_time since, access_time;
} map_bench;

typedef struct map_device {
    dck_am8159_config config;
    bool cycle_high; /* H/L, in the processor's latest cycle */
    uint8_t blinks;  /* the board's blink line at the latest dots of the pin engine, a bit each */
    dck_dac_state dac;
    dck_am8159_pins pins;
    dck_am8159 chip;
    dck_time shortest[2]; /* cycle, by dck_command */
    dck_time hold;        /* after S1 rises */
    map_bench bench;
} map_device;

#define DCK_SELF map_device

/* For the table's `when`. */
enum {
    AM8159_WRITING = 1,
    AM8159_SHOWING = 2 /* S1 is high and BLANK low, so S0 chooses the dot */
};

static inline uint16_t *marks_of(const dck_device *device) {
    return ((map_device *)device->unknown)->chip.map;
}

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am8159_timing;

/* device.c: a write at that offset of the port. */
void dck_am8159_store(dck_device *device, uint32_t offset, uint16_t data);

/* bench.c */
void dck_am8159_bench_begin(dck_device *device, dck_bench *bench);
void dck_am8159_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot);
void dck_am8159_bench_sense(dck_device *device, dck_bench *bench);

/* trace.c */
void dck_am8159_trace_dot(dck_device *device, dck_trace *trace);
void dck_am8159_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle);
void dck_am8159_look_up_times(dck_device *device);
dck_time dck_am8159_shortest_cycle(const dck_device *device, dck_command command, dck_time period);
#pragma GCC visibility pop

#endif
