/* The blitter's state, shared by its registers and its engine. */
#ifndef DOTCLOCK_BLITTER_STATE_H
#define DOTCLOCK_BLITTER_STATE_H

#include "memory.h"

enum { SOURCE, DESTINATION, WIDTH, HEIGHT, SOURCE_PITCH, DESTINATION_PITCH, VALUE, CONTROL, WORDS };
enum { BUSY = 1, COPY = 2, INTERRUPT_ENABLE = 4, FAULT = 8, DONE = 16 };
enum { BURST = 2048, SETUP_CLOCKS = 4 };

/* What the next clock does. */
enum { IDLE, STARTING, READING, WRITING };

/* Where a job has got to. A copy reads a whole burst, and then writes it. */
typedef struct blit_cursor {
    uint32_t row, column; /* where the next burst starts */
    uint32_t address[2];  /* of the present one, by dck_command */
    uint16_t length, moved;
    uint8_t phase;
    uint64_t tick; /* of the blitter's clock */
} blit_cursor;

typedef struct blitter {
    dck_bus *bus;
    uint32_t hz;

    uint32_t word[WORDS];
    blit_cursor at;
    dck_clock clock; /* starts over with each job, and after each wait */
    uint8_t bytes[BURST];
    dck_memory_window window[2]; /* by dck_command: the memories that it streams */
} blitter;

#pragma GCC visibility push(hidden)
/* Starts or aborts a job, as the control register says. */
void dck_blitter_changed(dck_device *device);
/* Stops following, because what it foresaw may no longer hold. */
void dck_blitter_step_again(dck_device *device);
void dck_blitter_wake(dck_device *device);
void dck_blitter_follow(dck_device *device, dck_time before);
#pragma GCC visibility pop

#endif
