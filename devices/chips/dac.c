/* The class callbacks that every DAC shares, driven by its family's dck_dac. */
#include <dotclock/dac.h>
#include <dotclock/trace.h>

#include "../core/core.h"

#include <stdio.h>

enum { ALL_GUNS = 0xffffff };

static dck_dac_state *state_of(const dck_device *device) {
    return (dck_dac_state *)((char *)device->state + device->cls->dac->state.offset);
}

static const dck_dac_table *table_of(const dck_device *device) {
    return &device->cls->dac->tables[device->cls->part];
}

static uint32_t guns_of(const dck_device *device) {
    return device->cls->dac->guns ? device->cls->dac->guns(device) : ALL_GUNS;
}

static uint32_t outputs_of(const dck_dac *dac) {
    return dac->guns ? 1 : DCK_DAC_OUTPUTS;
}

static void require(dck_device *device, const dck_rule *rule, bool kept) {
    if (rule)
        dck_device_require(device, (uint32_t)(rule - device->cls->rules), kept);
}

static void call(void (*optional)(dck_device *device), dck_device *device) {
    if (optional)
        optional(device);
}

/* The family may clear its whole state, and the settings must outlast that. */
void dck_dac_reset(dck_device *device) {
    dck_dac_state fresh = {.cycle_dots = state_of(device)->cycle_dots,
                           .power_up_unknown = state_of(device)->power_up_unknown};
    call(device->cls->dac->reset, device);
    *state_of(device) = fresh;
    if (fresh.power_up_unknown)
        dck_device_forget(device);
}

void dck_dac_capture(dck_device *device) {
    call(device->cls->dac->capture, device);
}

void dck_dac_changed(dck_device *device) {
    call(device->cls->dac->changed, device);
}

void dck_dac_tick(dck_device *device) {
    call(device->cls->dac->tick, device);
}

void dck_dac_audit(dck_device *device, const dck_mode *mode) {
    const dck_dac *dac = device->cls->dac;
    require(device, dac->sync_in_picture, !dck_mode_sync_in_picture(mode));
    if (dac->audit)
        dac->audit(device, mode);
}

dck_levels dck_dac_levels(const dck_device *device, const dck_pin *pin) {
    return device->cls->dac->levels(device, pin ? dck_pin_output_number(device->cls, pin) : 0);
}

/* ---- The single-ported table ---- */

/* NULL for a table with two ports. */
static dck_cycle *cycle_of(const dck_device *device) {
    dck_member cycle = device->cls->dac->cycle;
    return cycle.size ? (dck_cycle *)((char *)device->state + cycle.offset) : NULL;
}

static uint32_t dots_needed(const dck_device *device, dck_command command) {
    const dck_dac *dac = device->cls->dac;
    if (!dac->shortest_cycle)
        return device->cls->timing != NULL;
    dck_time period = dck_raster_period(&device->machine->raster);
    return (uint32_t)((dac->shortest_cycle(device, command, period) + period - 1) / period);
}

bool dck_dac_take_table(dck_device *device, dck_access access, dck_command command,
                        uint32_t address) {
    const dck_machine *machine = device->machine;
    dck_dac_state *state = state_of(device);
    dck_cycle *cycle = cycle_of(device);
    if (access != DCK_ACCESS_TIMED || !cycle)
        return false;
    uint32_t needed = dots_needed(device, command);
    uint32_t dots = needed > state->cycle_dots ? needed : state->cycle_dots;
    require(device, device->cls->dac->snow, !dck_raster_shows_within(&machine->raster, dots));
    device->busy_until = dck_raster_after(&machine->raster, machine->now, dots);
    if (device->busy_until == machine->now) /* no dot clock is programmed */
        device->busy_until += needed * dck_raster_period(&machine->raster);
    state->cycle_writes = command == DCK_WRITE;
    *cycle = (dck_cycle){state->cycle_dots, (uint8_t)address};
    return true;
}

void dck_dac_trace(dck_device *device, dck_command command, uint32_t offset, uint32_t data) {
    if (device->machine->trace)
        dck_trace_cycle(device, (dck_bus_cycle){command, offset, 1, data, device->machine->now,
                                                device->busy_until});
}

