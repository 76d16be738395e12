/* What the scope's two views share. */
#ifndef HOST_PLOT_PARTS_H
#define HOST_PLOT_PARTS_H

#include "plot.h"

#include <string.h>

enum { MARGIN = 8, NAME_COLUMNS = 13, MARK_COLUMNS = 16 };
enum { INK_MARK = 0x4a5268, INK_SHADED = 0x20242f, INK_CURSOR = 0x35688c, INK_EDGE = 0x2f3546 };

/* A trace's vertical scale. */
typedef struct axis {
    box area;
    double low, high;
} axis;

static inline int y_of(const axis *a, double level) {
    return a->area.y + a->area.h - 1 -
           (int)((level - a->low) / (a->high - a->low) * (a->area.h - 1) + 0.5);
}

static inline void include(axis *a, double level) {
    a->low = level < a->low ? level : a->low;
    a->high = level > a->high ? level : a->high;
}

static inline int width_of(const char *text) {
    return (int)strlen(text) * GLYPH_W;
}

/* The trace of a pin that drives one gun has that gun's colour. */
uint32_t plot_ink(const scope_trace *trace);
/* In the columns left of the trace's area. */
void plot_name(const painter *p, box area, const scope_trace *trace);
/* A dashed line across the axis's area. */
void plot_level(const painter *p, const axis *a, double level);
/* The upright line that joins two of a trace's points. */
void plot_join(const painter *p, int x, int from, int to, uint32_t ink);
/* A level and its unit, to a precision that suits the trace. */
typedef struct level_text {
    char text[32];
} level_text;
level_text plot_level_text(const scope_trace *trace, double level);

#endif
