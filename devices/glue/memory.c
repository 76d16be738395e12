/* The RAM, ROM and font ROM classes, and the memory port that frame buffers share with them. */
#include "memory.h"

#include <stdlib.h>
#include <string.h>

#define DCK_SELF dck_memory

static uint32_t transport(dck_device *device, dck_payload *payload, dck_burst burst) {
    dck_memory *memory = device->state;
    if (payload->command == DCK_WRITE && memory->read_only && payload->access != DCK_ACCESS_DEBUG) {
        payload->response = DCK_COMMAND_ERROR;
        return 0;
    }
    if (payload->dry_run)
        return burst.length;
    if (payload->command == DCK_READ) {
        memcpy(burst.data, memory->data + burst.offset, burst.length);
    } else {
        if (dck_memory_in_view(device, burst.offset, burst.length, device->machine->now))
            dck_raster_sync(device->machine);
        memcpy(memory->data + burst.offset, burst.data, burst.length);
    }
    if (payload->access == DCK_ACCESS_TIMED)
        payload->delay += (dck_time)burst.length * memory->wait_ns * DCK_NANOSECOND;
    return burst.length;
}

static bool get_dmi(dck_device *device, uint32_t offset, dck_dmi *dmi) {
    const dck_memory *memory = device->state;
    (void)offset;
    dmi->data = memory->data;
    dmi->start = 0;
    dmi->end = memory->size - 1;
    dmi->writable = !memory->read_only && !memory->scanned && !memory->streams[DCK_READ];
    return !memory->wait_ns && !memory->streams[DCK_WRITE];
}

const dck_port dck_memory_ports[] = {
    {"data", .help = "The memory", .transport = transport, .get_dmi = get_dmi},
    {0},
};

dck_memory_window dck_memory_find(dck_bus *bus, dck_command command, uint32_t address) {
    uint8_t byte = 0;
    dck_target target = dck_bus_target(bus);
    dck_payload probe = {command, address, &byte, 1, .dry_run = true};
    if (dck_transport(&target, &probe) != DCK_OK || !probe.reached)
        return (dck_memory_window){0};
    dck_device *device = probe.reached->user;
    if (device->cls->ports != dck_memory_ports || device->watched)
        return (dck_memory_window){0};

    /* Only a direct pointer tells how far the window reaches. `streams` must not deny it one. */
    dck_memory *memory = device->state;
    uint8_t writers = memory->streams[DCK_WRITE];
    dck_dmi dmi = {0};
    memory->streams[DCK_WRITE] = 0;
    bool plain = dck_get_dmi(&target, address, &dmi);
    memory->streams[DCK_WRITE] = writers;
    if (!plain)
        return (dck_memory_window){0};
    return (dck_memory_window){device, dmi.start, dmi.end, (uint32_t)(dmi.data - memory->data)};
}

void dck_memory_stream(dck_device *device, dck_command command, bool on) {
    if (!device)
        return;
    uint8_t *streams = &((dck_memory *)device->state)->streams[command];
    *streams = (uint8_t)(on ? *streams + 1 : *streams - 1);
    dck_machine_invalidate(device->machine);
}

bool dck_memory_start(dck_device *device, dck_error *error) {
    dck_memory *memory = device->state;
    device->port_size[0] = memory->size;
    memory->data = dck_machine_alloc(device->machine, memory->size, error);
    return memory->data;
}

void dck_memory_stop(dck_device *device) {
    free(((dck_memory *)device->state)->data);
}

void dck_memory_reset(dck_device *device) {
    dck_memory *memory = device->state;
    if (memory->dirty && !memory->read_only)
        memset(memory->data, 0, memory->size);
    memory->dirty = true;
    memory->streams[DCK_READ] = memory->streams[DCK_WRITE] = 0;
}

bool dck_memory_block(dck_device *device, uint32_t n, dck_block *block) {
    const dck_memory *memory = device->state;
    *block = (dck_block){"data", memory->data, 1, memory->size, 0};
    return n == 0;
}

static const dck_setting ram_settings[] = {
    DCK_NUMBER("size", size, "16K", 1, DCK_MAX_MEMORY, "Bytes"),
    DCK_MEMORY_WAIT(wait_ns),
    DCK_CHOICE("scanned", scanned, "no", "no|yes", "yes: a video device reads it as it draws"),
    {0},
};

const dck_class dck_ram_class = {
    DCK_MEMORY_CLASS,
    .name = "ram",
    .summary = "Read-write memory",
    .size = sizeof(dck_memory),
    .settings = ram_settings,
    .restorable = "wait_ns|scanned",
    .start = dck_memory_start,
    .hints = {.other_names = "sram|dram|memory"},
};

static bool start_rom(dck_device *device, dck_error *error) {
    ((dck_memory *)device->state)->read_only = true;
    return dck_memory_start(device, error);
}

static const dck_setting rom_settings[] = {
    DCK_NUMBER("size", size, "16K", 1, DCK_MAX_MEMORY, "Bytes"),
    DCK_MEMORY_WAIT(wait_ns),
    DCK_FILE("file", DCK_SETTING_FIRMWARE, "Contents: raw, Intel HEX or S-records"),
    {0},
};

const dck_class dck_rom_class = {
    DCK_MEMORY_CLASS,
    .name = "rom",
    .summary = "Read-only memory, for firmware",
    .size = sizeof(dck_memory),
    .settings = rom_settings,
    .restorable = "wait_ns",
    .start = start_rom,
    .hints = {.other_names = "prom|eprom|flash"},
};

static bool start_font(dck_device *device, dck_error *error) {
    dck_memory *memory = device->state;
    memory->size = DCK_FONT_SIZE;
    memory->scanned = true;
    return start_rom(device, error);
}

static const dck_setting font_settings[] = {
    DCK_NUMBER("size", font_size, "14", 4, DCK_FONT_ROWS,
               "Dots to the em, where the font has a choice"),
    DCK_FILE("file", DCK_SETTING_FONT, "A Dotclock text font, BDF, PCF or TrueType"),
    {0},
};

const dck_class dck_font_class = {
    DCK_MEMORY_CLASS,
    .name = "font",
    .summary = "Character ROM: 256 glyphs of up to 17x32 dots, and their widths",
    .size = sizeof(dck_memory),
    .settings = font_settings,
    .restorable = "size",
    .start = start_font,
};
