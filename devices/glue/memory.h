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
    bool dirty;   /* not all zero, perhaps. Saves a reset from touching untouched pages */
    /* Optional, if scanned: false if the beam will not have shown any of these bytes by that time.
     */
    bool (*shows)(const dck_device *device, uint32_t offset, uint32_t length, dck_time by);
    /* By dck_command: how many masters stream from it and to it. Their accesses run late, so a
     * direct pointer must not see past them. */
    uint8_t streams[2];
} dck_memory;

/* Plain memory as a bus shows it: the addresses start to end are the device's from `offset`. */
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
bool dck_memory_start(dck_device *device, dck_error *error);
void dck_memory_stop(dck_device *device);
void dck_memory_reset(dck_device *device);
bool dck_memory_block(dck_device *device, uint32_t n, dck_block *block);
/* The window around that address, if such an access there is only a copy: no wait, no watch. */
dck_memory_window dck_memory_find(dck_bus *bus, dck_command command, uint32_t address);
/* Begins or ends a stream. The device may be NULL. */
void dck_memory_stream(dck_device *device, dck_command command, bool on);
#pragma GCC visibility pop

/* The row of their setting tables, and the members of their classes, that memories share. */
#define DCK_MEMORY_WAIT(member)                                                                    \
    DCK_NUMBER("wait_ns", member, "0", 0, 10000, "Wait that each byte adds to a master's cycle")
#define DCK_MEMORY_CLASS                                                                           \
    .abi = DCK_ABI, .ports = dck_memory_ports, .stop = dck_memory_stop, .reset = dck_memory_reset, \
    .block = dck_memory_block

#endif
