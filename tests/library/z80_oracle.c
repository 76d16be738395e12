/* The Z80's instructions against those of libz80ex, an independent emulator: registers, hidden ones
 * too, memory, and the time of every access. */
#include "suites.h"

#include <dotclock/machine.h>

#include <stdio.h>
#include <string.h>
#include <z80ex/z80ex.h>

#define T_STATE (100 * DCK_NANOSECOND)

enum { INT_LINE, NMI_LINE };
enum { DJNZ = 0x10, HALT = 0x76, EX_SP_HL = 0xe3, FLOATING = 0xff, MEMORY = 0x10000 };

static const struct {
    const char *name;
    Z80_REG_T reg;
    uint16_t mask;
} registers[] = {{"af", regAF, 0xffff},   {"bc", regBC, 0xffff},   {"de", regDE, 0xffff},
                 {"hl", regHL, 0xffff},   {"ix", regIX, 0xffff},   {"iy", regIY, 0xffff},
                 {"sp", regSP, 0xffff},   {"pc", regPC, 0xffff},   {"af2", regAF_, 0xffff},
                 {"bc2", regBC_, 0xffff}, {"de2", regDE_, 0xffff}, {"hl2", regHL_, 0xffff},
                 {"i", regI, 0xff},       {"r", regR, 0xff},       {"im", regIM, 1},
                 {"iff1", regIFF1, 1},    {"iff2", regIFF2, 1}};

typedef struct access {
    uint32_t kind, address, data, t_state; /* the kind is r, w, i or o */
} access;

typedef struct side {
    uint8_t *memory;
    access accesses[8];
    uint32_t count;
} side;

static uint8_t our_memory[MEMORY], their_memory[MEMORY];
static side ours, theirs;

static dck_machine *machine;
static dck_device *cpu;

static Z80EX_CONTEXT *core;
static uint64_t cycle;     /* at which the core's step began */
static uint32_t in_step;   /* accesses so far */
static uint8_t opcode;     /* the step's first byte */
static uint8_t vector;     /* what the next interrupt reads */
static const uint8_t *fed; /* read in place of memory, if not NULL */

/* A port's value is made from its address. */
static uint8_t exchange(side *s, uint32_t kind, uint16_t address, uint8_t data, uint64_t t_state) {
    if (kind == 'w')
        s->memory[address] = data;
    else if (kind != 'o')
        data = kind == 'r' ? s->memory[address] : (uint8_t)(address * 40503U >> 7);
    s->accesses[s->count++ % DCK_COUNT(s->accesses)] =
        (access){kind, address, data, (uint32_t)t_state};
    return data;
}

/* ---- Theirs ---- */

/* libz80ex puts all of an opcode's operands at T-state 4, but each takes three, and DJNZ's fetch
 * takes five. */
static uint8_t their_access(uint32_t kind, uint16_t address, uint8_t data) {
    uint32_t n = in_step++, t_state = (uint32_t)z80ex_op_tstate(core);
    uint32_t earliest = n ? 4 + 3 * (n - 1) + (opcode == DJNZ) : 0;
    data =
        exchange(&theirs, kind, address, data, cycle + (t_state > earliest ? t_state : earliest));
    opcode = n ? opcode : data;
    return data;
}

static Z80EX_BYTE their_read(Z80EX_CONTEXT *c, Z80EX_WORD address, int m1, void *user) {
    (void)c, (void)m1, (void)user;
    return fed ? *fed++ : their_access('r', address, 0);
}

static void their_write(Z80EX_CONTEXT *c, Z80EX_WORD address, Z80EX_BYTE data, void *kind) {
    (void)c;
    their_access(*(const uint8_t *)kind, address, data);
}

static Z80EX_BYTE their_in(Z80EX_CONTEXT *c, Z80EX_WORD port, void *user) {
    (void)c, (void)user;
    return their_access('i', port, 0);
}

