/* Which column of a datasheet's DC table a chip's output levels come from. */
#ifndef DOTCLOCK_CORNER_H
#define DOTCLOCK_CORNER_H

#include "base.h"

/* The minimum has the smallest output currents, and the maximum the largest. */
typedef enum dck_corner { DCK_CORNER_TYP, DCK_CORNER_MIN, DCK_CORNER_MAX } dck_corner;

/* One row of such a table. */
static inline double dck_corner_pick(dck_corner corner, double min, double typ, double max) {
    return corner == DCK_CORNER_MIN ? min : corner == DCK_CORNER_MAX ? max : typ;
}

/* A row of a class's settings (device.h), for a state that has `config.corner`. */
#define DCK_CORNER_SETTING                                                                         \
    DCK_CHOICE("corner", config.corner, "typ", "typ|min|max", "The output currents' tolerance")

#endif
