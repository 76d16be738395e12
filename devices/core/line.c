/* Lines between devices: interrupts, blink and the like. */
#include "core.h"

bool dck_device_wire(dck_device *from, const char *output, dck_device *to, const char *input,
                     dck_error *error) {
    int32_t source = dck_list_find(from->cls->outputs, output);
    int32_t sink = dck_list_find(to->cls->inputs, input);
    if (source < 0)
        return dck_fail(error, "%s has no output line '%s'", from->tag, output);
    if (sink < 0)
        return dck_fail(error, "%s has no input line '%s'", to->tag, input);
    from->wire[source].device = to;
    from->wire[source].input = (uint32_t)sink;
    return true;
}

static bool any_drives(const dck_device *to, uint32_t input) {
    for (uint32_t i = 0; i < to->machine->device_count; i++) {
        const dck_device *from = to->machine->devices[i];
        for (uint32_t line = 0; from->output_levels >> line; line++)
            if (from->output_levels >> line & 1 && from->wire[line].device == to &&
                from->wire[line].input == input)
                return true;
    }
    return false;
}

void dck_device_drive(dck_device *device, uint32_t output, bool level) {
    if ((device->output_levels >> output & 1) == level)
        return;
    device->output_levels ^= (uint8_t)(1U << output);
    dck_device *to = device->wire[output].device;
    uint32_t input = device->wire[output].input;
    if (!to)
        return;
    if (to->cls->video)
        dck_raster_sync(device->machine);
    to->cls->input(to, input, level || any_drives(to, input));
}
