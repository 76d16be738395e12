/* A device's ports as bus targets: range checks, catching up with the beam, and watches. */
#include "core.h"

static uint32_t access_registers(dck_device *device, const dck_port *port, dck_payload *payload,
                                 dck_burst burst) {
    bool debug = payload->access == DCK_ACCESS_DEBUG, write = payload->command == DCK_WRITE;
    if (write ? !port->write || debug : !port->read || (port->write_only && !debug)) {
        payload->response = DCK_COMMAND_ERROR;
        return 0;
    }
    for (uint32_t i = 0; i < burst.length && !payload->dry_run; i++) {
        if (write)
            port->write(device, burst.offset + i, burst.data[i], payload->access);
        else
            burst.data[i] = port->read(device, burst.offset + i, payload->access);
    }
    return burst.length;
}

static uint32_t transport(const dck_target *self, dck_payload *payload, dck_burst burst) {
    dck_device *device = self->user;
    dck_machine *machine = device->machine;
    const dck_port *port = &device->cls->ports[self->port];
    uint32_t size = device->port_size[self->port], asked = burst.length;

    payload->reached = self;
    payload->reached_offset = burst.offset;
    if (burst.offset >= size) {
        payload->response = DCK_ADDRESS_ERROR;
        return 0;
    }
    burst.length = dck_min(asked, size - burst.offset);
    if (port->video && machine->raster.synced_to != machine->now)
        dck_raster_sync(machine);
    burst.length = port->transport ? port->transport(device, payload, burst)
                                   : access_registers(device, port, payload, burst);
    if (burst.length < asked && payload->response == DCK_OK)
        payload->response = DCK_ADDRESS_ERROR;

    if (device->watched && machine->hooks.write && payload->command == DCK_WRITE &&
        !payload->dry_run)
        machine->hooks.write(machine->hooks.write_user, self, payload, burst);
    return burst.length;
}

static bool get_dmi(const dck_target *self, uint32_t offset, dck_dmi *dmi) {
    dck_device *device = self->user;
    const dck_port *port = &device->cls->ports[self->port];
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
        device->port[i] = (dck_target){transport, get_dmi, device, i};
        device->port_size[i] = ports[i].size;
    }
}
