/* Lines between devices: interrupts, blink and the like. */
#include "core.h"

static bool is_high(const dck_wire *wire) {
    return wire->from->output_levels >> wire->output & 1;
}

/* Gives the wire's input the OR of all the outputs that lead to it. */
static void deliver(dck_machine *machine, const dck_wire *wire) {
    bool level = false;
    for (const dck_wire *w = machine->wires; w < machine->wires + machine->wire_count; w++)
        level |= w->to == wire->to && w->input == wire->input && is_high(w);
    if (wire->to->cls->video)
        dck_raster_sync(machine);
    wire->to->cls->input(wire->to, wire->input, level);
}

bool dck_device_wire(dck_device *from, const char *output, dck_device *to, const char *input,
                     dck_error *error) {
    dck_machine *machine = from->machine;
    int32_t source = dck_list_find(from->cls->outputs, output);
    int32_t sink = dck_list_find(to->cls->inputs, input);
    if (source < 0)
        return dck_fail(error, "%s has no output line '%s'", from->tag, output);
    if (sink < 0)
        return dck_fail(error, "%s has no input line '%s'", to->tag, input);
    dck_wire wire = {from, to, (uint32_t)source, (uint32_t)sink};
    for (const dck_wire *w = machine->wires; w < machine->wires + machine->wire_count; w++)
        if (w->from == from && w->to == to && w->output == wire.output && w->input == wire.input)
            return true;
    if (machine->wire_count == DCK_MAX_WIRES)
        return dck_fail(error, "a board has at most %d wires", DCK_MAX_WIRES);
    machine->wires[machine->wire_count++] = wire;
    from->wire[source].device = to;
    from->wire[source].input = wire.input;
    if (is_high(&wire))
        deliver(machine, &wire);
    return true;
}

void dck_device_drive(dck_device *device, uint32_t output, bool level) {
    dck_machine *machine = device->machine;
    if ((device->output_levels >> output & 1) == level)
        return;
    device->output_levels ^= (uint8_t)(1U << output);
    if (machine->hooks.line)
        machine->hooks.line(machine->hooks.user, device, output, level);
    for (const dck_wire *w = machine->wires; w < machine->wires + machine->wire_count; w++)
        if (w->from == device && w->output == output)
            deliver(machine, w);
}
