/* Building, resetting and freeing a machine. */
#include "core.h"

#include <stdio.h>
#include <stdlib.h>

dck_machine *dck_machine_new(const char *name) {
    dck_machine *machine = calloc(1, sizeof *machine);
    if (machine) {
        snprintf(machine->name, sizeof machine->name, "%s", name);
        dck_machine_add_bus(machine, "main", NULL);
        dck_raster_reset(machine);
    }
    return machine;
}

void dck_machine_free(dck_machine *machine) {
    for (uint32_t i = 0; machine && i < machine->device_count; i++) {
        dck_device *device = machine->devices[i];
        if (device->cls->stop)
            device->cls->stop(device);
        free(device->state);
        free(device->unknown);
        free(device->pin_scratch);
        free(device);
    }
    free(machine);
}

static bool name_is_valid(const char *name, dck_error *error) {
    return dck_valid_tag(name) ||
           dck_fail(error, "'%s' is no name: use a letter, then up to %d letters, digits and _",
                    name, DCK_MAX_NAME - 2);
}

static bool can_add(const dck_machine *machine, const dck_class *cls, const char *tag,
                    dck_error *error) {
    if (dck_machine_device(machine, tag))
        return dck_fail(error, "the tag '%s' is taken", tag);
    if (machine->device_count == DCK_MAX_DEVICES)
        return dck_fail(error, "a board has at most %d devices", DCK_MAX_DEVICES);
    if (cls->beam && machine->raster.owner)
        return dck_fail(error, "%s times the raster already", machine->raster.owner->tag);
    return name_is_valid(tag, error);
}

dck_device *dck_machine_add(dck_machine *machine, const dck_class *cls, const char *tag,
                            dck_error *error) {
    if (!can_add(machine, cls, tag, error))
        return NULL;
    dck_device *device = malloc(sizeof *device);
    void *state = calloc(1, cls->size);
    void *pin_scratch = cls->video ? malloc(cls->size) : NULL;
    void *unknown = cls->pins ? calloc(1, cls->size) : NULL;
    if (!device || !state || (cls->video && !pin_scratch) || (cls->pins && !unknown)) {
        free(unknown);
        free(device);
        free(state);
        free(pin_scratch);
        dck_fail(error, "out of memory");
        return NULL;
    }
    *device = (dck_device){.cls = cls,
                           .state = state,
                           .machine = machine,
                           .out = dck_device_video_in(NULL),
                           .wake = DCK_NEVER,
                           .number = machine->device_count,
                           .unknown = unknown,
                           .pin_scratch = pin_scratch};
    snprintf(device->tag, sizeof device->tag, "%s", tag);
    dck_device_open_ports(device);
    machine->devices[machine->device_count++] = device;
    if (cls->execute || cls->wake)
        machine->actors[machine->actor_count++] = device;
    machine->processor_count += cls->execute != NULL;
    if (cls->beam)
        machine->raster.owner = device;

    for (const dck_setting *setting = cls->settings; setting && setting->name; setting++)
        if (setting->preset && !dck_device_configure(device, setting->name, setting->preset, error))
            return NULL;
    return device;
}

dck_bus *dck_machine_add_bus(dck_machine *machine, const char *name, dck_error *error) {
    dck_bus *bus = dck_machine_bus(machine, name);
    if (bus || !name_is_valid(name, error))
        return bus;
    if (machine->bus_count == DCK_MAX_BUSES) {
        dck_fail(error, "a board has at most %d buses", DCK_MAX_BUSES);
        return NULL;
    }
    snprintf(machine->bus_names[machine->bus_count], DCK_MAX_NAME, "%s", name);
    return &machine->buses[machine->bus_count++];
}

dck_device *dck_machine_device(const dck_machine *machine, const char *tag) {
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (dck_same_name(machine->devices[i]->tag, tag))
            return machine->devices[i];
    return NULL;
}

dck_bus *dck_machine_bus(dck_machine *machine, const char *name) {
    for (uint32_t i = 0; i < machine->bus_count; i++)
        if (dck_same_name(machine->bus_names[i], name))
            return &machine->buses[i];
    return NULL;
}

void *dck_machine_alloc(dck_machine *machine, uint32_t size, dck_error *error) {
    if (size > DCK_MAX_MEMORY - machine->memory) {
        dck_fail(error, "a board has at most %u MiB of memory", (unsigned)(DCK_MAX_MEMORY >> 20));
        return NULL;
    }
    void *memory = calloc(1, size);
    if (memory)
        machine->memory += size;
    else
        dck_fail(error, "out of memory");
    return memory;
}

dck_device *dck_machine_start(dck_machine *machine, dck_error *error) {
    for (uint32_t i = 0; i < machine->device_count; i++) {
        dck_device *device = machine->devices[i];
        if (device->cls->start && !device->cls->start(device, error))
            return device;
    }
    dck_machine_reset(machine);
    return NULL;
}

void dck_machine_reset(dck_machine *machine) {
    machine->reset_due = !dck_machine_at_rest(machine);
    if (machine->reset_due || machine->slices)
        dck_machine_stop(machine);
    if (machine->reset_due)
        return;
    machine->resets++;
    machine->cut_short = false;
    machine->now = machine->ahead = machine->deadline = 0;
    machine->slice_start = machine->slice_end = machine->follow_before = 0;
    machine->follower = machine->resting = NULL;
    dck_raster_reset(machine);
    for (uint32_t i = 0; i < machine->device_count; i++) {
        dck_device *device = machine->devices[i];
        device->wake = DCK_NEVER;
        device->busy_until = 0;
        device->output_levels = 0;
        device->tracks_unknown = false;
        dck_device_know_all(device);
        for (uint32_t rule = 0; rule < DCK_MAX_RULES; rule++)
            device->findings[rule] = (dck_finding){0};
    }
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (machine->devices[i]->cls->reset)
            machine->devices[i]->cls->reset(machine->devices[i]);
    dck_machine_invalidate(machine);
}

void dck_machine_invalidate(dck_machine *machine) {
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (machine->devices[i]->cls->invalidate)
            machine->devices[i]->cls->invalidate(machine->devices[i]);
}
