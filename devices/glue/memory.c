/* RAM, ROM and font ROM. */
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
        if (memory->scanned)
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
    dmi->writable = !memory->read_only && !memory->scanned;
    return !memory->wait_ns;
}

const dck_port dck_memory_ports[] = {
    {"data", .help = "The memory", .transport = transport, .get_dmi = get_dmi},
    {0},
};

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
}

bool dck_memory_block(dck_device *device, uint32_t n, dck_block *block) {
    const dck_memory *memory = device->state;
    *block = (dck_block){"data", memory->data, 1, memory->size, 0};
    return n == 0;
}

static const dck_setting ram_settings[] = {
    DCK_NUMBER("size", size, "16K", 1, DCK_MAX_MEMORY, "Bytes"),
    DCK_NUMBER("wait_ns", wait_ns, "0", 0, 10000, "Wait that each byte adds to a master's cycle"),
    DCK_CHOICE("scanned", scanned, "no", "no|yes", "yes: the CRTC fetches its rows from here"),
    {0},
};

const dck_class dck_ram_class = {
    DCK_MEMORY_CLASS,
    .name = "ram",
    .summary = "Read-write memory",
    .size = sizeof(dck_memory),
    .settings = ram_settings,
    .start = dck_memory_start,
};

static bool start_rom(dck_device *device, dck_error *error) {
    ((dck_memory *)device->state)->read_only = true;
    return dck_memory_start(device, error);
}

static const dck_setting rom_settings[] = {
    DCK_NUMBER("size", size, "16K", 1, DCK_MAX_MEMORY, "Bytes"),
    DCK_NUMBER("wait_ns", wait_ns, "0", 0, 10000, "Wait that each byte adds to a master's cycle"),
    DCK_FILE("file", DCK_SETTING_FIRMWARE, "Contents: raw, Intel HEX or S-records"),
    {0},
};

const dck_class dck_rom_class = {
    DCK_MEMORY_CLASS,
    .name = "rom",
    .summary = "Read-only memory, for firmware",
    .size = sizeof(dck_memory),
    .settings = rom_settings,
    .start = start_rom,
};

static bool start_font(dck_device *device, dck_error *error) {
    dck_memory *memory = device->state;
    memory->size = DCK_FONT_SIZE;
    memory->scanned = true;
    return start_rom(device, error);
}

static const dck_setting font_settings[] = {
    DCK_NUMBER("size", font_size, "14", 4, DCK_FONT_ROWS, "Dots to the em, for a scalable font"),
    DCK_FILE("file", DCK_SETTING_FONT, "A Dotclock text font, BDF, PCF or TrueType"),
    {0},
};

const dck_class dck_font_class = {
    DCK_MEMORY_CLASS,
    .name = "font",
    .summary = "Character ROM: 256 glyphs of up to 17x32 dots, and their widths",
    .size = sizeof(dck_memory),
    .settings = font_settings,
    .start = start_font,
};
