/* The blitter's registers and its class. It is a bus master that fills or copies rectangles of
 * bytes; blitter_engine.c moves them. */
#include "blitter_state.h"

#define DCK_SELF blitter

enum { FASTEST = 100000000 };

static const dck_setting settings[] = {
    DCK_BUS("bus", bus, "main", "The bus that it masters"),
    DCK_FREQUENCY("clock", hz, "40MHz", 1e5, FASTEST,
                  "Bytes a second when filling; copying takes two"),
    {0},
};

static const dck_field fields[] = {
    DCK_REGISTER("source", word[SOURCE], "+0: bus address to copy from"),
    DCK_REGISTER("destination", word[DESTINATION], "+4: bus address to write to"),
    DCK_REGISTER("width", word[WIDTH], "+8: bytes in a row"),
    DCK_REGISTER("height", word[HEIGHT], "+12: rows"),
    DCK_REGISTER("source_pitch", word[SOURCE_PITCH], "+16: bytes from row to row"),
    DCK_REGISTER("destination_pitch", word[DESTINATION_PITCH], "+20: bytes from row to row"),
    DCK_REGISTER("value", word[VALUE], "+24: its low byte fills"),
    DCK_REGISTER("control", word[CONTROL], "+28: control and status"),
    DCK_BITS("busy", word[CONTROL], 0, 1, "Write 1 to start, 0 to abort", "idle|busy"),
    DCK_BITS("copy", word[CONTROL], 1, 1, "The operation", "fill|copy"),
    DCK_BITS("irq_enable", word[CONTROL], 2, 1, "Interrupt when done", "off|on"),
    DCK_BITS("fault", word[CONTROL], 3, 1, "It stopped at a bus error", "no|yes"),
    DCK_BITS("done", word[CONTROL], 4, 1, "It has finished", "no|yes"),
    DCK_INTERNAL("row", at.row, UINT32_MAX),
    DCK_INTERNAL("column", at.column, UINT32_MAX),
    DCK_INTERNALS("address", at.address, UINT32_MAX),
    DCK_INTERNAL("length", at.length, BURST),
    DCK_INTERNAL("moved", at.moved, BURST - 1),
    DCK_INTERNAL("phase", at.phase, WRITING),
    DCK_INTERNAL("tick", at.tick, UINT64_MAX / 4),
    DCK_INTERNAL("epoch", clock.epoch, UINT64_MAX / 2),
    DCK_INTERNAL("tick_hz", clock.hz, FASTEST),
    DCK_INTERNALS("bytes", bytes, 255),
    {0},
};

static uint8_t port_read(dck_device *device, uint32_t offset, dck_access access) {
    const blitter *self = device->state;
    (void)access;
    return (uint8_t)(self->word[offset / WORD_BYTES] >> offset % WORD_BYTES * 8);
}

static void port_write(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    blitter *self = device->state;
    uint32_t *word = &self->word[offset / WORD_BYTES], shift = offset % WORD_BYTES * 8;
    (void)access;
    *word = (*word & ~(0xffU << shift)) | (uint32_t)data << shift;
    if (offset == WORD_BYTES * CONTROL) /* its low byte has all of the bits */
        dck_blitter_changed(device);
    else
        dck_blitter_step_again(device);
}

static const dck_port ports[] = {
    {"registers", (WORD_BYTES * WORDS), false, port_read, port_write,
     .help = "Eight 32-bit registers, low byte first", .steady = true},
    {0},
};

static void reset(dck_device *device) {
    blitter *self = device->state;
    *self = (blitter){.bus = self->bus, .hz = self->hz, .clock.divisor = 1};
}

const dck_class dck_blitter_class = {
    .abi = DCK_ABI,
    .name = "blitter",
    .summary = "Fill-and-copy engine, a second bus master",
    .size = sizeof(blitter),
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .outputs = "irq",
    .reset = reset,
    .capture = dck_blitter_step_again, /* so that a state does not depend on what was foreseen */
    .changed = dck_blitter_changed,
    .wake = dck_blitter_wake,
    .invalidate = dck_blitter_step_again,
    .follow = dck_blitter_follow,
    .hints = {.interrupt = "irq", .interrupt_enables = "irq_enable"},
};
