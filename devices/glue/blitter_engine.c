/* Running the blitter's jobs. Each byte is read or written on a clock of its own.
 *
 * In general the machine must wake the blitter for each byte. But in plain memory, which has no
 * wait and no watch, a byte need only have moved by the time that something else looks at it. There
 * the blitter becomes the machine's follower (machine.h): it lags behind, and catches up many bytes
 * at once. */
#include "blitter_state.h"

#include <string.h>

enum { BURSTS_FORESEEN = 64 };

static dck_time next_time(const blitter *self) {
    return dck_clock_time(&self->clock, self->at.tick);
}

static void restart_clock(blitter *self, dck_time time) {
    self->clock = (dck_clock){time, self->hz, 1};
    self->at.tick = 0;
}

/* ---- The cursor ---- */

static dck_command command_of(const blit_cursor *at) {
    return at->phase == READING ? DCK_READ : DCK_WRITE;
}

static uint32_t address_of(const blit_cursor *at) {
    return at->address[command_of(at)] + at->moved;
}

static uint32_t bytes_left(const blit_cursor *at) {
    return (uint32_t)at->length - at->moved;
}

/* Takes the next burst from the registers. Returns the status that ends the job instead, or 0. */
static uint32_t start_burst(blit_cursor *at, const uint32_t *word) {
    if (at->row >= word[HEIGHT] || at->column >= word[WIDTH])
        return DONE;
    uint32_t length = dck_min(word[WIDTH] - at->column, BURST);
    uint32_t from = word[SOURCE] + at->row * word[SOURCE_PITCH] + at->column;
    uint32_t to = word[DESTINATION] + at->row * word[DESTINATION_PITCH] + at->column;
    bool copy = word[CONTROL] & COPY;
    if (to + (length - 1) < to || (copy && from + (length - 1) < from))
        return DONE | FAULT;
    *at = (blit_cursor){.row = at->row,
                        .column = at->column + length,
                        .address = {[DCK_READ] = from, [DCK_WRITE] = to},
                        .length = (uint16_t)length,
                        .phase = copy ? READING : WRITING,
                        .tick = at->tick};
    if (at->column == word[WIDTH]) {
        at->column = 0;
        at->row++;
    }
    return 0;
}

static void pass_bytes(blit_cursor *at, uint32_t count) {
    at->moved = (uint16_t)(at->moved + count);
    at->tick += count;
    if (at->moved < at->length)
        return;
    at->moved = 0;
    at->tick += at->phase == WRITING ? SETUP_CLOCKS : 0;
    at->phase = at->phase == READING ? WRITING : STARTING;
}

static uint32_t begin_burst(blitter *self) {
    uint32_t status = start_burst(&self->at, self->word);
    if (!status && self->at.phase == WRITING)
        memset(self->bytes, (uint8_t)self->word[VALUE], self->at.length);
    return status;
}

/* ---- Following ---- */

static bool covers(const dck_memory_window *window, const blit_cursor *at) {
    uint32_t address = address_of(at);
    return window->device && address >= window->start && address <= window->end &&
           bytes_left(at) - 1 <= window->end - address;
}

static void use_window(blitter *self, dck_command command, dck_memory_window window) {
    dck_device *before = self->window[command].device;
    if (window.device != before) {
        dck_memory_stream(before, command, false);
        dck_memory_stream(window.device, command, true);
    }
    self->window[command] = window;
}

/* The clock up to which the job stays within one plain memory to read and one to write. */
static uint64_t foresee(blitter *self) {
    blit_cursor at = self->at;
    bool found[2] = {false, false};
    for (uint32_t bursts = 0; bursts < BURSTS_FORESEEN; pass_bytes(&at, bytes_left(&at))) {
        if (at.phase == STARTING && start_burst(&at, self->word))
            break;
        dck_command command = command_of(&at);
        if (!found[command])
            use_window(self, command, dck_memory_find(self->bus, command, address_of(&at)));
        found[command] = true;
        if (!covers(&self->window[command], &at))
            break;
        bursts += command == DCK_WRITE;
    }
    return at.tick;
}

static void plan(dck_device *device) {
    blitter *self = device->state;
    uint64_t until = device->machine->follower ? self->at.tick : foresee(self);
    if (until > self->at.tick)
        device->machine->follower = device;
    dck_device_wake_at(device, dck_clock_time(&self->clock, until));
}

