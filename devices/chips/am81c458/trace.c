/* Am81C451/458: how a board drives the pins in time. A cycle's CE falls at the access's own time,
 * and a write takes effect as it rises. So the video's pins all run later by CE's low time, and the
 * write still shows from its own dot. */
#include "state.h"

enum { PORTS_AT, LD_AT, BLANKED_LOADS, CYCLE_END }; /* the trace's marks */
enum { PORT_D = 3 };

/* Read data comes this much sooner than no. 7 promises, so that it is there as CE rises. */
#define DATA_SETUP (10 * DCK_NANOSECOND)

static void start_load(const palette_device *self, dck_trace *trace, dck_time start) {
    dck_trace_dot *dot = dck_trace_now(trace);
    dck_time ld = dck_trace_slot(trace, LD, start), period = dot->edge - dot->start;
    dck_trace_set(trace, LD, start, 0); /* in case blanking has cut the last load short */
    dot->marks[LD_AT] = ld;
    dot->marks[PORTS_AT] = ld > period ? ld - period : 1;
    dot->marks[BLANKED_LOADS] = self->pins.blank_n ? 0 : dot->marks[BLANKED_LOADS] + 1;
    dck_trace_set(trace, BLANK_N, dot->marks[PORTS_AT], self->pins.blank_n);
    dck_trace_set(trace, SYNC_N, dot->marks[PORTS_AT], self->pins.sync_n);
}

/* Blanking may be no whole number of loads. Its last one then gets no LD, and the one before lasts
 * longer. So a blanked load's pulse is drawn only once it has had four dots. */
static void draw_ld(const palette_device *self, dck_trace *trace, dck_time start) {
    const dck_trace_dot *dot = dck_trace_now(trace);
    dck_time slot = dck_trace_slot(trace, LD, start), period = dot->edge - dot->start;
    if (dot->marks[BLANKED_LOADS] <= 1) {
        dck_trace_set(trace, LD, slot, self->pins.ld);
    } else if (self->port == PORT_D) {
        dck_trace_set(trace, LD, dot->marks[LD_AT], 1);
        dck_trace_set(trace, LD, slot - (PORT_D - LD_HIGH_DOTS) * period, 0);
    }
}

/* A load's pixels are known only as their dots are drawn, since a write to memory shows from its
 * own dot. Each is put on its port afterwards, a dot before that load's LD. */
void dck_am81c458_trace_dot(dck_device *device, dck_trace *trace) {
    const palette_device *self = device->state;
    dck_trace_dot *dot = dck_trace_now(trace);
    dck_time shift = self->low_time[DCK_WRITE], start = dot->start + shift;
    dck_trace_pins(trace, ~(DCK_PIN(R_MV) | DCK_PIN(G_MV) | DCK_PIN(B_MV)), shift);
    if (self->port == 0)
        start_load(self, trace, start);
    if (!dot->marks[PORTS_AT])
        return; /* this load came before the trace */
    draw_ld(self, trace, start);
    dck_trace_set(trace, PIXA + (uint32_t)self->port, dot->marks[PORTS_AT], self->chip.live_pix);
    dck_trace_set(trace, OVLA + (uint32_t)self->port, dot->marks[PORTS_AT], self->chip.live_ovl);
}

void dck_am81c458_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle) {
    const palette_device *self = device->state;
    dck_time *marks = dck_trace_now(trace)->marks;
    bool timed = cycle->end > cycle->start, read = cycle->command == DCK_READ;
    /* A poke takes no time, and a picosecond for each of its edges keeps it visible. */
    dck_time fall = timed ? cycle->start : cycle->start + self->low_time[DCK_WRITE];
    if (fall <= marks[CYCLE_END] && marks[CYCLE_END])
        fall = marks[CYCLE_END] + 1;
    dck_time rise = marks[CYCLE_END] = fall + (timed ? self->low_time[cycle->command] : 1);

    dck_trace_set(trace, RW, fall, read);
    dck_trace_set(trace, AC, fall, cycle->offset);
    if (!read)
        dck_trace_set(trace, D, fall, cycle->data);
    dck_trace_set(trace, CE_N, fall, 0);
    if (read)
        dck_trace_set(trace, D_OUT, timed ? rise - DATA_SETUP : fall, cycle->data);
    dck_trace_set(trace, CE_N, rise, 1);
    dck_trace_float(trace, D_OUT, timed ? rise + dck_ac_time(device, "8") : rise);
}
