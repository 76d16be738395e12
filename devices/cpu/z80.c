/* A Z80, through libz80ex. That library is under the GPL, so this file is a module of its own that
 * libdotclock never links.
 *
 * An instruction's accesses all happen at the time that it starts. */
#include <dotclock/machine.h>

#include <string.h>
#include <z80ex/z80ex.h>

enum { PAGE_BITS = 10, PAGE_SIZE = 1 << PAGE_BITS, PAGES = 0x10000 / PAGE_SIZE };
enum { REGISTERS = regIFF2 + 1, HALT_CYCLES = 4 };
enum { NOP = 0x00, HALT = 0x76, EI = 0xfb, PREFIX_ED = 0xed, LD_A_I = 0x57, LD_A_R = 0x5f };
enum { INT_LINE, NMI_LINE };

/* What libz80ex remembers of the last instruction, and offers no setter for. */
enum { PLAIN, HALTED, AFTER_EI, AFTER_LD_A_IR };

typedef struct z80 {
    dck_bus *bus, *io;
    uint32_t hz;
    uint8_t vector;

    Z80EX_CONTEXT *core;
    dck_device *device;
    uint64_t cycle; /* at which the next instruction starts */
    dck_time wait;  /* that targets have added to the present one */
    bool irq, nmi, nmi_pending;
    uint8_t opcode, prefix, last; /* `last` is one of PLAIN and so on */
    uint16_t reg[REGISTERS];      /* a copy, for the field table */

    const uint8_t *readable[PAGES];
    uint8_t *writable[PAGES];
    uint64_t asked; /* bit n: page n's pointers are current */
    bool replaying, vector_taken;
} z80;

#define DCK_SELF z80

static const dck_setting settings[] = {
    DCK_FREQUENCY("clock", hz, "4MHz", 1e3, 40e6, "T-states a second"),
    DCK_BUS("bus", bus, "main", "Its memory is the first 64 KiB of this bus"),
    DCK_BUS("io", io, NULL, "The bus for IN and OUT, addressed by A7-A0"),
    DCK_NUMBER("vector", vector, "0xff", 0, 255, "On the data bus when an interrupt is taken"),
    {0},
};

static const dck_field fields[] = {
    DCK_REGISTER("pc", reg[regPC], "Program counter"),
    DCK_REGISTER("sp", reg[regSP], "Stack pointer"),
    DCK_REGISTER("af", reg[regAF], "Accumulator and flags"),
    DCK_REGISTER("bc", reg[regBC], "Register pair"),
    DCK_REGISTER("de", reg[regDE], "Register pair"),
    DCK_REGISTER("hl", reg[regHL], "Register pair"),
    DCK_REGISTER("ix", reg[regIX], "Index register"),
    DCK_REGISTER("iy", reg[regIY], "Index register"),
    DCK_REGISTER("af2", reg[regAF_], "Alternate pair"),
    DCK_REGISTER("bc2", reg[regBC_], "Alternate pair"),
    DCK_REGISTER("de2", reg[regDE_], "Alternate pair"),
    DCK_REGISTER("hl2", reg[regHL_], "Alternate pair"),
    DCK_LIMITED("i", reg[regI], 255, "Interrupt page", NULL),
    DCK_LIMITED("r", reg[regR], 255, "Refresh counter", NULL),
    DCK_LIMITED("im", reg[regIM], 2, "Interrupt mode", NULL),
    DCK_LIMITED("iff1", reg[regIFF1], 1, "Interrupts", "disabled|enabled"),
    DCK_LIMITED("iff2", reg[regIFF2], 1, "IFF1 before an NMI", "disabled|enabled"),
    DCK_LIMITED("state", last, 3, "Between instructions", "running|halted|after EI|after LD A,I"),
    DCK_STATUS("int", irq, 1, "The INT line", "idle|active"),
    DCK_INTERNAL("prefix", prefix, 255),
    DCK_INTERNAL("cycle", cycle, UINT64_MAX),
    DCK_INTERNAL("irq", irq, 1),
    DCK_INTERNAL("nmi", nmi, 1),
    DCK_INTERNAL("nmi_pending", nmi_pending, 1),
    {0},
};

static dck_clock clock_of(const z80 *self) {
    return (dck_clock){0, self->hz, 1};
}