/* Bytes that the beam shows meanwhile go one at a time, each after the picture has caught up. */
static uint32_t write_memory(blitter *self, dck_device *target, uint32_t offset, uint32_t count,
                             dck_time last) {
    dck_machine *machine = target->machine;
    if (dck_memory_in_view(target, offset, count, last)) {
        machine->now = next_time(self);
        dck_raster_sync(machine);
        if (dck_memory_in_view(target, offset, count, last))
            count = 1;
    }
    memcpy(((dck_memory *)target->state)->data + offset, self->bytes + self->at.moved, count);
    return count;
}

void dck_blitter_follow(dck_device *device, dck_time before) {
    blitter *self = device->state;
    blit_cursor *at = &self->at;
    if (before <= self->clock.epoch)
        return;
    dck_time last = before - 1 < device->wake ? before - 1 : device->wake - 1;
    uint64_t end = dck_clock_tick(&self->clock, last) + 1;
    while (at->tick < end && device->machine->follower == device) {
        if (at->phase == STARTING)
            begin_burst(self);
        const dck_memory_window *window = &self->window[command_of(at)];
        uint32_t offset = window->offset + (address_of(at) - window->start);
        uint32_t count =
            end - at->tick < bytes_left(at) ? (uint32_t)(end - at->tick) : bytes_left(at);
        if (at->phase == READING)
            memcpy(self->bytes + at->moved, ((dck_memory *)window->device->state)->data + offset,
                   count);
        else
            count = write_memory(self, window->device, offset, count,
                                 at->tick + count == end
                                     ? last
                                     : dck_clock_time(&self->clock, at->tick + count - 1));
        if (at->phase != IDLE) /* unless a callback of the video chain has just aborted the job */
            pass_bytes(at, count);
    }
}

void dck_blitter_step_again(dck_device *device) {
    if (device->machine->follower == device) {
        dck_machine_follow(device->machine);
        device->machine->follower = NULL;
        dck_device_wake_at(device, next_time(device->state));
    }
}

/* ---- A byte at a time ---- */

static void finish(dck_device *device, uint32_t status) {
    blitter *self = device->state;
    self->word[CONTROL] = (self->word[CONTROL] & ~(uint32_t)BUSY) | status;
    dck_blitter_changed(device);
}

static void move_byte(dck_device *device) {
    blitter *self = device->state;
    blit_cursor *at = &self->at;
    dck_target bus = dck_bus_target(self->bus);
    uint8_t byte = self->bytes[at->moved];
    dck_payload payload = {command_of(at),           address_of(at), &byte, 1,
                           .initiator = device->tag, .retries = true};
    dck_response response = dck_transport(&bus, &payload);
    if (at->phase == IDLE)
        return; /* it has just overwritten its own control register */
    if (payload.delay)
        restart_clock(self, device->machine->now + payload.delay);
    if (response == DCK_OK) {
        self->bytes[at->moved] = byte;
        pass_bytes(at, 1);
    } else if (response != DCK_BUSY) {
        finish(device, DONE | FAULT);
    }
}

void dck_blitter_wake(dck_device *device) {
    blitter *self = device->state;
    if (device->machine->follower == device)
        device->machine->follower = NULL;
    if (self->at.phase != IDLE && next_time(self) <= device->machine->now) {
        uint32_t status = self->at.phase == STARTING ? begin_burst(self) : 0;
        if (status)
            finish(device, status);
        else
            move_byte(device);
    }
    if (self->at.phase != IDLE)
        plan(device);
}

/* ---- Starting and stopping ---- */

static void start_job(dck_device *device) {
    blitter *self = device->state;
    /* A state from release 0.1.0 has only the time of the next burst. */
    bool under_way = device->wake != DCK_NEVER;
    restart_clock(self, under_way ? device->wake : device->machine->now);
    self->at.phase = STARTING;
    self->at.tick = under_way ? 0 : SETUP_CLOCKS;
}

void dck_blitter_changed(dck_device *device) {
    blitter *self = device->state;
    uint32_t control = self->word[CONTROL];
    dck_blitter_step_again(device);
    if (!(control & BUSY)) {
        self->at = (blit_cursor){0};
        use_window(self, DCK_READ, (dck_memory_window){0});
        use_window(self, DCK_WRITE, (dck_memory_window){0});
        device->wake = DCK_NEVER;
    } else {
        if (self->at.phase == IDLE || !self->clock.hz ||
            (self->at.phase != STARTING && self->at.moved >= self->at.length))
            start_job(device);
        /* A state may have been saved at another clock. */
        dck_time next = next_time(self), now = device->machine->now;
        if (self->clock.hz != self->hz || next < now)
            restart_clock(self, next < now ? now : next);
        dck_device_wake_at(device, next_time(self));
    }
    dck_device_drive(device, IRQ_LINE, control & INTERRUPT_ENABLE && control & DONE);
}
