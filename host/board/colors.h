/* A board's palette, whether one chip holds it or one for each gun. */
#ifndef HOST_COLORS_H
#define HOST_COLORS_H

#include <dotclock/machine.h>

enum { MAX_PALETTE_CHIPS = 3 };

typedef struct colors {
    uint32_t entries, overlays, gun_bits;
    bool fixed;
    uint32_t count;
    dck_device *devices[MAX_PALETTE_CHIPS];
    dck_palette palettes[MAX_PALETTE_CHIPS];
} colors;

bool colors_find(const dck_machine *machine, colors *table, dck_error *error);
/* As colors_find, for a palette that can be changed. */
bool colors_find_writable(const dck_machine *machine, colors *table, dck_error *error);

uint32_t colors_get(const colors *table, uint32_t index);
void colors_set(const colors *table, uint32_t index, uint32_t xrgb);
void colors_reveal(const colors *table);

#endif
