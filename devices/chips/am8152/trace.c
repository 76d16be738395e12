/* Am8152A/B: how a CRT controller drives the pins in time. It is clocked by MCLK1 and MCLK2, so
 * what one of their edges takes has been on the pins since the edge before. That is known only
 * afterwards, and is drawn into the past. The syncs thus go in one period ahead of the raster. */
#include "state.h"

enum { CELL_FREE, DD_FREE, SYNC_FREE }; /* the trace's marks: since when those pins may change */

static void draw_cell(const vsc_device *self, dck_trace *trace, const dck_time *marks) {
    const dck_am8152_pins *at = &self->pins;
    const struct {
        uint32_t pin, level;
    } data[] = {{CLK2DR, at->clk2dr}, {TB, at->tb},   {DW, at->dw}, {FORE, at->fore},
                {CBLANK, at->cblank}, {REV, at->rev}, {FS, at->fs}, {BS, at->straps.bs}};
    for (size_t i = 0; i < DCK_COUNT(data); i++)
        dck_trace_set(trace, data[i].pin, marks[CELL_FREE], data[i].level);
    /* Figure 3: a wide cell's upper dots go in first, at the falling edge. */
    bool wide = is_wide(at) && marks[DD_FREE] > marks[CELL_FREE];
    if (wide)
        dck_trace_set(trace, DD, marks[CELL_FREE], self->chip.upper);
    dck_trace_set(trace, DD, marks[wide ? DD_FREE : CELL_FREE], at->dd);
}

void dck_am8152_trace_dot(dck_device *device, dck_trace *trace) {
    const vsc_device *self = device->state;
    const dck_am8152 *chip = &self->chip;
    const dck_am8152_pins *at = &self->pins;
    dck_trace_dot *dot = dck_trace_now(trace);
    dck_time *marks = dot->marks;
    dck_trace_pins(trace, (DCK_PIN(VID) - 1) & ~(DCK_PIN(GRLVL) | DCK_PIN(SSEL) | DCK_PIN(RESET)),
                   0);

    /* CLK1DR is taken by MCLK1, but no. 7 times it by the character clock. */
    if (chip->mclk1_left == 2 * chip->mclk1_low - 1)
        dck_trace_set(trace, CLK1DR, marks[CELL_FREE], at->straps.clk1dr);
    if (self->took_cell) {
        draw_cell(self, trace, marks);
        marks[CELL_FREE] = dot->edge + dck_ac_time(device, "25"); /* which covers no. 31 */
    } else if (chip->mclk2_left == chip->mclk2_low - 1) {
        marks[DD_FREE] = dot->edge + dck_ac_time(device, "25");
    }
    if (self->took_sync) {
        dck_trace_set(trace, BLANK, marks[SYNC_FREE], at->blank);
        dck_trace_set(trace, HSYNC, marks[SYNC_FREE], at->hsync);
        dck_trace_set(trace, VSYNC, marks[SYNC_FREE], at->vsync);
        marks[SYNC_FREE] = dot->edge + dck_ac_time(device, at->straps.ssel ? "24" : "26");
    }
}
