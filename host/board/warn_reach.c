/* Warnings about what is mapped, but not where the processor looks for it. */
#include "warn.h"

#include <dotclock/processor.h>

#include <inttypes.h>

static const dck_mapping *lowest_mapping(const dck_bus *bus, const dck_device *device) {
    const dck_mapping *lowest = NULL;
    for (const dck_mapping *map = bus->mappings; map < bus->mappings + bus->count; map++)
        if (map->target->user == device && (!lowest || map->start < lowest->start))
            lowest = map;
    return lowest;
}

static const dck_device *first_rom(const dck_machine *machine) {
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (setting_of_kind(machine->devices[i]->cls, DCK_SETTING_FIRMWARE))
            return machine->devices[i];
    return NULL;
}

static bool can_start(review *r, const dck_device *processor, dck_bus *bus) {
    uint32_t start = processor->cls->processor->position(processor).instruction;
    uint8_t byte;
    dck_payload fetch = {DCK_READ, start, &byte, 1, .access = DCK_ACCESS_DEBUG};
    dck_target target = dck_bus_target(bus);
    const dck_device *rom = first_rom(r->machine);
    if (dck_transport(&target, &fetch) == DCK_OK)
        return true;
    if (!rom || warned_of(r, rom->tag))
        return false;
    const dck_setting *setting = setting_of_kind(processor->cls, DCK_SETTING_BUS);
    if (lowest_mapping(bus, rom))
        warn(r, rom->tag, map_line_of(r, rom),
             "%s starts at 0x%04" PRIx32 ", where nothing is mapped: write `0x%04" PRIx32 " = %s`",
             processor->tag, start, start, rom->tag);
    else
        warn(r, rom->tag, line_of(r, processor, setting ? setting->name : NULL),
             "%s fetches its code from the bus '%s', which does not have %s", processor->tag,
             r->machine->bus_names[bus - r->machine->buses], rom->tag);
    return false;
}

/* Whether a bank window or a second writer, such as a blitter, may lead beyond its addresses. */
static bool has_longer_arm(const review *r) {
    for (uint32_t i = 0; i < r->machine->device_count; i++) {
        const dck_device *device = r->machine->devices[i];
        if (device != r->processor && !device->cls->video &&
            setting_of_kind(device->cls, DCK_SETTING_BUS))
            return true;
    }
    return false;
}

static bool is_elsewhere(const review *r, const dck_bus *bus, const dck_device *device) {
    for (uint32_t i = 0; i < r->machine->bus_count; i++)
        if (&r->machine->buses[i] != bus && lowest_mapping(&r->machine->buses[i], device))
            return true;
    return false;
}

void warn_of_reach(review *r) {
    const dck_processor *description = r->processor ? r->processor->cls->processor : NULL;
    dck_bus *bus = description ? description->bus(r->processor) : NULL;
    if (!bus || !can_start(r, r->processor, bus) || has_longer_arm(r))
        return;
    uint32_t last = UINT32_MAX >> (32 - description->address_bits);
    for (uint32_t i = 0; i < r->machine->device_count; i++) {
        const dck_device *device = r->machine->devices[i];
        const dck_mapping *map = lowest_mapping(bus, device);
        if (map && map->start > last && needs_firmware(r, device) && !is_elsewhere(r, bus, device))
            warn(r, device->tag, map_line_of(r, device),
                 "%s lies beyond the last address of %s, 0x%" PRIx32
                 ": move it, or add a bank whose window shows it",
                 device->tag, r->processor->tag, last);
    }
}
