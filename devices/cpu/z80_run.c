/* The Z80 in the machine's time: its next step, halts and holds, and the interrupt lines. */
#include "z80_cycles.h"

#include <string.h>

/* Neither interrupt comes between a prefix and its opcode, or straight after EI. */
static bool may_interrupt(const z80 *self) {
    return !self->prefix && self->last != AFTER_EI;
}

static bool takes_int(const z80 *self) {
    return self->irq && self->reg[IFF1] && may_interrupt(self);
}

static uint8_t choose_step(z80 *self) {
    if (self->nmi_pending && may_interrupt(self)) {
        self->nmi_pending = false;
        return NMI_STEP;
    }
    return takes_int(self) ? INT_STEP : self->last == HALTED ? NO_STEP : OPCODE_STEP;
}

/* Goes back to the start of a step that was abandoned. Until an opcode's last read, the only
 * changes that running it again would repeat are those to PC and R. */
static void undo_step(z80 *self) {
    if (self->step != OPCODE_STEP) {
        memcpy(self->reg, self->before, sizeof self->reg);
    } else if (self->done) {
        self->reg[PC] = self->start;
        z80_refresh(self, R_COUNTER); /* one back */
    }
}

static uint64_t next_cycle(const z80 *self) {
    return self->cycle + (self->post_count ? self->posts[0].t_state : self->next_t_state);
}

static bool asleep(const z80 *self) {
    return self->last == HALTED && !self->step && !self->post_count;
}

/* A halted processor only counts refresh cycles. */
static void idle_until(z80 *self, uint64_t limit) {
    uint64_t turns =
        self->cycle < limit ? (limit - self->cycle + FETCH_CYCLES - 1) / FETCH_CYCLES : 0;
    z80_refresh(self, (uint32_t)turns);
    self->cycle += turns * FETCH_CYCLES;
}

/* The time for which it was held is lost to it. */
static void skip_hold(z80 *self) {
    uint64_t start = z80_cycle_from(self->hz, self->device->machine->slice_start);
    if (next_cycle(self) < start)
        self->cycle += start - next_cycle(self);
}

/* Tells a debugger of the step that is about to start, and returns it. NO_STEP if it must wait. */
DCK_RARE static uint8_t announce(z80 *self, uint8_t step) {
    dck_device *device = self->device;
    dck_time time = z80_time(self, self->cycle);
    uint16_t pc = self->reg[PC];
    if (step == INT_STEP || step == NMI_STEP)
        dck_processor_interrupted(device, time, step == NMI_STEP ? NMI_LINE : INT_LINE,
                                  (uint16_t)(pc + (self->last == HALTED)));
    else if (step && !self->prefix && device->machine->hooks.instruction)
        dck_processor_begins(device, time, pc);
    z80_heed_deadline(self);
    return step == OPCODE_STEP && self->cycle >= self->limit ? NO_STEP : step;
}

/* Not inlined: beside a setjmp, its variables could not stay in registers. */
__attribute__((noinline)) static void run(z80 *self) {
    const dck_hooks *hooks = &self->device->machine->hooks;
    while ((!self->post_count || z80_make_posted_writes(self)) && next_cycle(self) < self->limit) {
        bool resumed = self->step;
        if (!resumed && (hooks->instruction || hooks->interrupt))
            self->step = announce(self, choose_step(self));
        else if (!resumed)
            self->step = choose_step(self);
        self->careful =
            resumed || self->step != OPCODE_STEP || self->cycle + LONGEST_STEP >= self->limit;
        self->attention = self->careful || self->nmi_pending || hooks->instruction ||
                          (self->irq && (self->prefix || self->last != PLAIN));
        if (self->step == OPCODE_STEP)
            z80_run_opcodes(self);
        else if (self->step)
            z80_run_interrupt(self);
        else if (self->last == HALTED)
            idle_until(self, self->limit);
        self->step = self->done = self->next_t_state = 0;
    }
}

void z80_execute(dck_device *device) {
    z80 *self = device->state;
    self->cycle_hz = self->hz;
    self->idle = false;
    skip_hold(self);
    z80_heed_deadline(self);
    if (next_cycle(self) >= self->limit)
        return;
    if (setjmp(self->cut))
        undo_step(self);
    else
        run(self);
}

dck_time z80_due(const dck_device *device) {
    const z80 *self = device->state;
    if (asleep(self) && !self->nmi_pending && !takes_int(self))
        return DCK_NEVER;
    dck_time time = z80_time(self, next_cycle(self));
    return time > device->machine->slice_start ? time : device->machine->slice_start;
}

/* Whether, at equal times, it comes before the processor that is running now. */
static bool goes_first(const dck_device *device) {
    const dck_device *other = device->machine->acting;
    return other && other->cls->execute && device->number < other->number;
}

void z80_input(dck_device *device, uint32_t line, bool level) {
    z80 *self = device->state;
    dck_machine *machine = device->machine;
    /* While it slept, another processor may have run ahead and made this change. */
    if (!device->acting && !machine->held && asleep(self) && z80_due(device) == DCK_NEVER) {
        skip_hold(self);
        idle_until(self, z80_cycle_from(self->hz, machine->now + goes_first(device)));
        dck_machine_yield_by(machine, machine->now);
    }
    if (line == INT_LINE) {
        self->irq = level;
    } else {
        self->nmi_pending |= level && !self->nmi;
        self->nmi = level;
    }
}
