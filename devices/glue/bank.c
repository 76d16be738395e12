/* A bank window: a small range of addresses that shows any part of a large bus. */
#include <dotclock/glue.h>
#include <dotclock/machine.h>

enum { PAGE_PORT, WINDOW_PORT };

typedef struct bank {
    dck_bus *bus;
    uint32_t size;
    uint16_t page;
} bank;

#define DCK_SELF bank

static const dck_setting settings[] = {
    DCK_BUS("bus", bus, "main", "The bus that shows through the window"),
    DCK_NUMBER("size", size, "16K", 1, 65536, "Bytes in the window"),
    {0},
};

static const dck_field fields[] = {
    DCK_REGISTER("page", page, "The window shows the bus from page * size"),
    {0},
};

static uint32_t transport(dck_device *device, dck_payload *payload, dck_burst burst) {
    const bank *self = device->state;
    dck_target behind = dck_bus_target(self->bus);
    burst.offset += self->page * self->size;
    return behind.transport(&behind, payload, burst);
}

static bool get_dmi(dck_device *device, uint32_t offset, dck_dmi *dmi) {
    const bank *self = device->state;
    dck_target behind = dck_bus_target(self->bus);
    dck_mapping window = {.end = self->size - 1, .offset = self->page * self->size};
    return dck_forward_dmi(&behind, &window, offset, dmi);
}

static void changed(dck_device *device) {
    dck_machine_invalidate(device->machine);
}

static uint8_t read_page(dck_device *device, uint32_t offset, dck_access access) {
    (void)access;
    return (uint8_t)(((const bank *)device->state)->page >> 8 * offset);
}

static void write_page(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    bank *self = device->state;
    uint16_t page = (uint16_t)((self->page & 0xff00 >> 8 * offset) | data << 8 * offset);
    (void)access;
    if (page != self->page) {
        self->page = page;
        changed(device);
    }
}

static const dck_port ports[] = {
    [PAGE_PORT] = {"page", 2, false, read_page, write_page,
                   .help = "The page register, low byte first"},
    [WINDOW_PORT] = {"window", .help = "The window", .transport = transport, .get_dmi = get_dmi},
    {0},
};

static void reset(dck_device *device) {
    bank *self = device->state;
    device->port_size[WINDOW_PORT] = self->size;
    self->page = 0;
}

const dck_class dck_bank_class = {
    .abi = DCK_ABI,
    .name = "bank",
    .summary = "Bank window onto a larger bus",
    .size = sizeof(bank),
    .settings = settings,
    .restorable = "", /* the maps were made for its size */
    .fields = fields,
    .ports = ports,
    .reset = reset,
    .changed = changed,
};
