/* The Z80's state, shared by the module's files. */
#ifndef DOTCLOCK_Z80_STATE_H
#define DOTCLOCK_Z80_STATE_H

#include <dotclock/processor.h>

#include <setjmp.h>

/* Direct memory pointers are kept for each page of the address space. */
enum { PAGE_BITS = 10, PAGE_SIZE = 1 << PAGE_BITS, PAGES = 0x10000 / PAGE_SIZE };

/* The first four are in the order in which opcodes number them. */
enum { BC, DE, HL, AF, SP, PC, IX, IY, BC2, DE2, HL2, AF2, IV, R, IM, IFF1, IFF2, REGISTERS };
enum { R_COUNTER = 0x7f, R_BIT_7 = 0x80 }; /* refresh cycles count in R's low seven bits only */
enum { PREFIX_CB = 0xcb, PREFIX_DD = 0xdd, PREFIX_ED = 0xed, PREFIX_FD = 0xfd };
enum { INT_LINE, NMI_LINE };
enum { UNMAPPED_FETCH, UNMAPPED_READ, LOST_WRITE, UNMAPPED_IN, LOST_OUT }; /* its rules */

/* What the last instruction has left that bears on an interrupt. */
enum { PLAIN, HALTED, AFTER_EI, AFTER_LD_A_IR };

/* A step is what runs in one piece: a prefix, an opcode, or the taking of an interrupt. */
enum { NO_STEP, OPCODE_STEP, INT_STEP, NMI_STEP };
/* Upper bounds for one step. The last is in T-states, without waits. */
enum { STEP_ACCESSES = 8, STEP_WRITES = 2, STEP_BYTES = 3, LONGEST_STEP = 23 };

typedef struct z80_access {
    uint16_t address;
    uint8_t data;
    uint8_t t_state; /* within its step */
    bool io;
} z80_access;

/* Where a turn of a loop began: at a steady read. */
typedef struct z80_turn {
    uint64_t cycle;
    uint16_t reg[REGISTERS], memptr, instruction;
    uint8_t t_state;
    uint8_t reads; /* other steady ones since */
} z80_turn;

typedef struct z80 {
    dck_bus *bus, *io;
    uint32_t hz;
    uint8_t vector;
    bool wide_io; /* the board decodes A15-A8 of a port's address too */

    uint64_t cycle;    /* the T-state at which the present step starts, plus its waits so far */
    uint32_t cycle_hz; /* the clock that `cycle` counts; 0 in a state that does not say */
    bool irq, nmi, nmi_pending;
    uint8_t prefix;          /* the prefix that the last step ran, or 0 */
    uint8_t last;            /* PLAIN and so on */
    uint16_t instruction;    /* the present instruction's address, prefixes included */
    uint16_t reg[REGISTERS]; /* IV is the register I */
    uint16_t memptr;         /* the Z80's hidden address register, also known as WZ */
    uint16_t captured_pc;    /* PC as the host last saw it, to tell whether it has set another */

    /* The present step, which the deadline may cut short: see z80_access.c. */
    uint8_t step;                /* NO_STEP and so on */
    uint8_t done;                /* accesses that it made before it was abandoned */
    uint8_t next_t_state;        /* when, within the step, the access after those is due */
    uint32_t log[STEP_ACCESSES]; /* of each access, address << 8 | data */
    uint8_t post_count;          /* writes that wait in `posts` */
    uint8_t length;              /* its T-states, to add to `cycle` once those are made */
    z80_access posts[STEP_WRITES];

    dck_device *device;
    dck_time period; /* of a T-state, rounded down; it serves only while it is exact for `hz` */
    dck_payload one_byte; /* what its accesses have in common */
    const uint8_t *readable[PAGES];
    uint8_t *writable[PAGES];
    uint64_t asked; /* bit n: page n's pointers are current */

    dck_time deadline;   /* the machine's, as last seen */
    uint64_t limit;      /* the first cycle at or after that deadline */
    uint16_t start;      /* the step's address */
    const uint8_t *code; /* the page that has all of its bytes, unless it is `careful` */
    uint32_t begun;      /* accesses in the step's log */
    uint32_t t_state;    /* within the step, at which its next machine cycle starts */
    bool careful;   /* each access must take the slow path, which checks it against the limit */
    bool attention; /* leave the fast loop after this step, to look at interrupts and the limit */
    uint16_t before[REGISTERS]; /* the registers as an interrupt's step found them */
    z80_turn turn;
    bool idle;   /* since then, it has made only plain or steady reads, and has not used R */
    jmp_buf cut; /* where an abandoned step jumps to */
} z80;

/* When that cycle starts. */
static inline dck_time z80_time(const z80 *self, uint64_t cycle) {
    dck_time time;
    if (self->period * self->hz == DCK_SECOND &&
        !__builtin_mul_overflow(cycle, self->period, &time))
        return time;
    return dck_clock_time(&(dck_clock){0, self->hz, 1}, cycle);
}

/* Also the mask of the address lines that select a port. */
static inline uint16_t z80_last_port(const z80 *self) {
    return self->wide_io ? UINT16_MAX : UINT8_MAX;
}

/* The first cycle that starts at or after that time. */
static inline uint64_t z80_cycle_from(uint32_t hz, dck_time time) {
    return time ? dck_clock_tick(&(dck_clock){0, hz, 1}, time - 1) + 1 : 0;
}

#pragma GCC visibility push(hidden)
/* Brings `limit` up to date. */
void z80_heed_deadline(z80 *self);
/* False if the deadline comes before the last of them. */
bool z80_make_posted_writes(z80 *self);

/* Call it after each steady read. */
void z80_pass_idle_turns(z80 *self, const z80_access *read);

/* Runs one opcode, and then more for as long as none is near the limit or needs attention. */
void z80_run_opcodes(z80 *self);
/* Runs an INT_STEP or an NMI_STEP. */
void z80_run_interrupt(z80 *self);

/* The class's callbacks of these names. */
void z80_execute(dck_device *device);
dck_time z80_due(const dck_device *device);
void z80_input(dck_device *device, uint32_t line, bool level);
void z80_invalidate(dck_device *device);
extern const dck_processor z80_processor;
#pragma GCC visibility pop

#endif
