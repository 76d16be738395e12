/* The Z80's accesses that need care: those that go to the bus, or come near the deadline.
 *
 * A step (a prefix, an opcode or an interrupt) runs in one piece, but the machine's deadline may
 * fall between two of its accesses. A write that comes too late is posted: it waits in a queue
 * until its time comes. At a read that comes too late the step is abandoned, and later run again,
 * with the accesses so far answered from a log. */
#include "z80_cycles.h"

static void ask_for_page(z80 *self, uint32_t page) {
    uint32_t address = page * PAGE_SIZE;
    dck_target bus = dck_bus_target(self->bus);
    dck_dmi dmi = {0};
    self->asked |= UINT64_C(1) << page;
    if (dck_get_dmi(&bus, address, &dmi) && dmi.end >= address + PAGE_SIZE - 1) {
        self->readable[page] = dmi.data + (address - dmi.start);
        self->writable[page] = dmi.writable ? dmi.data + (address - dmi.start) : NULL;
    }
}

void z80_invalidate(dck_device *device) {
    z80 *self = device->state;
    for (; self->asked; self->asked &= self->asked - 1) {
        self->readable[__builtin_ctzll(self->asked)] = NULL;
        self->writable[__builtin_ctzll(self->asked)] = NULL;
    }
}

static bool access_directly(z80 *self, dck_command command, z80_access *access) {
    uint32_t page = access->address >> PAGE_BITS, offset = access->address % PAGE_SIZE;
    if (!(self->asked >> page & 1))
        ask_for_page(self, page);
    if (command == DCK_READ && self->readable[page])
        access->data = self->readable[page][offset];
    else if (command == DCK_WRITE && self->writable[page])
        self->writable[page][offset] = access->data;
    else
        return false;
    return true;
}

void z80_heed_deadline(z80 *self) {
    if (self->deadline != self->device->machine->deadline) {
        self->deadline = self->device->machine->deadline;
        self->limit = z80_cycle_from(self->hz, self->deadline);
    }
}

/* A posted OUT keeps all of its address, since its state may resume with another `io_bits`. */
static uint16_t decoded_address(const z80 *self, const z80_access *access) {
    return access->io ? access->address & z80_last_port(self) : access->address;
}

/* A failed read leaves the data as it was: the bus floats high. A failed write is lost. */
static dck_response access_bus(z80 *self, dck_command command, z80_access *access) {
    dck_device *device = self->device;
    dck_bus *bus = access->io ? self->io : self->bus;
    dck_machine_advance(device->machine, z80_time(self, self->cycle + access->t_state));
    device->instruction = self->instruction;
    if (!bus) {
        self->idle = false;
        return DCK_ADDRESS_ERROR;
    }
    dck_target target = dck_bus_target(bus);
    dck_payload payload = self->one_byte; /* a copy is quicker than clearing a new one */
    payload.command = command;
    payload.address = decoded_address(self, access);
    payload.data = &access->data;
    dck_transport(&target, &payload);
    self->cycle += z80_cycle_from(self->hz, payload.delay);
    if (device->machine->held) /* by this very access */
        dck_machine_yield_by(device->machine, device->machine->now);
    z80_heed_deadline(self);
    if (payload.steady && !device->machine->hooks.instruction && self->step == OPCODE_STEP)
        z80_pass_idle_turns(self, access);
    else
        self->idle = false;
    return payload.response;
}

static uint32_t rule_broken(dck_command command, const z80_access *access, bool fetch) {
    if (access->io)
        return command == DCK_READ ? UNMAPPED_IN : LOST_OUT;
    return command == DCK_WRITE ? LOST_WRITE : fetch ? UNMAPPED_FETCH : UNMAPPED_READ;
}

/* False if its time, or the end of its wait for a busy chip, is not before the deadline. */
static bool try_access(z80 *self, dck_command command, z80_access *access, bool fetch) {
    while (self->cycle + access->t_state < self->limit) {
        if (!access->io && access_directly(self, command, access))
            return true;
        dck_response response = access_bus(self, command, access);
        if (response != DCK_OK && response != DCK_BUSY) {
            dck_device_report_access(self->device, rule_broken(command, access, fetch),
                                     decoded_address(self, access));
            z80_heed_deadline(self); /* a debugger may stop at the finding */
        }
        if (response != DCK_BUSY)
            return true;
    }
    return false;
}

static void log_access(z80 *self, uint16_t address, uint8_t data) {
    self->log[self->begun++ % STEP_ACCESSES] = (uint32_t)address << 8 | data;
}

Z80_INLINE uint8_t access_with_care(z80 *self, dck_command command, z80_access access) {
    /* A step that has needed no care so far has kept no log. If it comes to a read, it has read
     * only its own bytes before. */
    for (uint16_t at = self->start; !self->careful && command == DCK_READ && at != self->reg[PC];
         at++)
        log_access(self, at, self->code[at % PAGE_SIZE]);
    uint32_t n = self->begun;
    self->careful = self->attention = true;
    if (n < self->done)
        return (uint8_t)self->log[self->begun++];

    bool opcode = self->step == OPCODE_STEP;
    bool fetch = opcode && access.address == (uint16_t)(self->start + n);
    if (!self->post_count && try_access(self, command, &access, fetch)) {
        log_access(self, access.address, access.data);
    } else if (opcode && command == DCK_WRITE && self->post_count < STEP_WRITES) {
        self->posts[self->post_count++] = access; /* no opcode reads after it has written */
        self->begun++;
    } else {
        self->done = (uint8_t)n;
        self->next_t_state = access.t_state;
        longjmp(self->cut, 1);
    }
    return access.data;
}

uint8_t z80_use_memory(z80 *self, dck_command command, uint16_t address, uint8_t data) {
    return access_with_care(self, command,
                            (z80_access){address, data, (uint8_t)self->t_state, false});
}

/* An instruction that is an interrupt's vector has only its first byte. */
uint8_t z80_next_byte(z80 *self) {
    if (self->step != OPCODE_STEP)
        return FLOATING;
    uint8_t data = z80_use_memory(self, DCK_READ, self->reg[PC], FLOATING);
    self->reg[PC]++;
    return data;
}

/* IORQ comes one T-state into its cycle. */
uint8_t z80_use_port(z80 *self, dck_command command, uint16_t port, uint8_t data) {
    return access_with_care(self, command,
                            (z80_access){port, data, (uint8_t)(self->t_state + 1), true});
}

bool z80_make_posted_writes(z80 *self) {
    while (try_access(self, DCK_WRITE, &self->posts[0], false)) {
        self->posts[0] = self->posts[1];
        if (!--self->post_count) {
            self->cycle += self->length;
            return true;
        }
    }
    return false;
}