/* A cycle counts the dots that are drawn, but it has also run on while the raster stood still. */
static inline void age_cycle(const dck_device *device) {
    const dck_raster *raster = &device->machine->raster;
    dck_cycle *cycle = raster->tick ? NULL : cycle_of(device);
    while (cycle && cycle->dots &&
           dck_clock_time(&raster->clock, cycle->dots - 1U) >= device->busy_until)
        cycle->dots--;
}

/* ---- What was never written ---- */

void dck_dac_use(dck_device *device, bool unknown) {
    if (unknown && state_of(device)->power_up_unknown)
        require(device, device->cls->dac->unwritten, false);
}

void dck_dac_bench_dot(dck_device *device, const dck_dot *dot, bool taken, bool *snowed) {
    if (dot->absent || dot->blank)
        return;
    if (!taken)
        dck_dac_use(device, dot->unknown);
    require(device, device->cls->dac->snow, !taken || *snowed);
    *snowed |= taken;
}

/* Counts each dot, so that the count does not depend on how a run is cut into spans. The dots of a
 * cycle show its entry, which the access has accounted for. */
DCK_RARE static void check_dots(dck_device *device, const dck_span *span) {
    const dck_dac *dac = device->cls->dac;
    uint32_t snow = cycle_of(device) ? cycle_of(device)->dots : 0;
    if (span->blank || !dac->unwritten || !dac->dot_unknown)
        return;
    for (uint32_t line = 0; line < dck_span_lines(span); line++) {
        for (uint32_t i = 0; i < span->dots; i++) {
            uint32_t x = span->x + i;
            if (line * (span->dots + span->gap) + i >= snow &&
                dac->dot_unknown(device, dck_plane_at(&span->pixels, x, line),
                                 dck_plane_at(&span->overlay, x, line)))
                dck_device_report_span(device, (uint32_t)(dac->unwritten - device->cls->rules),
                                       &(dck_span){.x = x, .y = span->y + line});
        }
    }
}

/* ---- Video ---- */

static inline void before_span(dck_device *device, const dck_span *span) {
    age_cycle(device);
    if (device->tracks_unknown && state_of(device)->power_up_unknown)
        check_dots(device, span);
}

static inline void send(dck_device *device, const dck_span *span) {
    if (device->next && device->next->cls->lend) {
        dck_video_send(device, span); /* the screen does not look at `drawn`, so spare the copy */
        return;
    }
    dck_span drawn = *span;
    drawn.drawn = true;
    dck_video_send(device, &drawn);
}

void dck_dac_send(dck_device *device, const dck_span *span) {
    send(device, span);
}

void dck_dac_video(dck_device *device, const dck_span *span) {
    dck_canvas canvas = dck_video_lend(device, span);
    before_span(device, span);
    device->cls->dac->render(device, span, &canvas);
    send(device, span);
}

void dck_dac_video_pins(dck_device *device, const dck_span *span) {
    const dck_dac *dac = device->cls->dac;
    dck_pin_driver driver = dac->driver;
    if (!driver.clock) {
        dck_dac_video(device, span);
        return;
    }
    before_span(device, span);
    if (dac->before_pins)
        dac->before_pins(device, span, &driver);
    if (!driver.state_size)
        driver.state_size = device->cls->size;
    dck_canvas canvas = dck_video_lend(device, span);
    for (uint32_t output = 0; output < outputs_of(dac); output++) {
        dck_levels levels = dac->levels(device, output);
        state_of(device)->monitor[output] =
            dck_monitor_for(levels.black, levels.white, canvas.headroom);
    }
    dck_video_clock(device, span, &canvas, &driver);
    send(device, span);
}

/* ---- Colours, as hosts see them: eight bits a gun ---- */

static uint32_t top_code(const dck_device *device) {
    return (1U << table_of(device)->gun_bits) - 1;
}

/* Takes each gun from the range 0 to `from` into 0 to `to`, rounding to the nearest. */
static uint32_t rescale(uint32_t codes, uint32_t from, uint32_t to) {
    uint32_t scaled = 0;
    for (uint32_t output = 0; output < DCK_DAC_OUTPUTS; output++)
        scaled = scaled << 8 | ((dck_dac_code(codes, output) & from) * to + from / 2) / from;
    return scaled;
}