/* The first cycle that starts at or after that time. */
static uint64_t cycle_from(const z80 *self, dck_time time) {
    dck_clock clock = clock_of(self);
    return time ? dck_clock_tick(&clock, time - 1) + 1 : 0;
}

/* ---- The bus ---- */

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

static void invalidate(dck_device *device) {
    z80 *self = device->state;
    for (; self->asked; self->asked &= self->asked - 1) {
        self->readable[__builtin_ctzll(self->asked)] = NULL;
        self->writable[__builtin_ctzll(self->asked)] = NULL;
    }
}

/* A failed read leaves `data` as it was: the bus floats high. A failed write is lost. */
static uint8_t bus_cycle(z80 *self, dck_bus *bus, dck_command command, uint32_t address,
                         uint8_t data) {
    if (!bus)
        return data;
    dck_clock clock = clock_of(self);
    dck_target target = dck_bus_target(bus);
    dck_payload payload = {command, address, &data, 1, .initiator = self->device->tag};
    dck_machine_advance(self->device->machine, dck_clock_time(&clock, self->cycle));
    dck_transport(&target, &payload);
    self->wait += payload.delay;
    return data;
}

static uint8_t memory_cycle(z80 *self, dck_command command, uint16_t address, uint8_t data) {
    if (self->replaying)
        return self->opcode;
    if (!(self->asked >> (address >> PAGE_BITS) & 1))
        ask_for_page(self, address >> PAGE_BITS);
    return bus_cycle(self, self->bus, command, address, data);
}

static Z80EX_BYTE read_memory(Z80EX_CONTEXT *core, Z80EX_WORD address, int m1, void *user) {
    z80 *self = user;
    const uint8_t *page = self->readable[address >> PAGE_BITS];
    uint8_t data = page ? page[address % PAGE_SIZE] : memory_cycle(self, DCK_READ, address, 0xff);
    (void)core;
    if (m1)
        self->opcode = data;
    return data;
}

static void write_memory(Z80EX_CONTEXT *core, Z80EX_WORD address, Z80EX_BYTE data, void *user) {
    z80 *self = user;
    uint8_t *page = self->writable[address >> PAGE_BITS];
    (void)core;
    if (page)
        page[address % PAGE_SIZE] = data;
    else
        memory_cycle(self, DCK_WRITE, address, data);
}

static Z80EX_BYTE read_port(Z80EX_CONTEXT *core, Z80EX_WORD port, void *user) {
    (void)core;
    return bus_cycle(user, ((z80 *)user)->io, DCK_READ, port & 0xffU, 0xff);
}

static void write_port(Z80EX_CONTEXT *core, Z80EX_WORD port, Z80EX_BYTE data, void *user) {
    (void)core;
    bus_cycle(user, ((z80 *)user)->io, DCK_WRITE, port & 0xffU, data);
}

/* In mode 0 the core reads on for as long as it is given prefixes, so the vector comes only once.
 */
static Z80EX_BYTE read_vector(Z80EX_CONTEXT *core, void *user) {
    z80 *self = user;
    uint8_t data = self->vector_taken ? 0xff : self->vector;
    (void)core;
    self->vector_taken = true;
    return data;
}

static void input(dck_device *device, uint32_t line, bool level) {
    z80 *self = device->state;
    if (line == INT_LINE) {
        self->irq = level;
    } else {
        self->nmi_pending |= level && !self->nmi;
        self->nmi = level;
    }
}

/* ---- Running ---- */

static uint32_t take_interrupt(z80 *self) {
    int cycles = self->nmi_pending ? z80ex_nmi(self->core) : 0;
    self->vector_taken = false;
    if (cycles)
        self->nmi_pending = false;
    else if (self->irq)
        cycles = z80ex_int(self->core);
    if (cycles)
        self->last = PLAIN;
    return (uint32_t)cycles;
}

static uint32_t step(z80 *self) {
    uint8_t prefix = self->prefix;
    int cycles = z80ex_step(self->core);
    uint8_t opcode = self->opcode;
    /* Only these four opcodes can be prefixes, so the others spare a call into the library. */
    bool may_prefix = (opcode & 0xcf) == 0xcd || opcode == 0xcb;
    self->prefix = may_prefix ? z80ex_last_op_type(self->core) : 0;
    if (opcode == HALT && z80ex_doing_halt(self->core))
        self->last = HALTED;
    else if (opcode == EI && prefix != PREFIX_ED && prefix != 0xcb)
        self->last = AFTER_EI;
    else if (prefix == PREFIX_ED && (opcode == LD_A_I || opcode == LD_A_R))
        self->last = AFTER_LD_A_IR;
    else
        self->last = PLAIN;
    return (uint32_t)cycles;
}

