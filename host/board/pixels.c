/* Follows the video chain to the palette, and asks each device on the way what it drives. */
#include "pixels.h"

typedef struct drives {
    bool pixels, overlay;
} drives;

/* A device drives an input if the value that it passes on does not depend on the one that it was
 * given. A class without `explain` does not say, and counts as driving neither. */
static drives drives_of(const dck_device *device) {
    dck_path low = {.entry = -1}, high = {.pixel = 1, .overlay = 1, .entry = -1};
    if (device->cls->explain) {
        device->cls->explain(device, &low);
        device->cls->explain(device, &high);
    }
    return (drives){low.pixel == high.pixel, low.overlay == high.overlay};
}

/* The one with more bits to a pixel, or `a` if they are equal. Either may be NULL. */
static const dck_device *deeper(const dck_device *a, const dck_device *b) {
    return !a || (b && b->cls->surface(b).bits > a->cls->surface(a).bits) ? b : a;
}

/* The device itself if it has a surface, or else the deepest frame buffer that it has a link to. */
static const dck_device *memory_of(const dck_device *device) {
    if (device->cls->surface)
        return device;
    const dck_device *memory = NULL;
    for (const dck_setting *s = device->cls->settings; s && s->name; s++) {
        if (s->kind != DCK_SETTING_DEVICE)
            continue;
        const dck_device *linked = *(dck_device **)((char *)device->state + s->member.offset);
        if (linked && linked->cls->surface)
            memory = deeper(memory, linked);
    }
    return memory;
}

const dck_device *pixels_find(const dck_machine *machine) {
    const dck_device *certain = NULL, *likely = NULL;
    for (const dck_device *device = machine->raster.owner; device; device = device->next) {
        const dck_device *memory = memory_of(device);
        drives inputs = memory ? drives_of(device) : (drives){0};
        if (inputs.pixels)
            certain = memory; /* its pixels replace those of any earlier device */
        else if (!inputs.overlay)
            likely = deeper(likely, memory);
        if (device->cls->palette)
            break;
    }
    return certain ? certain : likely;
}