/* An index that is too large wraps round, as an address does. */
static uint32_t within_table(const dck_device *device, uint32_t index) {
    const dck_dac_table *table = table_of(device);
    return index >= table->entries && table->overlays
               ? table->entries + (index - table->entries) % table->overlays
               : index % table->entries;
}

static uint32_t get_color(const dck_device *device, uint32_t index) {
    uint32_t codes = device->cls->dac->get(device, within_table(device, index));
    return rescale(codes, top_code(device), 255) & guns_of(device);
}

/* What a chip with one output takes of a colour: its gun, or the luminance if it drives all. */
static uint32_t one_gun(uint32_t xrgb, uint32_t guns) {
    uint32_t red = dck_dac_code(xrgb & guns, DCK_DAC_RED);
    uint32_t green = dck_dac_code(xrgb & guns, DCK_DAC_GREEN);
    uint32_t blue = dck_dac_code(xrgb & guns, DCK_DAC_BLUE);
    return guns == ALL_GUNS ? (299 * red + 587 * green + 114 * blue + 500) / 1000
                            : red | green | blue;
}

static void set_color(dck_device *device, uint32_t index, uint32_t xrgb) {
    const dck_dac *dac = device->cls->dac;
    if (dac->guns)
        xrgb = one_gun(xrgb, dac->guns(device)) * 0x010101;
    dac->set(device, within_table(device, index), rescale(xrgb, 255, top_code(device)));
}

dck_palette dck_dac_palette(const dck_device *device) {
    const dck_dac *dac = device->cls->dac;
    const dck_dac_table *table = table_of(device);
    return (dck_palette){.entries = table->entries,
                         .overlays = table->overlays,
                         .gun_bits = table->gun_bits,
                         .guns = guns_of(device),
                         .get = get_color,
                         .set = dac->set && !table->direct ? set_color : NULL,
                         .reveal = dac->reveal};
}

/* ---- The probe ---- */

void dck_dac_select(const dck_device *device, dck_dac_dot *dot, uint32_t entry) {
    const dck_dac *dac = device->cls->dac;
    dot->entry = (int32_t)within_table(device, entry);
    dot->codes = dac->get(device, (uint32_t)dot->entry);
    snprintf(dot->text, sizeof dot->text, "%d", (int)dot->entry);
    for (uint32_t output = 0; output < outputs_of(dac); output++) {
        dck_levels levels = dac->levels(device, output);
        dot->mv[output] = levels.black + (levels.white - levels.black) *
                                             dck_dac_code(dot->codes, output) / top_code(device);
    }
}

void dck_dac_explain(const dck_device *device, dck_path *path) {
    const dck_dac *dac = device->cls->dac;
    const dck_dac_table *table = table_of(device);
    const dck_cycle *cycle = cycle_of(device);
    dck_dac_dot dot = {.pixel = path->pixel, .overlay = path->overlay, .note = ""};
    if (path->span && cycle && cycle->dots) {
        dck_path_add(path, device, "snow", "a bus master is at entry %u", cycle->address);
        dot.snow = true;
        dot.pixel = (dot.pixel & ~(table->entries - 1)) | cycle->address;
    }
    dck_dac_select(device, &dot, dot.pixel % table->entries);
    if (dac->explain)
        dac->explain(device, path, &dot);

    if (dot.entry >= 0) {
        path->entry = dot.entry;
        if (!table->direct)
            dck_path_add(path, device, "entry", "%s", dot.text);
        if (!dac->guns)
            dck_path_add(path, device, "colour", "%06x%s",
                         (unsigned)rescale(dot.codes, top_code(device), 255), dot.note);
    }
    /* Adding 0 turns -0 into 0. */
    if (dac->guns)
        dck_path_add(path, device, "millivolts", "%.0f", dot.mv[0] + 0.0);
    else
        dck_path_add(path, device, "millivolts", "R %.0f  G %.0f  B %.0f",
                     dot.mv[DCK_DAC_RED] + 0.0, dot.mv[DCK_DAC_GREEN] + 0.0,
                     dot.mv[DCK_DAC_BLUE] + 0.0);
}
