/* A device's ports as bus targets: range checks, the time of each access, and watches. */
#include "core.h"

static const dck_port *port_of(const dck_target *self) {
    return &((const dck_device *)self->user)->cls->ports[self->port];
}

static uint32_t refuse(dck_payload *payload, dck_response response) {
    payload->response = response;
    return 0;
}

/* Whether the chip's previous cycle keeps this access waiting. */
static inline bool must_wait(const dck_device *device, const dck_payload *payload) {
    return device->busy_until > device->machine->now && payload->access == DCK_ACCESS_TIMED &&
           !payload->dry_run;
}

/* Whether the offset exists. If so, the device is ready for the access. */
static inline bool arrive(const dck_target *self, dck_payload *payload, uint32_t offset) {
    dck_device *device = self->user;
    dck_machine *machine = device->machine;
    payload->reached = self;
    payload->reached_offset = offset;
    if (offset >= device->port_size[self->port])
        return false;
    if (machine->follower && (device != machine->follower || payload->command == DCK_WRITE))
        dck_machine_follow(machine);
    if (machine->raster.synced_to != machine->now && port_of(self)->video)
        dck_raster_sync(machine);
    return true;
}

static void tell_watchers(const dck_target *self, const dck_payload *payload, dck_burst burst) {
    const dck_device *device = self->user;
    const dck_hooks *hooks = &device->machine->hooks;
    if (payload->dry_run)
        return;
    if (payload->command == DCK_WRITE && device->watched && hooks->write)
        hooks->write(hooks->write_user, self, payload, burst);
    else if (payload->command == DCK_READ && device->reads_watched && hooks->read &&
             payload->access != DCK_ACCESS_DEBUG)
        hooks->read(hooks->user, self, payload, burst);
}

/* ---- An access at the present time ---- */

typedef uint32_t transfer(const dck_target *self, dck_payload *payload, dck_burst burst);

/* Registers beside a window are taken to move it. */
static bool is_bridge(const dck_class *cls) {
    for (const dck_port *port = cls->ports; port->name; port++)
        if (port->transport)
            return true;
    return false;
}

/* A debugger may read a register, but not write one: every write has its effect. */
static inline bool is_debug_write(const dck_payload *payload) {
    return payload->command == DCK_WRITE && payload->access == DCK_ACCESS_DEBUG;
}

/* Cycles of one register, until one of them leaves the chip busy. */
__attribute__((always_inline)) static inline uint32_t
cycle_register(const dck_target *self, dck_payload *payload, dck_burst burst) {
    dck_device *device = self->user;
    const dck_port *port = port_of(self);
    dck_access access = payload->access;
    bool debug = access == DCK_ACCESS_DEBUG, write = payload->command == DCK_WRITE;
    if (!arrive(self, payload, burst.offset))
        return refuse(payload, DCK_ADDRESS_ERROR);
    if (write ? !port->write || is_debug_write(payload)
              : !port->read || (port->write_only && !debug))
        return refuse(payload, DCK_COMMAND_ERROR);
    if (payload->dry_run) {
        payload->may_remap |= write && is_bridge(device->cls);
        return burst.length;
    }
    payload->steady = !write && port->steady && payload->length == 1 && !device->reads_watched;
    uint32_t done = 0;
    do {
        uint8_t *byte = &burst.data[done++];
        if (write)
            port->write(device, burst.offset, *byte, access);
        else
            *byte = port->read(device, burst.offset, access);
        if (device->watched || device->reads_watched)
            tell_watchers(self, payload, (dck_burst){burst.offset, 1, byte});
    } while (done < burst.length && !must_wait(device, payload));
    return done;
}

uint32_t dck_port_cycles(dck_device *device, dck_payload *payload, dck_burst burst,
                         dck_port_cycle *cycle) {
    if (is_debug_write(payload))
        return refuse(payload, DCK_COMMAND_ERROR);
    if (payload->dry_run)
        return burst.length;
    uint32_t done = 0;
    do
        done += cycle(device, payload,
                      (dck_burst){burst.offset + done, burst.length - done, burst.data + done});
    while (done < burst.length && !must_wait(device, payload));
    return done;
}

