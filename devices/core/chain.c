/* The video chain: passing spans from device to device, in either engine, and explaining how a dot
 * gets its colour. */
#include "core.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static dck_canvas lend(void *user, const dck_span *span) {
    dck_device *device = user;
    if (!device)
        return (dck_canvas){0};
    return device->cls->lend ? device->cls->lend(device, span) : dck_video_lend(device, span);
}

static void deliver(void *user, const dck_span *span) {
    dck_device *device = user;
    if (!device)
        return;
    if (device->cls->video_pins && dck_machine_on_pins(device->machine))
        device->cls->video_pins(device, span);
    else
        device->cls->video(device, span);
}

dck_video_out dck_device_video_in(dck_device *device) {
    return (dck_video_out){lend, deliver, device};
}

bool dck_device_chain(dck_device *from, dck_device *to, dck_error *error) {
    if (!from->cls->video || from->cls->lend)
        return dck_fail(error, "%s has no video output", from->tag);
    if (!to->cls->video || to->cls->beam)
        return dck_fail(error, "%s has no video input", to->tag);
    for (const dck_device *later = to; later; later = later->next)
        if (later == from)
            return dck_fail(error, "the video of %s would lead back to it", from->tag);
    from->next = to;
    from->out = dck_device_video_in(to);
    return true;
}

void dck_machine_sample(const dck_device *device) {
    const dck_machine *machine = device->machine;
    const dck_raster *raster = &machine->raster;
    if (machine->hooks.pins)
        machine->hooks.pins(machine->hooks.pins_user, device,
                            raster->busy ? dck_clock_time(&raster->clock, raster->tick)
                                         : machine->now);
}

static void put(const dck_span *span, const dck_canvas *canvas, uint32_t i, uint32_t xrgb) {
    canvas->pixels[i] = span->drawn ? canvas->pixels[i] | xrgb : xrgb;
}

void dck_video_clock(dck_device *device, const dck_span *span, const dck_canvas *canvas,
                     const dck_pin_driver *driver) {
    uint32_t latency = driver->latency;
    bool sampled = device->machine->hooks.pins;
    for (uint32_t i = 0; i < span->dots; i++) {
        uint32_t xrgb = driver->clock(device, span, span->x + i);
        if (sampled)
            dck_machine_sample(device);
        if (canvas->pixels && i >= latency)
            put(span, canvas, i - latency, xrgb);
    }
    if (!canvas->pixels || !latency)
        return;

    /* The last dots are still in the pipeline. Clock them out and take those clocks back, so that
     * every span is whole on return, as in the span engine. */
    size_t size = driver->state_size < device->cls->size ? driver->state_size : device->cls->size;
    const dck_span idle = {.dots = latency, .blank = true, .outside = true, .mode = span->mode};
    memcpy(device->pin_scratch, device->state, size);
    for (uint32_t i = span->dots; i < span->dots + latency; i++) {
        uint32_t xrgb = driver->clock(device, &idle, i - span->dots);
        if (i >= latency)
            put(span, canvas, i - latency, xrgb);
    }
    memcpy(device->state, device->pin_scratch, size);
}

void dck_path_add(dck_path *path, const dck_device *device, const char *label, const char *format,
                  ...) {
    if (path->count == DCK_COUNT(path->steps))
        return;
    va_list args;
    va_start(args, format);
    vsnprintf(path->steps[path->count].text, sizeof path->steps[0].text, format, args);
    va_end(args);
    path->steps[path->count].tag = device->tag;
    path->steps[path->count++].label = label;
}

static void follow_chain(const dck_machine *machine, dck_path *path) {
    for (const dck_device *device = machine->raster.owner; device; device = device->next) {
        if (device->cls->explain) {
            device->cls->explain(device, path);
        } else if (device->cls->palette) {
            dck_palette palette = device->cls->palette(device);
            uint32_t entry = path->pixel % palette.entries;
            path->entry = (int32_t)entry;
            dck_path_add(path, device, "entry", "%u", (unsigned)entry);
            dck_path_add(path, device, "colour", "%06x", (unsigned)palette.get(device, entry));
        }
    }
}

void dck_machine_explain(const dck_machine *machine, uint32_t x, uint32_t y, dck_path *path) {
    *path = (dck_path){.x = x, .y = y, .entry = -1};
    follow_chain(machine, path);
}

void dck_machine_explain_span(const dck_machine *machine, const dck_span *span, dck_path *path) {
    *path = (dck_path){.x = span->x, .y = span->y, .entry = -1, .span = span};
    if (span->blank)
        dck_path_add(path, machine->raster.owner, "blank",
                     "the picture is blanked, so this is black");
    else
        follow_chain(machine, path);
    if (!span->blank && (span->hsync || span->vsync))
        dck_path_add(path, machine->raster.owner, "sync",
                     "is active here, and changes those levels");
    path->span = NULL;
}
