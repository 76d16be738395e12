/* What the palette chips' device classes have in common. */
#ifndef DOTCLOCK_DAC_H
#define DOTCLOCK_DAC_H

#include <dotclock/machine.h>

/* Passes on a span that the device has drawn. */
static inline void dck_dac_send(dck_device *device, const dck_span *span) {
    if (device->next && device->next->cls->lend) {
        dck_video_send(device, span);
        return;
    }
    dck_span drawn = *span;
    drawn.drawn = true;
    dck_video_send(device, &drawn);
}

/* A span through the pins. `monitor`, which the driver reads, is set from the reference levels. */
static inline void dck_dac_clock(dck_device *device, const dck_span *span,
                                 const dck_pin_driver *driver, dck_levels reference,
                                 dck_monitor *monitor) {
    dck_canvas canvas = dck_video_lend(device, span);
    *monitor = dck_monitor_for(reference.black, reference.white, canvas.headroom);
    dck_video_clock(device, span, &canvas, driver);
    dck_dac_send(device, span);
}

static inline void dck_dac_require(dck_device *device, uint32_t rule, bool kept) {
    if (!kept)
        dck_device_report(device, rule);
}

static inline void dck_dac_explain_levels(dck_path *path, const dck_device *device, double r_mv,
                                          double g_mv, double b_mv) {
    dck_path_add(path, device, "millivolts", "R %.0f  G %.0f  B %.0f", r_mv + 0.0, g_mv + 0.0,
                 b_mv + 0.0);
}

/* Between 0xRRGGBB and four bits a gun, rounding to the nearest. */
static inline uint32_t dck_dac_nibble(uint32_t xrgb, uint32_t shift) {
    return ((xrgb >> shift & 0xff) + 8) / 17;
}

static inline uint32_t dck_dac_widen(uint32_t red, uint32_t green, uint32_t blue) {
    return ((red & 15) << 16 | (green & 15) << 8 | (blue & 15)) * 17;
}

#define DCK_DAC_CYCLE_SETTING                                                                      \
    DCK_NUMBER("cycle_dots", cycle_dots, "4", 1, 64, "Dots for which an access takes the table")
#define DCK_DAC_CYCLE_FIELDS(last_address)                                                         \
    DCK_INTERNAL("cycle_dots", chip.cycle.dots, 64),                                               \
        DCK_INTERNAL("cycle_address", chip.cycle.address, last_address)

/* A bus master takes a single-ported table for some dots, against the rule if any would be seen. */
static inline dck_cycle dck_dac_cycle(dck_device *device, uint32_t rule, uint8_t dots,
                                      uint32_t address) {
    const dck_machine *machine = device->machine;
    dck_dac_require(device, rule, !dck_raster_shows_within(&machine->raster, dots));
    device->busy_until = dck_raster_after(&machine->raster, machine->now, dots);
    return (dck_cycle){dots, (uint8_t)address};
}

/* Whether a processor has the table for the path's dot, in which case the path says so. */
static inline bool dck_dac_explain_snow(dck_path *path, const dck_device *device, dck_cycle cycle) {
    if (path->span && cycle.dots)
        dck_path_add(path, device, "snow", "a bus master is at entry %u", cycle.address);
    return path->span && cycle.dots;
}

/* Before each span. A cycle counts dots, but it has also run on while the raster stood still. */
static inline void dck_dac_age_cycle(const dck_device *device, dck_cycle *cycle) {
    const dck_raster *raster = &device->machine->raster;
    while (cycle->dots && !raster->tick &&
           dck_clock_time(&raster->clock, cycle->dots - 1U) >= device->busy_until)
        cycle->dots--;
}

#endif
