/* A fill-and-copy engine: a second bus master that moves rectangles of bytes, a burst at a time. */
#include <dotclock/glue.h>
#include <dotclock/machine.h>

#include <string.h>

enum { SOURCE, DESTINATION, WIDTH, HEIGHT, SOURCE_PITCH, DESTINATION_PITCH, VALUE, CONTROL, WORDS };
enum { BUSY = 1, COPY = 2, INTERRUPT_ENABLE = 4, FAULT = 8, DONE = 16 };
enum { BURST = 2048, SETUP_CLOCKS = 4 };

typedef struct blitter {
    dck_bus *bus;
    uint32_t hz;
    uint32_t word[WORDS];
    uint32_t row, column; /* where the next burst starts */
} blitter;

#define DCK_SELF blitter

static const dck_setting settings[] = {
    DCK_BUS("bus", bus, "main", "The bus that it masters"),
    DCK_FREQUENCY("clock", hz, "40MHz", 1e5, 1e8, "Bytes a second when filling; copying takes two"),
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
    DCK_INTERNAL("row", row, UINT32_MAX),
    DCK_INTERNAL("column", column, UINT32_MAX),
    {0},
};

static void wake_after(dck_device *device, uint32_t clocks, dck_time wait) {
    const blitter *self = device->state;
    dck_clock clock = {device->machine->now + wait, self->hz, 1};
    dck_device_wake_at(device, dck_clock_time(&clock, SETUP_CLOCKS + clocks));
}

static void changed(dck_device *device) {
    blitter *self = device->state;
    uint32_t control = self->word[CONTROL];
    if (!(control & BUSY)) {
        self->row = self->column = 0;
        device->wake = DCK_NEVER;
    } else if (device->wake == DCK_NEVER) {
        wake_after(device, 0, 0);
    }
    dck_device_drive(device, 0, control & INTERRUPT_ENABLE && control & DONE);
}

static void finish(dck_device *device, uint32_t status) {
    blitter *self = device->state;
    self->word[CONTROL] = (self->word[CONTROL] & ~(uint32_t)BUSY) | status;
    changed(device);
}

static void wake(dck_device *device) {
    blitter *self = device->state;
    const uint32_t *word = self->word;
    if (self->row >= word[HEIGHT] || self->column >= word[WIDTH]) {
        finish(device, DONE);
        return;
    }
    uint8_t bytes[BURST];
    dck_target bus = dck_bus_target(self->bus);
    dck_payload payload = {.address = word[SOURCE] + self->row * word[SOURCE_PITCH] + self->column,
                           .data = bytes,
                           .length = dck_min(word[WIDTH] - self->column, BURST),
                           .initiator = device->tag};
    bool copy = word[CONTROL] & COPY;
    if (copy)
        dck_transport(&bus, &payload);
    else
        memset(bytes, (uint8_t)word[VALUE], payload.length);

    payload.command = DCK_WRITE;
    payload.address = word[DESTINATION] + self->row * word[DESTINATION_PITCH] + self->column;
    self->column += payload.length;
    if (self->column == word[WIDTH]) {
        self->column = 0;
        self->row++;
    }
    if (payload.response != DCK_OK || dck_transport(&bus, &payload) != DCK_OK)
        finish(device, DONE | FAULT);
    else if (word[CONTROL] & BUSY) /* unless it has just overwritten its own control register */
        wake_after(device, payload.length << copy, payload.delay);
}

static uint8_t port_read(dck_device *device, uint32_t offset, dck_access access) {
    (void)access;
    return (uint8_t)(((const blitter *)device->state)->word[offset / 4] >> offset % 4 * 8);
}

static void port_write(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    uint32_t *word = &((blitter *)device->state)->word[offset / 4], shift = offset % 4 * 8;
    (void)access;
    *word = (*word & ~(0xffU << shift)) | (uint32_t)data << shift;
    if (offset == 4 * CONTROL)
        changed(device);
}

static const dck_port ports[] = {
    {"registers", 4 * WORDS, false, port_read, port_write,
     .help = "Eight 32-bit registers, low byte first"},
    {0},
};

static void reset(dck_device *device) {
    blitter *self = device->state;
    *self = (blitter){.bus = self->bus, .hz = self->hz};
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
    .changed = changed,
    .wake = wake,
};
