/* Storage on a bus: what RAM, ROM and frame buffers share. */
#ifndef DOTCLOCK_MEMORY_H
#define DOTCLOCK_MEMORY_H

#include <dotclock/glue.h>
#include <dotclock/machine.h>

/* The first member of such a device's state. */
typedef struct dck_memory {
    uint8_t *data;
    uint32_t size, wait_ns;
    uint8_t font_size; /* read by the host, which renders the font */
    bool read_only;
    bool scanned; /* the video chain reads it, so the picture must catch up before a write */
    bool dirty;   /* false until the first reset, which need not clear memory that is fresh */
    /* Optional, for scanned memory: false if the beam will show none of these bytes between its
     * present position and that time. They can then be written without drawing first. */
    bool (*shows)(const dck_device *device, uint32_t offset, uint32_t length, dck_time by);
    /* By dck_command: how many followers (machine.h) are reading it and writing it. They make their
     * accesses late, and a direct pointer would not make them catch up. So no pointer is given
     * while one writes, and only a read-only one while one reads. */
    uint8_t streams[2];
} dck_memory;

/* Plain memory as a bus shows it: addresses start to end are the device's from `offset` on. */
typedef struct dck_memory_window {
    dck_device *device; /* NULL for none */
    uint32_t start, end, offset;
} dck_memory_window;

/* Whether the picture must catch up before a write at that time. */
static inline bool dck_memory_in_view(const dck_device *device, uint32_t offset, uint32_t length,
                                      dck_time time) {
    const dck_memory *memory = device->state;
    return memory->scanned && device->machine->raster.synced_to != time &&
           (!memory->shows || memory->shows(device, offset, length, time));
}

#pragma GCC visibility push(hidden)
extern const dck_port dck_memory_ports[];
/* The class callbacks of these names. */
bool dck_memory_start(dck_device *device, dck_error *error);
void dck_memory_stop(dck_device *device);
void dck_memory_reset(dck_device *device);
bool dck_memory_block(dck_device *device, uint32_t n, dck_block *block);
/* The window around that address, if it holds plain memory: memory that allows the command, and has
 * no wait and no watch. Otherwise a window with no device. */
dck_memory_window dck_memory_find(dck_bus *bus, dck_command command, uint32_t address);
/* Counts a follower into or out of `streams`. The device may be NULL. */
void dck_memory_stream(dck_device *device, dck_command command, bool on);
#pragma GCC visibility pop

/* The row of their setting tables, and the members of their classes, that memories share. */
#define DCK_MEMORY_WAIT(member)                                                                    \
    DCK_NUMBER("wait_ns", member, "0", 0, 10000, "Wait that each byte adds to a master's cycle")
#define DCK_MEMORY_CLASS                                                                           \
    .abi = DCK_ABI, .ports = dck_memory_ports, .stop = dck_memory_stop, .reset = dck_memory_reset, \
    .block = dck_memory_block

#endif
