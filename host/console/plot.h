/* Drawing a scope's waveforms, for the window and for picture files. */
#ifndef HOST_PLOT_H
#define HOST_PLOT_H

#include "board/twin.h"
#include "formats/paint.h"

/* A stretch of the line, in dots. */
typedef struct plot_range {
    double first, dots;
} plot_range;

#define PLOT_WHOLE_LINE ((plot_range){0, 0})

/* The nearest range that lies within the line. */
plot_range plot_range_within(const scope *capture, plot_range range);

/* Fills `area` with that range of the traces, one above another. `cursor` is a dot to mark and read
 * out, or -1. Returns the box that the range spans, which is empty if there is no room. */
box plot_line(const painter *p, box area, const scope *capture, int cursor, plot_range range);
/* The same, for the whole line. */
void plot_scope(const painter *p, box area, const scope *capture, int cursor);

/* Fills `area` with a magnified view of the step into that dot. With less than plot_detail_height,
 * or little width, it leaves things out. */
void plot_detail(const painter *p, box area, const scope *capture, uint32_t dot);
int plot_detail_height(const scope *capture);

#endif
