/* The screen: the sink at the end of a video chain. It lends its back buffer to the chips, and
 * shows it once the last visible dot has arrived. */
#ifndef DOTCLOCK_SCREEN_H
#define DOTCLOCK_SCREEN_H

#include "machine.h"

DCK_BEGIN_DECLS

typedef struct dck_frame {
    uint32_t *pixels; /* 0x00RRGGBB, rows packed */
    uint32_t width, height;
} dck_frame;

typedef struct dck_screen {
    dck_frame shown;   /* the last complete frame; 0 by 0 before the first */
    dck_frame drawing; /* valid up to the beam */
    uint32_t headroom;
    bool skip;     /* a slow host sets this to leave the frames that start from now on undrawn */
    bool skipping; /* the present frame is one of those */
    uint64_t completed;
    /* Optional. The beam has just drawn the last visible dot, and the machine is at rest: this may
     * call anything but dck_machine_free (see machine.h). */
    void (*on_frame)(void *user, const dck_frame *frame);
    void *user;
    void *memory;
} dck_screen;

extern const dck_class dck_screen_class;

/* The screen that ends the machine's video chain, or NULL. */
dck_screen *dck_machine_screen(const dck_machine *machine);

DCK_END_DECLS
#endif
