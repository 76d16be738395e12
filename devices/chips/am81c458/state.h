/* Am81C451/458: a device's state, and what the files of its class share. */
#ifndef DOTCLOCK_AM81C458_STATE_H
#define DOTCLOCK_AM81C458_STATE_H

#include <dotclock/am81c458.h>
#include <dotclock/dac.h>
#include <dotclock/trace.h>

/* The pins, by their numbers. */
enum {
    LD,
    PIXA,
    PIXB,
    PIXC,
    PIXD,
    PIXE,
    OVLA,
    OVLB,
    OVLC,
    OVLD,
    OVLE,
    BLANK_N,
    SYNC_N,
    CE_N,
    RW,
    AC,
    D,
    R_MV,
    G_MV,
    B_MV,
    D_OUT
};

enum { LD_HIGH_DOTS = 2 }; /* of the four or five to a load, on a board */

/* The rules. */
enum {
    TOO_FAST,
    SYNC_IN_PICTURE,
    COMPLIANCE,
    UNFINISHED_TRIPLE,
    RESERVED_ADDRESS,
    WRONG_RATIO,
    UNWRITTEN,
    PARTIAL_LOAD
};

/* What the bench needs beside the chip. */
typedef struct palette_bench {
    dck_am81c458_pins latch,
        ports; /* as LD has last latched them, and as the clock has taken them */
    bool ld, load_due, load_waits, loaded;
    bool jitters, has_blank, has_sync; /* of the capture */
    bool sync_in_picture, retrace_in_doubt;
    uint32_t since_load, wrong_loads, known_dots;
    dck_time cycle_start;
} palette_bench;

typedef struct palette_device {
    dck_am81c458_config config;
    bool sync_on_green;
    uint8_t grade;
    bool triple_written; /* the triple in progress holds data that would be lost */
    bool wrong_ratio;    /* of the latest dot drawn */
    uint8_t port;        /* which that dot came from, in the pin engine */
    uint8_t test_nibble, blink_shown;
    dck_dac_state dac;
    dck_am81c458_pins pins;
    dck_am81c458 chip;
    dck_time low_time[2], cycle_time[2]; /* of CE and of a whole cycle, by dck_command */
    palette_bench bench;
} palette_device;

#define DCK_SELF palette_device

/* For the table's `when`. */
enum { AM81C458_WRITING = 1 };

static inline dck_am81c458 *marks_of(const dck_device *device) {
    return &((palette_device *)device->unknown)->chip;
}

/* Table 1. */
static inline bool is_color(uint32_t ac) {
    return ac == DCK_AM81C458_PALETTE || ac == DCK_AM81C458_OVERLAY;
}

/* Table 2. */
static inline bool is_reserved(uint32_t ac, uint8_t address) {
    if (ac == DCK_AM81C458_CONTROL)
        return address < DCK_AM81C458_READ_MASK || address > DCK_AM81C458_TEST;
    return ac == DCK_AM81C458_OVERLAY && address >= DCK_AM81C458_OVERLAYS;
}

#pragma GCC visibility push(hidden)
extern const dck_timing dck_am81c458_timing;

/* device.c: before each access takes effect. */
void dck_am81c458_check_access(dck_device *device, uint32_t ac, bool write);

/* unknown.c: the first two come before an access takes effect. */
bool dck_am81c458_uses_unknown(const dck_device *device, uint32_t ac, bool write);
void dck_am81c458_learn(dck_device *device, uint32_t ac, bool write);
bool dck_am81c458_dot_unknown(const dck_device *device, uint32_t pixel, uint32_t overlay);

/* bench.c */
void dck_am81c458_bench_begin(dck_device *device, dck_bench *bench);
void dck_am81c458_bench_clock(dck_device *device, dck_bench *bench, dck_dot *dot);
void dck_am81c458_bench_sense(dck_device *device, dck_bench *bench);

/* trace.c */
void dck_am81c458_trace_dot(dck_device *device, dck_trace *trace);
void dck_am81c458_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle);
#pragma GCC visibility pop

#endif