static Z80EX_BYTE their_vector(Z80EX_CONTEXT *c, void *user) {
    uint8_t data = vector;
    (void)c, (void)user;
    vector = FLOATING;
    return data;
}

static void their_step(int (*step)(Z80EX_CONTEXT *)) {
    in_step = 0;
    cycle += (uint32_t)step(core);
}

static void feed(uint8_t a, uint8_t b, uint8_t c) {
    const uint8_t bytes[] = {a, b, c};
    fed = bytes;
    do
        z80ex_step(core);
    while (z80ex_last_op_type(core));
    fed = NULL;
}

/* BIT 0,(HL) shows MEMPTR's bits 13 and 11. The CPIs that it takes to flip the second give the bits
 * below. This spoils the registers. */
static uint32_t their_memptr(void) {
    uint32_t count = 0;
    feed(0xcb, 0x46, 0);
    uint32_t first = z80ex_get_reg(core, regAF) & 0x28U, now = first;
    for (; now == first; count++) {
        feed(0xed, 0xa1, 0);
        feed(0xcb, 0x46, 0);
        now = z80ex_get_reg(core, regAF) & 0x28U;
    }
    return first << 8 | (0x800 - count);
}

/* ---- Ours ---- */

static uint32_t our_access(const dck_target *self, dck_payload *payload, dck_burst burst) {
    uint32_t kind = (uint8_t) "rwio"[2 * self->port + (payload->command == DCK_WRITE)];
    *burst.data =
        exchange(&ours, kind, (uint16_t)burst.offset, *burst.data, machine->now / T_STATE);
    return 1;
}

static bool lend_memory(const dck_target *self, uint32_t address, dck_dmi *dmi) {
    (void)self, (void)address;
    *dmi = (dck_dmi){.data = our_memory, .end = MEMORY - 1, .writable = true};
    return true;
}

/* Unlike dck_class_field, this finds the internal ones too. */
static const dck_field *field(const char *name) {
    const dck_field *found = cpu->cls->fields;
    while (strcmp(found->name, name) != 0)
        found++;
    return found;
}

/* With `direct`, the processor gets a pointer to its memory, and so takes its fast path. */
static void set_up(bool direct, rng *r) {
    static dck_target targets[] = {{our_access, .port = 0}, {our_access, .port = 1}};
    targets[0].get_dmi = direct ? lend_memory : NULL;
    machine = dck_machine_new("rig");
    dck_machine_add_bus(machine, "io", NULL);
    cpu = rig_add(machine, "z80", "cpu", "clock=10MHz io=io io_bits=16");
    rig_start(machine);
    for (size_t i = 0; i < 2; i++)
        dck_bus_map(&machine->buses[i], &(dck_mapping){0, 0xffff, .target = &targets[i]}, NULL);
    core = z80ex_create(their_read, NULL, their_write, "w", their_in, NULL, their_write, "o",
                        their_vector, NULL);
    random_fill(r, our_memory, MEMORY);
    memcpy(their_memory, our_memory, MEMORY);
}

static void tear_down(void) {
    z80ex_destroy(core);
    dck_machine_free(machine);
}

/* ---- Both ---- */

/* Half of the bytes are those at which flags turn. */
static uint16_t random_word(rng *r) {
    static const uint8_t edges[] = {0, 0, 1, 2, 0x0f, 0x7f, 0x80, 0xff};
    uint32_t word = 0;
    for (int i = 0; i < 2; i++)
        word = word << 8 | (random_below(r, 2) ? random_byte(r) : edges[random_below(r, 8)]);
    return (uint16_t)word;
}

static void set_both(const char *name, Z80_REG_T reg, uint16_t value) {
    z80ex_set_reg(core, reg, value);
    if (reg == regR)
        z80ex_set_reg(core, regR7, value);
    dck_field_store(cpu, field(name), 0, value);
    dck_device_changed(cpu);
}

