/* The Z80's device class. Its listings come from libz80ex, which is under the GPL, so this folder
 * is a module of its own that libdotclock never links. */
#include "z80_state.h"

#include <inttypes.h>
#include <string.h>

enum { FASTEST = 40000000 };
enum { MEMPTR_SHOWN = 0x3fff }; /* its two highest bits never reach a flag */

#define DCK_SELF z80

static const dck_setting settings[] = {
    DCK_FREQUENCY("clock", hz, "4MHz", 1e3, FASTEST, "T-states a second"),
    DCK_BUS("bus", bus, "main", "Its memory is the first 64 KiB of this bus"),
    DCK_BUS("io", io, NULL, "The bus for IN and OUT"),
    DCK_CHOICE("io_bits", wide_io, "8", "8|16",
               "A port's address is A7-A0, or A15-A0 with B or A in its high byte"),
    DCK_NUMBER("vector", vector, "0xff", 0, 255, "On the data bus when an interrupt is taken"),
    {0},
};

#define POST(member, max)                                                                          \
    DCK_EACH("post_" #member, DCK_FIELD_INTERNAL, posts, posts[0].member, max, NULL)

#define PAIR(high, low, member)                                                                    \
    DCK_REGISTER(high low, member, "Register pair"),                                               \
        DCK_BITS(high, member, 8, 8, "Its high byte", NULL),                                       \
        DCK_BITS(low, member, 0, 8, "Its low byte", NULL)

static const dck_field fields[] = {
    DCK_REGISTER("pc", reg[PC], "Program counter"),
    DCK_REGISTER("sp", reg[SP], "Stack pointer"),
    DCK_REGISTER("af", reg[AF], "Accumulator and flags"),
    DCK_BITS("a", reg[AF], 8, 8, "Accumulator", NULL),
    DCK_BITS("f", reg[AF], 0, 8, "Flags, from bit 7: S Z - H - P/V N C", NULL),
    PAIR("b", "c", reg[BC]),
    PAIR("d", "e", reg[DE]),
    PAIR("h", "l", reg[HL]),
    DCK_REGISTER("ix", reg[IX], "Index register"),
    DCK_REGISTER("iy", reg[IY], "Index register"),
    DCK_REGISTER("af2", reg[AF2], "Alternate pair"),
    DCK_REGISTER("bc2", reg[BC2], "Alternate pair"),
    DCK_REGISTER("de2", reg[DE2], "Alternate pair"),
    DCK_REGISTER("hl2", reg[HL2], "Alternate pair"),
    DCK_LIMITED("i", reg[IV], 255, "Interrupt page", NULL),
    DCK_LIMITED("r", reg[R], 255, "Refresh counter", NULL),
    DCK_LIMITED("im", reg[IM], 2, "Interrupt mode", NULL),
    DCK_LIMITED("iff1", reg[IFF1], 1, "Interrupts", "disabled|enabled"),
    DCK_LIMITED("iff2", reg[IFF2], 1, "IFF1 before an NMI", "disabled|enabled"),
    DCK_LIMITED("state", last, AFTER_LD_A_IR, "Between instructions",
                "running|halted|after EI|after LD A,I"),
    DCK_STATUS("int", irq, 1, "The INT line", "idle|active"),
    DCK_INTERNAL("prefix", prefix, 255),
    DCK_INTERNAL("cycle", cycle, UINT64_MAX),
    DCK_INTERNAL("irq", irq, 1),
    DCK_INTERNAL("nmi", nmi, 1),
    DCK_INTERNAL("nmi_pending", nmi_pending, 1),
    DCK_INTERNAL("cycle_hz", cycle_hz, FASTEST),
    DCK_INTERNAL("instruction", instruction, 0xffff),
    DCK_INTERNAL("memptr", memptr, MEMPTR_SHOWN),
    DCK_INTERNAL("captured_pc", captured_pc, 0xffff),
    DCK_INTERNAL("step", step, NMI_STEP),
    DCK_INTERNAL("done", done, STEP_ACCESSES - 1),
    DCK_INTERNAL("next_t_state", next_t_state, 255),
    DCK_INTERNALS("log", log, 0xffffff),
    DCK_INTERNAL("post_count", post_count, STEP_WRITES),
    DCK_INTERNAL("length", length, 255),
    POST(address, 0xffff),
    POST(data, 255),
    POST(t_state, 255),
    POST(io, 1),
    {0},
};

static const dck_rule rules[] = {
    {"an instruction was fetched from unmapped memory", "docs/board-files.md, maps"},
    {"a read found nothing to answer it", "docs/board-files.md, maps"},
    {"a write was lost, to ROM or to an unmapped address", "docs/board-files.md, maps"},
    {"an IN found no port to answer it", "docs/board-files.md, maps"},
    {"an OUT was lost, since no port takes it", "docs/board-files.md, maps"},
    {0},
};

/* Also clears what earlier steps have left behind, so that equal processors give equal states. */
static void capture(dck_device *device) {
    z80 *self = device->state;
    if (device->acting)
        return;
    self->memptr &= MEMPTR_SHOWN;
    self->captured_pc = self->reg[PC];
    for (size_t n = self->done; n < STEP_ACCESSES; n++)
        self->log[n] = 0;
    for (size_t n = self->post_count; n < STEP_WRITES; n++)
        self->posts[n] = (z80_access){0};
    if (!self->post_count)
        self->length = 0;
    if (!self->post_count && !self->prefix)
        self->instruction = 0;
}

/* A state may have been saved at another clock. It keeps its lead on the present, in cycles. */
static void adopt_clock(z80 *self) {
    dck_time now = self->device->machine->now;
    uint64_t present = z80_cycle_from(self->hz, now);
    if (self->cycle_hz) {
        uint64_t theirs = z80_cycle_from(self->cycle_hz, now);
        self->cycle = self->cycle + present > theirs ? self->cycle + present - theirs : 0;
    } else if (self->cycle > present + LONGEST_STEP + self->hz / 10000) {
        self->cycle = present; /* no instruction leads by more than 100 us of waits */
    }
    self->cycle_hz = self->hz;
}

static void changed(dck_device *device) {
    z80 *self = device->state;
    if (device->acting) /* from a callback of its own access */
        return;
    if (self->cycle_hz && self->reg[PC] != self->captured_pc) { /* a jump */
        self->cycle += self->next_t_state;
        self->step = self->done = self->next_t_state = self->prefix = 0;
        self->last = self->last == HALTED ? PLAIN : self->last;
    }
    if (self->prefix != PREFIX_CB && self->prefix != PREFIX_DD && self->prefix != PREFIX_ED &&
        self->prefix != PREFIX_FD)
        self->prefix = 0;
    self->captured_pc = self->reg[PC];
    adopt_clock(self);
    z80_invalidate(device);
}

static void reset(dck_device *device) {
    z80 *self = device->state;
    memset(&self->cycle, 0, offsetof(z80, device) - offsetof(z80, cycle));
    self->deadline = self->limit = 0;
    self->period = DCK_SECOND / self->hz;
    for (size_t pair = 0; pair < IV; pair++)
        self->reg[pair] = pair == PC ? 0 : UINT16_MAX;
}

static bool start(dck_device *device, dck_error *error) {
    z80 *self = device->state;
    (void)error;
    self->device = device;
    self->one_byte = (dck_payload){.length = 1, .initiator = device->tag, .retries = true};
    device->has_instruction = true;
    return true;
}

static const char *review(const dck_device *device, dck_error *warning) {
    const z80 *self = device->state;
    for (uint32_t i = 0; self->io && self->io != self->bus && i < self->io->count; i++) {
        const dck_mapping *map = &self->io->mappings[i];
        if (map->start > z80_last_port(self)) {
            dck_fail(warning,
                     "IN and OUT address the ports 0 to 0x%x, so they miss what is at 0x%" PRIx32
                     " on that bus: move it%s",
                     z80_last_port(self), map->start,
                     map->start > UINT16_MAX ? "" : ", or give the processor `io_bits = 16`");
            return "io";
        }
    }
    return NULL;
}

static const dck_class z80_class = {
    .abi = DCK_ABI,
    .name = "z80",
    .summary = "Zilog Z80 processor (a module, which needs libz80ex)",
    .size = sizeof(z80),
    .settings = settings,
    .restorable = "clock|io_bits|vector",
    .fields = fields,
    .rules = rules,
    .advice = 1 << UNMAPPED_READ | 1 << LOST_WRITE | 1 << UNMAPPED_IN | 1 << LOST_OUT,
    .inputs = "int|nmi",
    .start = start,
    .reset = reset,
    .capture = capture,
    .changed = changed,
    .execute = z80_execute,
    .due = z80_due,
    .invalidate = z80_invalidate,
    .input = z80_input,
    .processor = &z80_processor,
    .hints = {.review = review},
};

static const dck_class *const classes[] = {&z80_class, NULL};

extern const dck_plugin_info dck_plugin;
const dck_plugin_info dck_plugin = {DCK_ABI, classes};
