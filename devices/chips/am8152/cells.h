/* Am8152A/B: what a cell's inputs mean, and the kernels that draw whole cells. */
#ifndef DOTCLOCK_AM8152_CELLS_H
#define DOTCLOCK_AM8152_CELLS_H

#include <dotclock/am8152.h>

enum { DCK_AM8152_LONGEST_CELL = 19 };

/* Table 2, before DW. The width and the trailing blanks count as their pins would take them. */
static inline uint32_t dck_am8152_period(const dck_cell *cell) {
    return dck_min(((cell->width - 2U) & 15) + 2 + (cell->trailing & 3U), DCK_AM8152_LONGEST_CELL);
}

/* What the shift register is loaded with, after FORE and CBLANK. */
static inline uint32_t dck_am8152_pattern(const dck_cell *cell) {
    return cell->flags & DCK_CELL_BLANK  ? 0
           : cell->flags & DCK_CELL_FORE ? UINT32_MAX
                                         : cell->dots & 0x1ffff;
}

/* Which of Table 3's rows for one BS applies: REV is bit 0, and FS bit 1. */
static inline uint32_t dck_am8152_attributes(const dck_cell *cell) {
    return (cell->flags & (uint32_t)(DCK_CELL_REVERSE | DCK_CELL_HIGHLIGHT)) / DCK_CELL_REVERSE;
}

/* A stretch of a line in which only MCLK2 matters. */
typedef struct dck_am8152_stretch {
    const dck_cell *next, *end;
    uint32_t empty;        /* dots in each of the empty cells that follow those */
    uint32_t colors[4][2]; /* by the attributes: the background and the foreground */
    uint32_t *out;         /* or NULL, to count the dots alone */
    uint32_t dots;
} dck_am8152_stretch;

#pragma GCC visibility push(hidden)
/* Draws whole cells, moves `next` past them, and returns their dots. It stops short of the last
 * dot, and may spoil any that it leaves. */
uint32_t dck_am8152_draw_cells(uint32_t kernel, dck_am8152_stretch *stretch);
#pragma GCC visibility pop

#endif
