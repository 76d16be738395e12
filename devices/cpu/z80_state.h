/* The Z80's state, shared by its class, its running and its handling of libz80ex. */
#ifndef DOTCLOCK_Z80_STATE_H
#define DOTCLOCK_Z80_STATE_H

#include <dotclock/machine.h>

#include <setjmp.h>
#include <z80ex/z80ex.h>

enum { PAGE_BITS = 10, PAGE_SIZE = 1 << PAGE_BITS, PAGES = 0x10000 / PAGE_SIZE };
enum { REGISTERS = regIFF2 + 1 };
enum { DJNZ = 0x10, HALT = 0x76, EX_SP_HL = 0xe3, EI = 0xfb, LD_A_I = 0x57, LD_A_R = 0x5f };
enum { PREFIX_CB = 0xcb, PREFIX_DD = 0xdd, PREFIX_ED = 0xed, PREFIX_FD = 0xfd };
enum { INT_LINE, NMI_LINE };
enum { UNMAPPED_FETCH, UNMAPPED_READ, LOST_WRITE, UNMAPPED_IN, LOST_OUT }; /* its rules */

/* What libz80ex remembers of the last instruction, and offers no setter for. */
enum { PLAIN, HALTED, AFTER_EI, AFTER_LD_A_IR };

/* A step is what libz80ex runs in one piece: a prefix, an opcode, or the taking of an interrupt. */
enum { NO_STEP, OPCODE_STEP, INT_STEP, NMI_STEP };
enum { STEP_ACCESSES = 8, STEP_WRITES = 2, LONGEST_STEP = 23 };

typedef struct z80_access {
    uint16_t address;
    uint8_t data;
    uint8_t t_state; /* within its step */
    bool io;
} z80_access;

typedef struct z80 {
    dck_bus *bus, *io;
    uint32_t hz;
    uint8_t vector;

    uint64_t cycle;    /* at which the present step starts. Its waits so far are added in */
    uint32_t cycle_hz; /* the clock that `cycle` counts; 0 in a state that does not say */
    bool irq, nmi, nmi_pending;
    uint8_t prefix, last;    /* `last` is one of PLAIN and so on */
    uint16_t instruction;    /* its address, prefixes included */
    uint16_t reg[REGISTERS]; /* a copy, for the field table */
    uint16_t memptr, captured_pc;

    /* A step that the deadline has cut: see z80_run.c. */
    uint8_t step, done, next_t_state;
    uint32_t log[STEP_ACCESSES]; /* of each access, address << 8 | data */
    uint8_t post_count, length;
    z80_access posts[STEP_WRITES];

    Z80EX_CONTEXT *core;
    dck_device *device;
    const uint8_t *readable[PAGES];
    uint8_t *writable[PAGES];
    uint64_t asked; /* bit n: page n's pointers are current */

    dck_time deadline;
    uint64_t limit; /* the first cycle at or after that deadline */
    uint32_t begun; /* accesses of this step */
    bool careful;   /* its accesses may not all come before the limit */
    bool attention; /* the next step needs more than to be run */
    bool vector_taken;
    const uint8_t *fed; /* while libz80ex is given instructions that are not the program's */
    jmp_buf cut;
} z80;

static inline dck_clock z80_clock(const z80 *self) {
    return (dck_clock){0, self->hz, 1};
}

/* The first cycle that starts at or after that time. */
static inline uint64_t z80_cycle_from(uint32_t hz, dck_time time) {
    return time ? dck_clock_tick(&(dck_clock){0, hz, 1}, time - 1) + 1 : 0;
}

#pragma GCC visibility push(hidden)
/* z80_core.c. Between libz80ex and `reg`, `prefix` and `last`; and likewise for `memptr`. */
void z80_get_registers(z80 *self);
void z80_set_registers(z80 *self);
void z80_get_memptr(z80 *self);
void z80_set_memptr(z80 *self);

/* z80_run.c. */
Z80EX_CONTEXT *z80_create_core(z80 *self);
void z80_execute(dck_device *device);
dck_time z80_due(const dck_device *device);
void z80_input(dck_device *device, uint32_t line, bool level);
void z80_invalidate(dck_device *device);
#pragma GCC visibility pop

#endif
