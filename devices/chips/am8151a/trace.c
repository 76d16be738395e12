/* Am8151A: how a board drives the pins in time. A cycle takes the address pins for whole dots. The
 * first of their clocks latches the address, and the second a read's data. */
#include "state.h"

#include <string.h>

enum { CYCLE_END, ADDRESS }; /* the trace's marks */
enum { ROUNDING = 100 };     /* ps: more than a dot's length varies by */

static dck_time longer(dck_time a, dck_time b) {
    return a > b ? a : b;
}

/* From EN's rise to the first clock after the cycle: the address changes half a period before that,
 * and W/R and the data with it (nos. 7 and 12). */
static dck_time tail(const gun_device *self, dck_time period) {
    return longer(self->times.hold, period / 2) + ROUNDING;
}

void dck_am8151a_look_up_times(dck_device *device) {
    ((gun_device *)device->state)->times =
        (gun_times){.latch = longer(dck_ac_time(device, "10"), dck_ac_time(device, "6")),
                    .write = longer(dck_ac_time(device, "10") + dck_ac_time(device, "13"),
                                    dck_ac_time(device, "11")),
                    .read = dck_ac_most(device, "5"),
                    .hold = longer(dck_ac_time(device, "7"), dck_ac_time(device, "12"))};
}

/* A read's EN falls with the clock that latches its data, or once W/R is set up. */
static dck_time until_enable(const gun_device *self, dck_command command, dck_time period) {
    return command == DCK_WRITE ? self->times.latch : longer(self->times.latch, period);
}

dck_time dck_am8151a_shortest_cycle(const dck_device *device, dck_command command,
                                    dck_time period) {
    const gun_device *self = device->state;
    dck_time active = command == DCK_WRITE ? self->times.write
                                           : until_enable(self, command, period) + self->times.read;
    return active + tail(self, period) + ROUNDING;
}

static void draw_dot(dck_trace *trace) {
    const dck_trace_dot *dot = dck_trace_now(trace);
    dck_trace_pins(trace,
                   DCK_PIN(D) | DCK_PIN(EN_N) | DCK_PIN(WR) | DCK_PIN(D_OUT) |
                       (dot->start < dot->marks[CYCLE_END] ? DCK_PIN(A) : 0),
                   0);
}

void dck_am8151a_trace_dot(dck_device *device, dck_trace *trace) {
    (void)device;
    draw_dot(trace);
}

/* Color Lookup Table Update: the clock must run to a cycle's end, even if the raster does not. */
static void clock_blanked(gun_device *self, dck_trace *trace) {
    dck_trace_dot *dot = dck_trace_now(trace);
    self->pins.a = (uint8_t)dot->marks[ADDRESS];
    self->pins.blank = self->pins.en_n = true;
    for (dck_time period = dot->edge - dot->start;
         dot->start + period / 2 < dot->marks[CYCLE_END];) {
        dck_am8151a_tick(&self->chip, &self->pins);
        draw_dot(trace);
        dot->start = dot->edge;
        dot->edge += period;
    }
}

void dck_am8151a_trace_cycle(dck_device *device, dck_trace *trace, const dck_bus_cycle *cycle) {
    gun_device *self = device->state;
    dck_trace_dot *dot = dck_trace_now(trace);
    dck_time period = dot->edge - dot->start, latched = dot->edge;
    dck_time fall = latched + until_enable(self, cycle->command, period);
    dck_time rise = cycle->end + period - tail(self, period);
    dot->marks[CYCLE_END] = cycle->end;
    dot->marks[ADDRESS] = cycle->offset;
    dck_trace_set(trace, A, dck_trace_slot(trace, A, dot->start), cycle->offset);
    dck_trace_set(trace, WR, latched, cycle->command == DCK_WRITE);
    dck_trace_set(trace, EN_N, fall, 0);
    if (cycle->command == DCK_WRITE)
        dck_trace_set(trace, D, latched, cycle->data);
    else
        dck_trace_set(trace, D_OUT, fall + dck_ac_time(device, "5"), cycle->data);
    dck_trace_set(trace, EN_N, rise, 1);
    dck_trace_float(trace, D_OUT, rise + dck_ac_time(device, "9"));
    if (!dot->running)
        clock_blanked(self, trace);
}

/* The board runs on, so its pipeline stays as it was. */
void dck_am8151a_trace_end(dck_device *device, dck_trace *trace) {
    gun_device *self = device->state;
    dck_am8151a_pins pins = self->pins;
    uint8_t data[2], control[2];
    if (!dck_trace_now(trace)->running)
        return;
    memcpy(data, self->chip.data, sizeof data);
    memcpy(control, self->chip.control, sizeof control);
    clock_blanked(self, trace);
    memcpy(self->chip.data, data, sizeof data);
    memcpy(self->chip.control, control, sizeof control);
    self->pins = pins;
}
