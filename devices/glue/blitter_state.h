/* The blitter's state, shared by its registers and its engine. */
#ifndef DOTCLOCK_BLITTER_STATE_H
#define DOTCLOCK_BLITTER_STATE_H

#include "memory.h"

/* The registers, of 32 bits each, and the bits of CONTROL. docs/boards.md describes them. */
enum { SOURCE, DESTINATION, WIDTH, HEIGHT, SOURCE_PITCH, DESTINATION_PITCH, VALUE, CONTROL, WORDS };
enum { BUSY = 1, COPY = 2, INTERRUPT_ENABLE = 4, FAULT = 8, DONE = 16 };
enum { WORD_BYTES = 4 };
enum { IRQ_LINE };

/* A job moves its rectangle in bursts of a row, or of BURST bytes if a row is longer. SETUP_CLOCKS
 * idle clocks come before each burst, and after the last. */
enum { BURST = 2048, SETUP_CLOCKS = 4 };

/* What the next clock does. */
enum { IDLE, STARTING, READING, WRITING };

/* Where a job has got to. A copy reads a whole burst, and then writes it. */
typedef struct blit_cursor {
    uint32_t row, column;   /* where the next burst starts */
    uint32_t address[2];    /* where the present burst reads and writes, by dck_command */
    uint16_t length, moved; /* its bytes, and how many of them this phase has read or written */
    uint8_t phase;          /* IDLE and so on */
    uint64_t tick;          /* the tick of the blitter's clock at which the next byte moves */
} blit_cursor;

typedef struct blitter {
    dck_bus *bus;
    uint32_t hz;

    uint32_t word[WORDS];
    blit_cursor at;
    dck_clock clock;             /* starts over with each job, and after each wait */
    uint8_t bytes[BURST];        /* the present burst's data */
    dck_memory_window window[2]; /* by dck_command: the memories that it accesses directly */
} blitter;

#pragma GCC visibility push(hidden)
/* Starts or aborts a job, as the control register says. */
void dck_blitter_changed(dck_device *device);
/* If the blitter is the machine's follower, catches up and goes back to a wake for each byte. For
 * when its registers or the maps change, since it has planned ahead with the old ones. */
void dck_blitter_step_again(dck_device *device);
/* The class's `wake` and `follow`. */
void dck_blitter_wake(dck_device *device);
void dck_blitter_follow(dck_device *device, dck_time before);
#pragma GCC visibility pop

#endif
