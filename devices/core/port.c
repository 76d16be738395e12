/* A device's ports as bus targets: range checks, catching up with the beam, and watches. */
#include "core.h"

static const dck_port *port_of(const dck_target *self) {
    return &((const dck_device *)self->user)->cls->ports[self->port];
}

static uint32_t refuse(dck_payload *payload, dck_response response) {
    payload->response = response;
    return 0;
}

/* Whether the offset exists. If so, the device is ready for the access. */
static inline bool arrive(const dck_target *self, dck_payload *payload, uint32_t offset) {
    dck_device *device = self->user;
    dck_machine *machine = device->machine;
    payload->reached = self;
    payload->reached_offset = offset;
    if (offset >= device->port_size[self->port])
        return false;
    if (machine->raster.synced_to != machine->now && port_of(self)->video)
        dck_raster_sync(machine);
    return true;
}

static void tell_watchers(const dck_target *self, const dck_payload *payload, dck_burst burst) {
    const dck_hooks *hooks = &((const dck_device *)self->user)->machine->hooks;
    if (hooks->write && payload->command == DCK_WRITE && !payload->dry_run)
        hooks->write(hooks->write_user, self, payload, burst);
}

/* Cycles of one register. */
static uint32_t stream(const dck_target *self, dck_payload *payload, dck_burst burst) {
    dck_device *device = self->user;
    const dck_port *port = port_of(self);
    dck_access access = payload->access;
    bool debug = access == DCK_ACCESS_DEBUG, write = payload->command == DCK_WRITE;
    if (!arrive(self, payload, burst.offset))
        return refuse(payload, DCK_ADDRESS_ERROR);
    if (write ? !port->write || debug : !port->read || (port->write_only && !debug))
        return refuse(payload, DCK_COMMAND_ERROR);
    if (payload->dry_run)
        return burst.length;
    for (uint8_t *byte = burst.data, *end = byte + burst.length; byte < end; byte++) {
        if (write)
            port->write(device, burst.offset, *byte, access);
        else
            *byte = port->read(device, burst.offset, access);
        if (device->watched)
            tell_watchers(self, payload, (dck_burst){burst.offset, 1, byte});
    }
    return burst.length;
}

static uint32_t to_registers(const dck_target *self, dck_payload *payload, dck_burst burst) {
    uint32_t done = 0;
    while (done < burst.length &&
           stream(self, payload, (dck_burst){burst.offset + done, 1, burst.data + done}))
        done++;
    return done;
}

static uint32_t to_transport(const dck_target *self, dck_payload *payload, dck_burst burst) {
    dck_device *device = self->user;
    uint32_t asked = burst.length;
    if (!arrive(self, payload, burst.offset))
        return refuse(payload, DCK_ADDRESS_ERROR);
    burst.length = dck_min(asked, device->port_size[self->port] - burst.offset);
    burst.length = port_of(self)->transport(device, payload, burst);
    if (burst.length < asked && payload->response == DCK_OK)
        payload->response = DCK_ADDRESS_ERROR;
    if (device->watched)
        tell_watchers(self, payload, burst);
    return burst.length;
}

static bool get_dmi(const dck_target *self, uint32_t offset, dck_dmi *dmi) {
    dck_device *device = self->user;
    const dck_port *port = port_of(self);
    if (!port->get_dmi || offset >= device->port_size[self->port] ||
        !port->get_dmi(device, offset, dmi))
        return false;
    if (device->watched)
        dmi->writable = false; /* a write through the pointer would go unseen */
    return true;
}

void dck_device_open_ports(dck_device *device) {
    const dck_port *ports = device->cls->ports;
    for (uint32_t i = 0; ports && ports[i].name; i++) {
        device->port[i] = ports[i].transport
                              ? (dck_target){to_transport, get_dmi, device, i, NULL}
                              : (dck_target){to_registers, get_dmi, device, i, stream};
        device->port_size[i] = ports[i].size;
    }
}
