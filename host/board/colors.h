/* A board's palette as one table, whether it is in one chip or in a chip for each gun. */
#ifndef HOST_COLORS_H
#define HOST_COLORS_H

#include <dotclock/machine.h>

enum { MAX_PALETTE_CHIPS = 3 };

typedef struct colors {
    uint32_t entries, overlays, gun_bits;
    bool fixed;     /* the chip has no table, so the colours cannot be set */
    uint32_t count; /* of chips */
    dck_device *devices[MAX_PALETTE_CHIPS];
    dck_palette palettes[MAX_PALETTE_CHIPS];
} colors;

/* Gathers the palette chips of the video chain. It fails if there are none. */
bool colors_find(const dck_machine *machine, colors *table, dck_error *error);
/* The same, but it also fails if the colours are fixed. */
bool colors_find_writable(const dck_machine *machine, colors *table, dck_error *error);

uint32_t colors_get(const colors *table, uint32_t index);
void colors_set(const colors *table, uint32_t index, uint32_t xrgb);
/* Opens any mask in the chips that would hide the entries. */
void colors_reveal(const colors *table);

#endif