/* No line changes before the deadline, so a halted processor only counts refresh cycles. */
static void idle_until(z80 *self, uint64_t limit) {
    uint64_t turns = (limit - self->cycle + HALT_CYCLES - 1) / HALT_CYCLES;
    z80ex_set_reg(self->core, regR, (Z80EX_WORD)((z80ex_get_reg(self->core, regR) + turns) & 0x7f));
    self->cycle += turns * HALT_CYCLES;
}

static void execute(dck_device *device) {
    z80 *self = device->state;
    const dck_machine *machine = device->machine;
    uint64_t present = cycle_from(self, machine->now);
    /* It was held in reset, or a state file put it far from the present. */
    if (self->cycle + self->hz < present || self->cycle > present + self->hz)
        self->cycle = present;

    for (dck_time deadline = DCK_NEVER; deadline != machine->deadline;) {
        deadline = machine->deadline;
        uint64_t limit = cycle_from(self, deadline);
        while (self->cycle < limit && deadline == machine->deadline) {
            uint32_t cycles = self->irq || self->nmi_pending ? take_interrupt(self) : 0;
            if (!cycles && self->last == HALTED)
                idle_until(self, limit);
            else
                self->cycle += cycles ? cycles : step(self);
            if (self->wait) {
                self->cycle += cycle_from(self, self->wait);
                self->wait = 0;
            }
        }
    }
}

/* ---- State ---- */

static void capture(dck_device *device) {
    z80 *self = device->state;
    for (int i = 0; i < REGISTERS; i++)
        self->reg[i] = z80ex_get_reg(self->core, (Z80_REG_T)i);
    self->reg[regR] = (self->reg[regR] & 0x7f) | (self->reg[regR7] & 0x80);
}

static void replay(z80 *self, uint8_t opcode) {
    self->opcode = opcode;
    z80ex_step(self->core);
}

/* Brings the core into its hidden state by feeding it the instruction that leads there, then puts
 * back the registers which that disturbed. */
static void changed(dck_device *device) {
    z80 *self = device->state;
    invalidate(device);
    z80ex_reset(self->core);
    self->replaying = true;
    if (self->prefix == 0xcb || self->prefix == 0xdd || self->prefix == 0xfd ||
        self->prefix == PREFIX_ED) {
        replay(self, self->prefix);
    } else if (self->last == AFTER_LD_A_IR) {
        replay(self, PREFIX_ED);
        replay(self, LD_A_I);
    } else {
        replay(self, self->last == HALTED ? HALT : self->last == AFTER_EI ? EI : NOP);
    }
    self->replaying = false;
    self->prefix = z80ex_last_op_type(self->core);
    self->reg[regR7] = self->reg[regR] & 0x80;
    for (int i = 0; i < REGISTERS; i++)
        z80ex_set_reg(self->core, (Z80_REG_T)i, self->reg[i]);
}

static void reset(dck_device *device) {
    z80 *self = device->state;
    self->cycle = self->wait = 0;
    self->irq = self->nmi = self->nmi_pending = false;
    self->prefix = 0;
    self->last = PLAIN;
    z80ex_reset(self->core);
}

static bool start(dck_device *device, dck_error *error) {
    z80 *self = device->state;
    self->device = device;
    self->core = z80ex_create(read_memory, self, write_memory, self, read_port, self, write_port,
                              self, read_vector, self);
    return self->core || dck_fail(error, "out of memory");
}

static void stop(dck_device *device) {
    z80 *self = device->state;
    if (self->core)
        z80ex_destroy(self->core);
}

static const dck_class z80_class = {
    .abi = DCK_ABI,
    .name = "z80",
    .summary = "Zilog Z80 processor (a module, through libz80ex)",
    .size = sizeof(z80),
    .settings = settings,
    .fields = fields,
    .inputs = "int|nmi",
    .start = start,
    .stop = stop,
    .reset = reset,
    .capture = capture,
    .changed = changed,
    .execute = execute,
    .invalidate = invalidate,
    .input = input,
};

static const dck_class *const classes[] = {&z80_class, NULL};

extern const dck_plugin_info dck_plugin;
const dck_plugin_info dck_plugin = {DCK_ABI, classes};
