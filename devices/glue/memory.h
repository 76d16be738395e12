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
} dck_memory;

#pragma GCC visibility push(hidden)
extern const dck_port dck_memory_ports[];
bool dck_memory_start(dck_device *device, dck_error *error);
void dck_memory_stop(dck_device *device);
void dck_memory_reset(dck_device *device);
bool dck_memory_block(dck_device *device, uint32_t n, dck_block *block);
#pragma GCC visibility pop

#define DCK_MEMORY_CLASS                                                                           \
    .abi = DCK_ABI, .ports = dck_memory_ports, .stop = dck_memory_stop, .reset = dck_memory_reset, \
    .block = dck_memory_block

#endif
