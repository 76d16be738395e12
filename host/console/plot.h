/* Drawing a scope's waveforms, for the window and for picture files. */
#ifndef HOST_PLOT_H
#define HOST_PLOT_H

#include "board/twin.h"
#include "formats/paint.h"

/* Fills `area` with the traces, one above another. `cursor` is a dot to mark, or -1. */
void plot_scope(const painter *p, box area, const scope *capture, int cursor);

#endif