static void start_anywhere(rng *r) {
    uint16_t memptr = random_word(r) & 0x3fff;
    dck_machine_reset(machine);
    z80ex_reset(core);
    feed(0xc3, (uint8_t)memptr, (uint8_t)(memptr >> 8)); /* JP nn */
    dck_field_store(cpu, field("memptr"), 0, memptr);
    for (size_t i = 0; i < DCK_COUNT(registers); i++)
        set_both(registers[i].name, registers[i].reg, random_word(r) & registers[i].mask);
    ours = (side){.memory = our_memory};
    theirs = (side){.memory = their_memory};
    cycle = 0;
}

static void put_code(const uint8_t *code, size_t length) {
    for (size_t i = 0; i < length; i++) {
        uint16_t at = (uint16_t)(z80ex_get_reg(core, regPC) + i);
        our_memory[at] = their_memory[at] = code[i];
    }
}

/* Ours runs for as long as theirs has. */
static void catch_up(const char *what) {
    dck_machine_run(machine, cycle * T_STATE);
    dck_device_capture(cpu);
    assert_quietly(dck_field_get(cpu, field("cycle"), 0) == cycle, "%s: its length differs", what);
    for (size_t i = 0; i < DCK_COUNT(registers); i++) {
        uint32_t our = (uint32_t)dck_field_get(cpu, field(registers[i].name), 0);
        uint32_t their = z80ex_get_reg(core, registers[i].reg);
        if (registers[i].reg == regR)
            their = (their & 0x7f) | (z80ex_get_reg(core, regR7) & 0x80);
        assert_quietly(our == their, "%s: %s is %04x, not %04x", what, registers[i].name, our,
                       their);
    }
}

static void compare_accesses(const char *what) {
    assert_quietly(ours.count == theirs.count, "%s: %u accesses", what, ours.count);
    if (opcode == EX_SP_HL && in_step == 5) { /* it writes as a push does, but not in libz80ex */
        access *low = &theirs.accesses[theirs.count - 2], *high = low + 1, was = *low;
        *low = (access){'w', high->address, high->data, was.t_state};
        *high = (access){'w', was.address, was.data, high->t_state};
    }
    for (const access *a = ours.accesses, *b = theirs.accesses; a < ours.accesses + ours.count;
         a++, b++)
        assert_quietly(!memcmp(a, b, sizeof *a), "%s: %c %04x %02x at %u, not %c %04x %02x at %u",
                       what, a->kind, a->address, a->data, a->t_state, b->kind, b->address, b->data,
                       b->t_state);
}

START_TEST(every_opcode_makes_the_same_accesses_and_results) {
    static const uint8_t prefixes[][2] = {{0},    {0xcb},       {0xed},      {0xdd},
                                          {0xfd}, {0xdd, 0xcb}, {0xfd, 0xcb}};
    rng r = {(uint64_t)_i};
    size_t at = prefixes[_i][1] ? 3 : prefixes[_i][0] != 0;
    set_up(false, &r);
    for (uint32_t n = 0; n < 12 * 256; n++) {
        uint8_t code[4] = {prefixes[_i][0], prefixes[_i][1], random_byte(&r)};
        char what[16];
        code[at] = (uint8_t)n;
        snprintf(what, sizeof what, "%02x %02x: %02x", prefixes[_i][0], prefixes[_i][1], code[at]);
        start_anywhere(&r);
        put_code(code, at + 1);
        for (size_t step = 0; step <= (at > 0); step++)
            their_step(z80ex_step);
        catch_up(what);
        compare_accesses(what);
        if (n < (at == 3 ? 1 : 3) * 256 && !z80ex_last_op_type(core))
            assert_quietly((dck_field_get(cpu, field("memptr"), 0) & 0x2fff) == their_memptr(),
                           "%s: MEMPTR differs", what);
    }
}
END_TEST

