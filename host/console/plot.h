/* Drawing a scope's waveforms, for the window and for picture files. */
#ifndef HOST_PLOT_H
#define HOST_PLOT_H

#include "board/twin.h"
#include "formats/paint.h"

/* Fills `area` with the traces, one above another. `cursor` is a dot to mark, or -1. */
void plot_scope(const painter *p, box area, const scope *capture, int cursor);

/* Fills `area` with a magnified view of the step into that dot. With less than plot_detail_height,
 * or little width, it leaves things out. */
void plot_detail(const painter *p, box area, const scope *capture, uint32_t dot);
int plot_detail_height(const scope *capture);

#endif