/* A port's own transport may also end early, once a cycle has left its chip busy. */
static uint32_t call_transport(const dck_target *self, dck_payload *payload, dck_burst burst) {
    dck_device *device = self->user;
    if (!arrive(self, payload, burst.offset))
        return refuse(payload, DCK_ADDRESS_ERROR);
    uint32_t asked = burst.length;
    burst.length = dck_min(asked, device->port_size[self->port] - burst.offset);
    burst.length = port_of(self)->transport(device, payload, burst);
    payload->steady = false; /* a bridge may have a mind of its own */
    if (burst.length < asked && payload->response == DCK_OK &&
        !(burst.length && must_wait(device, payload)))
        payload->response = DCK_ADDRESS_ERROR;
    if (device->watched || device->reads_watched)
        tell_watchers(self, payload, burst);
    return burst.length;
}

/* ---- An access at its own time ---- */

/* The machine runs up to the access. Afterwards `now` is the caller's time again, so that the
 * delays of further payloads count from the same moment, as they do in TLM. */
static uint32_t send_later(const dck_target *self, dck_payload *payload, dck_burst burst,
                           transfer *send) {
    dck_device *device = self->user;
    dck_machine *machine = device->machine;
    if (payload->access == DCK_ACCESS_DEBUG || payload->dry_run || machine->raster.busy)
        return send(self, payload, burst);
    uint32_t resets = machine->resets;
    dck_time base = machine->now, asked = dck_earlier(payload->delay, DCK_LAST_TIME);
    dck_machine_catch_up(machine, base + asked);
    while (must_wait(device, payload) && !payload->retries && machine->now < DCK_LAST_TIME)
        dck_machine_catch_up(machine, device->busy_until);

    uint32_t done = 0;
    if (must_wait(device, payload) && payload->retries) {
        payload->response = DCK_BUSY;
        payload->delay = device->busy_until - machine->now;
    } else {
        payload->delay = 0;
        done = send(self, payload, burst);
    }
    dck_raster_sync(machine);
    if (machine->resets != resets)
        return done; /* a callback has taken the machine to another time */
    payload->delay += payload->access == DCK_ACCESS_TIMED ? machine->now - base : asked;
    if (machine->now > machine->ahead)
        machine->ahead = machine->now;
    machine->now = base;
    return done;
}

static inline bool is_on_time(const dck_target *self, const dck_payload *payload) {
    const dck_device *device = self->user;
    return !payload->delay && device->machine->ahead <= device->machine->now &&
           !must_wait(device, payload);
}

/* The bytes from `done` on, each cycle when it may. The offset moves on by `step` for each byte. */
DCK_RARE static uint32_t send_rest(const dck_target *self, dck_payload *payload, dck_burst burst,
                                   uint32_t done, uint32_t step) {
    transfer *send = port_of(self)->transport ? call_transport : cycle_register;
    while (done < burst.length && payload->response == DCK_OK) {
        dck_burst rest = {burst.offset + step * done, burst.length - done, burst.data + done};
        if (step && send == cycle_register)
            rest.length = 1;
        done += is_on_time(self, payload) ? send(self, payload, rest)
                                          : send_later(self, payload, rest, send);
    }
    return done;
}

/* These three try first what nearly every access is: on time, and done in one piece. */

static uint32_t stream(const dck_target *self, dck_payload *payload, dck_burst burst) {
    uint32_t done = is_on_time(self, payload) ? cycle_register(self, payload, burst) : 0;
    return done == burst.length ? done : send_rest(self, payload, burst, done, 0);
}

static uint32_t to_registers(const dck_target *self, dck_payload *payload, dck_burst burst) {
    return burst.length == 1 ? stream(self, payload, burst) : send_rest(self, payload, burst, 0, 1);
}

static uint32_t to_transport(const dck_target *self, dck_payload *payload, dck_burst burst) {
    uint32_t done = is_on_time(self, payload) ? call_transport(self, payload, burst) : 0;
    return done == burst.length ? done : send_rest(self, payload, burst, done, 1);
}

static bool get_dmi(const dck_target *self, uint32_t offset, dck_dmi *dmi) {
    dck_device *device = self->user;
    const dck_port *port = port_of(self);
    if (!port->get_dmi || device->reads_watched || offset >= device->port_size[self->port] ||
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