/* The eight operations with C; INC, DEC, rotations, DAA, CPL, SCF, CCF, NEG, shifts, BIT. */
static const uint8_t operations[][2] = {
    {0x81},       {0x89},       {0x91},       {0x99},       {0xa1},       {0xa9},
    {0xb1},       {0xb9},       {0x3c},       {0x3d},       {0x07},       {0x0f},
    {0x17},       {0x1f},       {0x27},       {0x2f},       {0x37},       {0x3f},
    {0xed, 0x44}, {0xcb, 0x07}, {0xcb, 0x0f}, {0xcb, 0x17}, {0xcb, 0x1f}, {0xcb, 0x27},
    {0xcb, 0x2f}, {0xcb, 0x37}, {0xcb, 0x3f}, {0xcb, 0x7f}, {0xcb, 0x5f}};

/* DE counts through every A and F, with C as F. IX and HL sum the results, as Fletcher's check
 * does. */
START_TEST(arithmetic_agrees_on_every_value) {
    const uint8_t loop[] = {0xd5,
                            0xf1,
                            0x4b, /* push de; pop af; ld c,e */
                            operations[_i][0],
                            operations[_i][1],
                            0xf5,
                            0xc1,
                            0x09, /* push af; pop bc; add hl,bc */
                            0xeb,
                            0xdd,
                            0x19,
                            0xeb, /* ex de,hl; add ix,de; ex de,hl */
                            0x13,
                            0x18,
                            (uint8_t)-15}; /* inc de; jr back */
    rng r = {(uint64_t)_i};
    set_up(true, &r);
    start_anywhere(&r);
    set_both("pc", regPC, 0);
    set_both("sp", regSP, 0x8000);
    put_code(loop, sizeof loop);
    for (uint32_t turns = 0; turns < 0x10000; turns += z80ex_get_reg(core, regPC) == 0)
        their_step(z80ex_step);
    catch_up("the sums");
}
END_TEST

/* Random bytes as a program, in bursts between which the lines change. */
START_TEST(random_programs_and_interrupts_agree) {
    rng r = {(uint64_t)_i};
    set_up(_i % 2, &r);
    for (uint32_t program = 0; program < 256; program++) {
        char text[8];
        bool nmi = false, takes_nmi = false;
        start_anywhere(&r);
        /* Mode 0 runs its vector. libz80ex would run on from the byte before a HALT given so. */
        uint8_t given = program == HALT ? 0 : (uint8_t)program;
        set_both("im", regIM, _i < 2 ? 0 : (uint16_t)random_below(&r, 3));
        snprintf(text, sizeof text, "%u", given);
        dck_device_configure(cpu, "vector", text, NULL);
        for (uint32_t burst = 0; burst < 30; burst++) {
            bool irq = random_below(&r, 2), pulse = random_below(&r, 8) == 0;
            /* Not straight after an NMI, through which libz80ex would remember an LD A,I. */
            if (random_below(&r, 4) == 0 && !takes_nmi)
                set_both("iff1", regIFF1, 1);
            if (random_below(&r, 8) == 0 && !z80ex_doing_halt(core))
                put_code((const uint8_t[]){0xed, 0x57}, 2); /* LD A,I, which an interrupt affects */
            cpu->cls->input(cpu, INT_LINE, irq);
            cpu->cls->input(cpu, NMI_LINE, pulse);
            cpu->cls->input(cpu, NMI_LINE, false);
            nmi |= pulse;
            for (uint32_t steps = 1 + random_below(&r, burst % 2 ? 3 : 40); steps; steps--) {
                takes_nmi = nmi && z80ex_nmi_possible(core);
                vector = given;
                their_step(takes_nmi                         ? z80ex_nmi
                           : irq && z80ex_int_possible(core) ? z80ex_int
                                                             : z80ex_step);
                nmi &= !takes_nmi;
            }
            catch_up(text);
        }
        assert_quietly(!memcmp(our_memory, their_memory, MEMORY), "%s: memory differs", text);
    }
}
END_TEST

void z80_oracle_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, every_opcode_makes_the_same_accesses_and_results, 0, 7);
    ADD_TABLE(tests, arithmetic_agrees_on_every_value, operations);
    tcase_add_loop_test(tests, random_programs_and_interrupts_agree, 0, 6);
}
