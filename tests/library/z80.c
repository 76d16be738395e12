/* The Z80's module: when its accesses happen, and that stopping anywhere changes nothing. Its bus
 * leads to a memory that notes every access. */
#include "suites.h"

#include <dotclock/processor.h>
#include <dotclock/state.h>

#include <stdio.h>
#include <string.h>
#include <z80ex/z80ex.h>

#define T_STATE (100 * DCK_NANOSECOND)

enum { INT_LINE, NMI_LINE };

static dck_machine *machine;
static dck_device *cpu;
static uint8_t memory[0x10000];
static char noted[4096], ports[64];
static dck_time wait;
static bool out_holds;

static uint32_t answer(const dck_target *self, dck_payload *payload, dck_burst burst) {
    bool write = payload->command == DCK_WRITE;
    size_t used = strlen(noted);
    if (write)
        memory[burst.offset] = *burst.data;
    else
        *burst.data = memory[burst.offset];
    snprintf(noted + used, 16, " %c%u", "rwio"[2 * self->port + write],
             (unsigned)(machine->now / T_STATE));
    if (self->port)
        snprintf(ports + strlen(ports), sizeof ports - strlen(ports), " %c%04x", "io"[write],
                 burst.offset);
    payload->delay += wait;
    machine->held |= write && self->port && out_holds; /* as a board's latch might */
    return 1;
}

static void set_up(void) {
    static const dck_target targets[] = {{answer, .port = 0}, {answer, .port = 1}};
    machine = dck_machine_new("rig");
    dck_machine_add_bus(machine, "io", NULL);
    cpu = rig_add(machine, "z80", "cpu", "clock=10MHz io=io");
    rig_start(machine);
    for (size_t i = 0; i < 2; i++)
        dck_bus_map(&machine->buses[i], &(dck_mapping){0, 0xffff, .target = &targets[i]}, NULL);
    memset(memory, 0, sizeof memory);
    noted[0] = ports[0] = '\0';
    wait = 0;
    out_holds = false;
}

static void tear_down(void) {
    dck_machine_free(machine);
}

static void run_to(uint32_t t_state) {
    dck_machine_run(machine, t_state * T_STATE);
}

static uint64_t reg(const char *name) {
    return rig_get(machine, "cpu", name);
}

/* The numbers in the comments are the Z80's machine cycles, in T-states. Each row ends with the
 * next fetch. IORQ comes a T-state into its cycle. */
static const struct {
    uint8_t code[4];
    uint32_t length;
    const char *accesses;
} instructions[] = {
    {{0x32, 0, 0x80}, 13, " r0 r4 r7 w10 r13"},                /* LD (nn),A: 4 3 3 3 */
    {{0x2a, 0, 0x80}, 16, " r0 r4 r7 r10 r13 r16"},            /* LD HL,(nn) */
    {{0x34}, 11, " r0 r4 w8 r11"},                             /* INC (HL): 4 4 3 */
    {{0xc5}, 11, " r0 w5 w8 r11"},                             /* PUSH: 5 3 3 */
    {{0xcd, 0, 0x80}, 17, " r0 r4 r7 w11 w14 r17"},            /* CALL: 4 3 4 3 3 */
    {{0xe3}, 19, " r0 r4 r7 w11 w14 r19"},                     /* EX (SP),HL: 4 3 4 3 5 */
    {{0x10, 0}, 13, " r0 r5 r13"},                             /* DJNZ: 5 3 5 */
    {{0xd3, 0}, 11, " r0 r4 o8 r11"},                          /* OUT (n),A: 4 3 4 */
    {{0xed, 0xb0}, 21, " r0 r4 r8 w11 r21"},                   /* LDIR: 4 4 3 5 5 */
    {{0xed, 0xa2}, 16, " r0 r4 i10 w13 r16"},                  /* INI: 4 5 4 3 */
    {{0xdd, 0xcb, 0, 0xc6}, 23, " r0 r4 r8 r11 r16 w20 r23"}}; /* SET 0,(IX+d): 4 4 3 5 4 3 */

START_TEST(accesses_come_at_their_machine_cycles) {
    memcpy(memory, instructions[_i].code, 4);
    run_to(instructions[_i].length + 1);
    ck_assert_str_eq(noted, instructions[_i].accesses);
}
END_TEST

START_TEST(ex_sp_hl_writes_the_high_byte_first) {
    memory[0] = 0xe3;
    rig_set(machine, "cpu", "sp", 0x8000);
    rig_set(machine, "cpu", "hl", 0x1234);
    run_to(12);
    ck_assert(memory[0x8001] == 0x12 && memory[0x8000] == 0);
}
END_TEST

START_TEST(a_wait_delays_all_that_follows_by_whole_t_states) {
    wait = T_STATE + 1;
    memcpy(memory, (uint8_t[]){0x22, 0, 0x80}, 3); /* LD (nn),HL */
    run_to(27);
    ck_assert_str_eq(noted, " r0 r6 r11 w16 w21 r26");
}
END_TEST

START_TEST(interrupts_push_at_their_machine_cycles) {
    static const char *const accesses[] = {" r0 w15 w18 r21", " r0 w15 w18 r21",
                                           " r0 w15 w18 r21 r24 r27", " r0 w13 w16 r19"};
    memory[0] = 0x76;
    rig_set(machine, "cpu", "iff1", 1);
    rig_set(machine, "cpu", "im", (uint64_t)_i % 3);
    run_to(5); /* halted, it looks at its lines every four T-states */
    cpu->cls->input(cpu, _i < 3 ? INT_LINE : NMI_LINE, true);
    for (uint32_t t = 6; t <= (_i == 2 ? 28U : 22U); t++)
        run_to(t);
    ck_assert_str_eq(noted, accesses[_i]);
    ck_assert(memory[0xfffd] == 1 && reg("sp") == 0xfffd && reg("iff1") == 0);
}
END_TEST

/* Which the processor reaches through direct pointers. */
static void use_plain_ram(const uint8_t program[8]) {
    dck_machine_free(machine);
    machine = dck_machine_new("rig");
    cpu = rig_add(machine, "z80", "cpu", "clock=10MHz");
    rig_add(machine, "ram", "ram", "size=64K");
    rig_start(machine);
    rig_map(machine, 0, "ram", 0);
    for (uint32_t i = 0; i < 8; i++)
        rig_write(machine, "ram", i, program[i]);
}

START_TEST(a_direct_write_keeps_its_time_too) {
    /* Four NOPs and LD (0020h),HL, whose bytes are written at 26 and 29. */
    use_plain_ram((const uint8_t[8]){0, 0, 0, 0, 0x22, 0x20, 0});
    run_to((uint32_t)_i);
    ck_assert_uint_eq(rig_read(machine, "ram", 0x20), _i > 26 ? 0xff : 0);
    ck_assert_uint_eq(rig_read(machine, "ram", 0x21), _i > 29 ? 0xff : 0);
}
END_TEST

/* Taking the interrupt lasts six T-states, and the EI that it runs lets one instruction pass. */
START_TEST(a_vector_in_mode_0_is_an_instruction) {
    dck_device_configure(cpu, "vector", "0xfb", NULL);
    rig_set(machine, "cpu", "iff1", 1);
    cpu->cls->input(cpu, INT_LINE, true);
    run_to(20);
    ck_assert_str_eq(noted, " r6 r16");
}
END_TEST

static uint32_t raise_nmi(const dck_target *self, dck_payload *payload, dck_burst burst) {
    dck_device *sleeper = self->user;
    (void)payload;
    sleeper->cls->input(sleeper, NMI_LINE, true);
    return burst.length;
}

/* One is halted, and looks at its lines at 4, 8 and 12. The other's OUT raises its NMI at 8. */
START_TEST(of_two_processors_at_one_time_the_first_goes_first) {
    dck_bus *wakers = dck_machine_add_bus(machine, "wakers", NULL);
    dck_device *second = rig_add(machine, "z80", "second", "clock=10MHz io=io");
    dck_device *sleeper = _i ? second : cpu, *waker = _i ? cpu : second;
    dck_target line = {raise_nmi, .user = sleeper};
    ck_assert(second->cls->start(second, NULL) &&
              dck_device_configure(waker, "io", "wakers", NULL));
    dck_bus_map(wakers, &(dck_mapping){0, 0xff, .target = &line}, NULL);
    dck_machine_reset(machine);
    memcpy(memory, (uint8_t[]){0x76, 0xd3, 0, 0x76}, 4);
    rig_set(machine, waker->tag, "pc", 1);
    run_to(18);
    ck_assert_str_eq(noted, _i ? " r0 r0 r4 r11 w13 w16" : " r0 r0 r4 r11 w17");
}
END_TEST

/* RETN brings interrupts back without an EI. */
START_TEST(a_waiting_interrupt_is_taken_once_it_is_allowed) {
    static const uint8_t programs[][8] = {{0x0a, 0, 0xfb, 0, 0, 0}, {0x0a, 0, 0xed, 0x45, 0, 0}};
    use_plain_ram(programs[_i]);
    rig_write(machine, "ram", 0x38, 0x76);
    rig_write(machine, "ram", 0x8000, 4);
    rig_set(machine, "cpu", "sp", _i ? 0x8000 : 0x8002);
    rig_set(machine, "cpu", "iff2", 1);
    rig_set(machine, "cpu", "bc", 0x8000); /* LD A,(BC) gets the stack's pointer beforehand */
    cpu->cls->input(cpu, INT_LINE, true);
    run_to(1000);
    ck_assert(reg("pc") == 0x38 && rig_read(machine, "ram", 0x8000) == 4);
}
END_TEST

/* P/V copies IFF2, unless an interrupt is taken straight afterwards. */
START_TEST(an_interrupt_spoils_the_flag_of_ld_a_i) {
    memcpy(memory, (uint8_t[]){0xed, 0x57, 0, 0}, 4);
    rig_set(machine, "cpu", "im", 1);
    rig_set(machine, "cpu", "iff1", 1);
    rig_set(machine, "cpu", "iff2", 1);
    run_to(_i ? 9 : 13);
    cpu->cls->input(cpu, INT_LINE, true);
    run_to(40);
    ck_assert(reg("pc") > 0x38);
    ck_assert_uint_eq(reg("f") & 4, _i ? 0 : 4);
}
END_TEST

/* ---- Every opcode, against libz80ex left to itself ---- */

static const struct {
    const char *name;
    Z80_REG_T reg;
} pairs[] = {{"af", regAF}, {"bc", regBC}, {"de", regDE}, {"hl", regHL}, {"ix", regIX},
             {"iy", regIY}, {"sp", regSP}, {"pc", regPC}, {"r", regR}};

static Z80EX_BYTE plain_read(Z80EX_CONTEXT *core, Z80EX_WORD address, int m1, void *bytes) {
    (void)core, (void)m1;
    return ((const uint8_t *)bytes)[address];
}

static void plain_write(Z80EX_CONTEXT *core, Z80EX_WORD address, Z80EX_BYTE data, void *bytes) {
    (void)core;
    ((uint8_t *)bytes)[address] = data;
}

static Z80EX_BYTE plain_in(Z80EX_CONTEXT *core, Z80EX_WORD port, void *bytes) {
    return plain_read(core, port & 0xff, 0, bytes);
}

static void plain_out(Z80EX_CONTEXT *core, Z80EX_WORD port, Z80EX_BYTE data, void *bytes) {
    plain_write(core, port & 0xff, data, bytes);
}

static void save_and_restore(void) {
    static uint8_t state[4096];
    size_t size = dck_state_save(machine, state, sizeof state);
    assert_quietly(dck_state_restore(machine, state, size, NULL), "the state was refused");
}

static void compare_opcode(uint8_t prefix, uint8_t opcode, rng *r) {
    static uint8_t theirs[sizeof memory];
    uint16_t pc = (uint16_t)random_below(r, 0xff00);
    memory[pc] = prefix;
    memory[pc + (prefix != 0)] = opcode;
    memcpy(theirs, memory, sizeof memory);
    Z80EX_CONTEXT *core = z80ex_create(plain_read, theirs, plain_write, theirs, plain_in, theirs,
                                       plain_out, theirs, NULL, NULL);
    dck_machine_reset(machine);
    for (size_t i = 0; i < DCK_COUNT(pairs); i++) {
        uint16_t value = pairs[i].reg == regPC
                             ? pc
                             : (uint16_t)(random_bits(r) & (pairs[i].reg == regR ? 0x3f : 0xffff));
        z80ex_set_reg(core, pairs[i].reg, value);
        dck_field_store(cpu, dck_class_field(cpu->cls, pairs[i].name), 0, value);
    }
    dck_device_changed(cpu);
    uint32_t length = 0;
    do
        length += (uint32_t)z80ex_step(core);
    while (z80ex_last_op_type(core));

    noted[0] = '\0';
    for (uint32_t t = 1; t <= length; t++) {
        run_to(t);
        if (!random_below(r, 8))
            save_and_restore();
    }
    dck_device_capture(cpu);
    /* BIT n,(HL) shows MEMPTR, with which the plain core starts undefined. */
    uint16_t hidden = prefix == 0xcb && (opcode & 0xc7) == 0x46 ? 0x28 : 0;
    for (size_t i = 0; i < DCK_COUNT(pairs); i++) {
        uint64_t ours = dck_field_get(cpu, dck_class_field(cpu->cls, pairs[i].name), 0);
        uint16_t mask = pairs[i].reg == regR    ? 0x7f
                        : pairs[i].reg == regAF ? (uint16_t)~hidden
                                                : 0xffff;
        assert_quietly(!((ours ^ z80ex_get_reg(core, pairs[i].reg)) & mask),
                       "%02x %02x: %s differs after%s", prefix, opcode, pairs[i].name, noted);
    }
    assert_quietly(memcmp(memory, theirs, sizeof memory) == 0, "%02x %02x: memory differs", prefix,
                   opcode);
    z80ex_destroy(core);
}

START_TEST(every_opcode_may_be_cut_at_every_t_state) {
    static const uint8_t prefixes[] = {0, 0xcb, 0xdd, 0xed, 0xfd};
    rng r = {(uint64_t)_i};
    random_fill(&r, memory, sizeof memory);
    for (uint32_t n = 0; n < 512; n++)
        compare_opcode(prefixes[_i], (uint8_t)n, &r);
}
END_TEST

/* ---- State ---- */

static bool lend_code(const dck_target *self, uint32_t address, dck_dmi *dmi) {
    (void)self;
    *dmi = (dck_dmi){.data = memory, .end = 0x7fff};
    return address <= dmi->end;
}

static const struct {
    uint8_t code[5];
    const char *pair, *accesses;
} slow_loads[] = {{{0, 0x2a, 0, 0x80}, "hl", " r14 r117"},       /* LD HL,(nn) */
                  {{0, 0xdd, 0x2a, 0, 0x80}, "ix", " r18 r121"}, /* LD IX,(nn) */
                  {{0, 0xd1}, "de", " r8 r111"}};                /* POP DE */

/* The instruction starts on the fast path, and only its first read's wait takes it past the end. */
START_TEST(a_wait_may_carry_an_instruction_in_plain_memory_past_a_stop) {
    static const dck_target partly_plain = {answer, lend_code, .port = 0};
    machine->buses[0].mappings[0].target = &partly_plain;
    memcpy(memory, slow_loads[_i].code, sizeof slow_loads[_i].code);
    memcpy(memory + 0x8000, (uint8_t[]){0x34, 0x12}, 2);
    rig_set(machine, "cpu", "sp", 0x8000);
    wait = 100 * T_STATE;
    run_to(100);
    ck_assert(reg(slow_loads[_i].pair) == 0xffff && reg("sp") == 0x8000);
    save_and_restore();
    run_to(300);
    ck_assert_uint_eq(reg(slow_loads[_i].pair), 0x1234);
    ck_assert_str_eq(noted, slow_loads[_i].accesses);
}
END_TEST

/* LD A,(nn) leaves nn + 1 in MEMPTR, and CPI adds one. BIT n,(HL) shows its bits 13 and 11. */
START_TEST(memptr_is_part_of_a_state) {
    for (uint32_t address = 0x7fd; address < 0x10000; address += address % 8 == 7 ? 0x7fe : 1) {
        memcpy(memory,
               (uint8_t[]){0x3a, (uint8_t)address, (uint8_t)(address >> 8), 0xed, 0xa1, 0xcb, 0x46},
               7);
        dck_machine_reset(machine);
        noted[0] = '\0';
        run_to(13);
        save_and_restore();
        run_to(13 + 16 + 12);
        assert_quietly((reg("af") & 0x28) == ((address + 2) >> 8 & 0x28), "after LD A,(%04x)",
                       address);
    }
}
END_TEST

START_TEST(a_jump_from_outside_ends_a_halt_or_an_instruction) {
    static const uint8_t programs[][4] = {{0x76}, {0xdd, 0x21}, {0x3a, 0, 0x80}};
    memcpy(memory, programs[_i], 4);
    memory[0x10] = 0x23; /* INC HL */
    run_to(_i == 1 ? 3 : 8);
    rig_set(machine, "cpu", "pc", 0x10);
    run_to(20);
    ck_assert(reg("hl") == 0 && reg("ix") == 0xffff && reg("pc") > 0x10);
}
END_TEST

START_TEST(a_held_processor_loses_that_time) {
    run_to(6);
    machine->held = true;
    run_to(1000);
    machine->held = false;
    run_to(1005);
    ck_assert_str_eq(noted, " r0 r4 r1000 r1004");
}
END_TEST

START_TEST(a_processor_that_holds_itself_stops_at_that_access) {
    out_holds = true;
    memory[0] = 0xd3; /* OUT (n),A */
    run_to(1000);
    machine->held = false;
    run_to(1001);
    ck_assert_str_eq(noted, " r0 r4 o8 r1000");
}
END_TEST

static bool take(void *user, const dck_device *device, const dck_setting *setting, bool possible) {
    (void)user, (void)device;
    return possible && strcmp(setting->name, "clock") == 0;
}

START_TEST(a_state_resumes_at_its_own_clock_or_at_the_machines) {
    static const char *const fetches[] = {" r1002 r1004 r1006", " r1004", " r1016"};
    static uint8_t state[4096];
    run_to(1001);
    size_t size = dck_state_save(machine, state, sizeof state);
    dck_device_configure(cpu, "clock", _i == 2 ? "2.5MHz" : "20MHz", NULL);
    ck_assert(dck_state_restore_settings(machine, state, size,
                                         (dck_setting_judge){_i == 1 ? take : NULL, NULL}, NULL));
    noted[0] = '\0';
    run_to(_i == 2 ? 1020 : 1007);
    ck_assert_str_eq(noted, fetches[_i]); /* three T-states after the present, and every four */
}
END_TEST

/* ---- Loops that wait ---- */

enum { LATCH = 0x8000 };

typedef struct latch {
    uint8_t value;
    uint32_t reads, writes;
} latch;

static uint8_t read_latch(dck_device *device, uint32_t offset, dck_access access) {
    latch *self = device->state;
    (void)offset, (void)access;
    self->reads++;
    return self->value;
}

static void write_latch(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    (void)offset, (void)data, (void)access;
    ((latch *)device->state)->writes++;
}

/* It turns over every 1,237 T-states. */
static void turn_latch(dck_device *device) {
    ((latch *)device->state)->value ^= 1;
    dck_device_wake_at(device, device->machine->now + 1237 * T_STATE);
}

static void ignore_read(void *user, const dck_target *port, const dck_payload *payload,
                        dck_burst burst) {
    (void)user, (void)port, (void)payload, (void)burst;
}

static void ignore_instruction(void *user, dck_device *device, uint32_t address) {
    (void)user, (void)device, (void)address;
}

enum { AS_IT_IS, WATCHED, STEPPED, BRIDGED };

/* Each is the body of a loop that goes on while the latch is 1. Then E counts once. */
static const struct {
    uint8_t code[6];
    bool idle;
    int how;
} polls[] = {
    {{0x7e}, true, AS_IT_IS},                          /* ld a,(hl) */
    {{0xdb, 0}, true, AS_IT_IS},                       /* in a,(0) */
    {{0xfb, 0xf3, 0xdd, 0x7e, 0}, true, AS_IT_IS},     /* ei; di; ld a,(ix+0) */
    {{0x3a, 0, 0, 0x3a, 0, 0x80}, true, AS_IT_IS},     /* ld a,(0); ld a,(8000h) */
    {{0x7e, 0xa6, 0xa6, 0xa6}, true, AS_IT_IS},        /* ld a,(hl), then three of and (hl) */
    {{0x03, 0x7e}, false, AS_IT_IS},                   /* inc bc */
    {{0xfd, 0x34, 0, 0xaf, 0x7e}, false, AS_IT_IS},    /* inc (iy+0); xor a */
    {{0x77, 0x7e}, false, AS_IT_IS},                   /* ld (hl),a */
    {{0xd3, 0, 0x7e}, false, AS_IT_IS},                /* out (0),a */
    {{0xdb, 1, 0x7e}, false, AS_IT_IS},                /* in a,(1), which is a finding */
    {{0xed, 0x4f, 0x7e}, false, AS_IT_IS},             /* ld r,a */
    {{0xed, 0x5f, 0xb7, 0xc8, 0x7e}, false, AS_IT_IS}, /* ld a,r; or a; ret z */
    {{0x7e}, false, WATCHED},
    {{0x7e}, false, STEPPED},
    {{0x3a, 0, 0xc0}, false, BRIDGED}, /* ld a,(0c000h) */
};

/* Returns the size of the state that the loop ends in. */
static size_t poll(size_t n, bool steady, uint8_t *state, size_t capacity, latch *seen) {
    static const dck_port kinds[][2] = {
        {{"latch", 1, false, read_latch, write_latch, "A bit", .steady = false}},
        {{"latch", 1, false, read_latch, write_latch, "A bit", .steady = true}}};
    static dck_class cls = {DCK_ABI, "latch", .size = sizeof(latch), .wake = turn_latch};
    uint8_t program[12] = {[6] = 0x0f, 0x38, (uint8_t)-9, 0x1c, 0x18, (uint8_t)-12};
    rng r = {n};
    cls.ports = kinds[steady];
    dck_machine_free(machine);
    machine = dck_machine_new("rig");
    dck_bus *io = dck_machine_add_bus(machine, "io", NULL);
    cpu = rig_add(machine, "z80", "cpu", "clock=10MHz io=io");
    dck_device *port = dck_machine_add(machine, &cls, "latch", NULL);
    rig_add(machine, "ram", "ram", "size=1K");
    rig_add(machine, "bank", "bank", "");
    rig_start(machine);
    rig_map(machine, 0, "ram", 0);
    rig_map(machine, LATCH, "latch", 0);
    rig_map(machine, 0xc000, "bank", 1);
    rig_set(machine, "bank", "page", 2);
    dck_bus_map(io, &(dck_mapping){.target = port->port}, NULL);
    memcpy(program, polls[n].code, sizeof polls[n].code);
    rig_send(machine, "ram", (dck_payload){DCK_WRITE, .data = program, .length = sizeof program});
    rig_set(machine, "cpu", "hl", LATCH);
    rig_set(machine, "cpu", "ix", LATCH);
    rig_set(machine, "cpu", "iy", 0x100);
    rig_set(machine, "cpu", "sp", 0x200);
    port->reads_watched = polls[n].how == WATCHED;
    machine->hooks.read = ignore_read;
    machine->hooks.instruction = polls[n].how == STEPPED ? ignore_instruction : NULL;
    turn_latch(port);
    for (uint32_t t = 0; t < 100000; t += random_below(&r, 3000))
        run_to(t);
    *seen = *(const latch *)port->state;
    return dck_state_save(machine, state, capacity);
}

START_TEST(polling_a_steady_register_spares_reads_and_changes_nothing) {
    static uint8_t states[2][8192];
    latch seen[2];
    size_t size = poll((size_t)_i, false, states[0], sizeof states[0], &seen[0]);
    ck_assert_uint_le(size, sizeof states[0]);
    ck_assert_uint_eq(poll((size_t)_i, true, states[1], sizeof states[1], &seen[1]), size);
    ck_assert(memcmp(states[0], states[1], size) == 0);
    ck_assert_uint_eq(seen[0].writes, seen[1].writes);
    ck_assert_uint_gt(seen[0].reads, 1000);
    if (polls[_i].idle)
        ck_assert_uint_lt(seen[1].reads, seen[0].reads * 2 / 3); /* E counts for half of the time */
    else
        ck_assert_uint_eq(seen[1].reads, seen[0].reads);
}
END_TEST

START_TEST(only_the_blitters_single_reads_are_steady) {
    uint8_t bytes[2] = {0};
    dck_machine *other = dck_machine_new("rig");
    const dck_device *blitter = rig_add(other, "blitter", "blitter", "");
    const dck_device *keyboard = rig_add(other, "keyboard", "keyboard", "");
    rig_start(other);
    dck_payload payload = {_i == 1 ? DCK_WRITE : DCK_READ, .data = bytes, .length = 1 + (_i == 2)};
    ck_assert(dck_transport(_i == 3 ? keyboard->port : blitter->port, &payload) == DCK_OK);
    ck_assert_int_eq(payload.steady, _i == 0);
    dck_machine_free(other);
}
END_TEST

/* ---- Ports ---- */

/* By the Z80 CPU User Manual (UM0080), A15-A8 hold A for (n), and B for (C). A block input puts B
 * there before it counts, and a block output after. Here A is 0x9a, and BC 0x0234. */
static const struct {
    uint8_t code[3];
    const char *wide, *narrow;
} transfers[] = {{{0xdb, 0x56}, " i9a56", " i0056"},       /* IN A,(n) */
                 {{0xd3, 0x56}, " o9a56", " o0056"},       /* OUT (n),A */
                 {{0xdd, 0xd3, 0x56}, " o9a56", " o0056"}, /* the same, after an idle prefix */
                 {{0xed, 0x78}, " i0234", " i0034"},       /* IN A,(C) */
                 {{0xed, 0x40}, " i0234", " i0034"},       /* IN B,(C) */
                 {{0xed, 0x79}, " o0234", " o0034"},       /* OUT (C),A */
                 {{0xed, 0xa2}, " i0234", " i0034"},       /* INI */
                 {{0xed, 0xaa}, " i0234", " i0034"},       /* IND */
                 {{0xed, 0xb2}, " i0234 i0134", " i0034 i0034"},  /* INIR */
                 {{0xed, 0xba}, " i0234 i0134", " i0034 i0034"},  /* INDR */
                 {{0xed, 0xa3}, " o0134", " o0034"},              /* OUTI */
                 {{0xed, 0xab}, " o0134", " o0034"},              /* OUTD */
                 {{0xed, 0xb3}, " o0134 o0034", " o0034 o0034"},  /* OTIR */
                 {{0xed, 0xbb}, " o0134 o0034", " o0034 o0034"}}; /* OTDR */

enum { LONGEST_TRANSFER = 21 + 16 };

static void begin_transfer(const uint8_t code[3]) {
    dck_machine_reset(machine);
    memcpy(memory, code, 3);
    rig_set(machine, "cpu", "a", 0x9a);
    rig_set(machine, "cpu", "bc", 0x0234);
    rig_set(machine, "cpu", "hl", 0x8000);
    noted[0] = ports[0] = '\0';
}

/* A cut at 0 leaves the run in one piece. */
static void assert_ports_at_every_cut(const uint8_t code[3], const char *expected) {
    for (uint32_t cut = 0; cut < LONGEST_TRANSFER; cut++) {
        begin_transfer(code);
        run_to(cut);
        if (cut)
            save_and_restore();
        run_to(LONGEST_TRANSFER);
        assert_quietly(strcmp(ports, expected) == 0, "cut at %u:%s, not%s", cut, ports, expected);
    }
}

START_TEST(a_port_has_8_address_bits_unless_it_is_given_16) {
    assert_ports_at_every_cut(transfers[_i].code, transfers[_i].narrow);
    ck_assert(dck_device_configure(cpu, "io_bits", "16", NULL));
    assert_ports_at_every_cut(transfers[_i].code, transfers[_i].wide);
}
END_TEST

static bool take_if(void *wanted, const dck_device *device, const dck_setting *setting,
                    bool possible) {
    (void)device, (void)setting, (void)possible;
    return *(const bool *)wanted;
}

START_TEST(a_posted_out_is_decoded_by_the_setting_that_wins) {
    static uint8_t state[4096];
    bool saved_wide = _i & 1, state_wins = _i & 2;
    dck_device_configure(cpu, "io_bits", saved_wide ? "16" : "8", NULL);
    begin_transfer((const uint8_t[3]){0xed, 0x79});
    run_to(6); /* the opcode has run, and its write waits for T-state 9 */
    size_t size = dck_state_save(machine, state, sizeof state);
    dck_device_configure(cpu, "io_bits", saved_wide ? "8" : "16", NULL);
    ck_assert(dck_state_restore_settings(machine, state, size,
                                         (dck_setting_judge){take_if, &state_wins}, NULL));
    run_to(12);
    ck_assert_str_eq(ports, saved_wide == state_wins ? " o0234" : " o0034");
}
END_TEST

START_TEST(a_finding_gives_the_port_as_it_is_decoded) {
    enum { UNMAPPED_IN = 3, LOST_OUT };
    dck_device_configure(cpu, "io_bits", _i ? "16" : "8", NULL);
    machine->buses[1].count = 0;
    begin_transfer((const uint8_t[3]){0xd3, 0x56, 0xed});
    memory[3] = 0x78;
    run_to(LONGEST_TRANSFER);
    ck_assert_uint_eq(cpu->findings[LOST_OUT].address, _i ? 0x9a56 : 0x56);
    ck_assert_uint_eq(cpu->findings[UNMAPPED_IN].address, _i ? 0x0234 : 0x34);
}
END_TEST

static const struct {
    const char *bits;
    uint32_t port;
    const char *warning;
} reaches[] = {
    {"8", 0xff, NULL},
    {"8", 0x100,
     "0xff, so they miss what is at 0x100 on that bus: move it, or give the processor `io_bits = "
     "16`"},
    {"8", 0x10000, "0xff, so they miss what is at 0x10000 on that bus: move it"},
    {"16", 0xffff, NULL},
    {"16", 0x10000, "0xffff, so they miss what is at 0x10000 on that bus: move it"},
};

START_TEST(a_port_out_of_reach_is_warned_of) {
    dck_error warning;
    dck_mapping *map = machine->buses[1].mappings;
    map->start = map->end = reaches[_i].port;
    dck_device_configure(cpu, "io_bits", reaches[_i].bits, NULL);
    bool warned = cpu->cls->hints.review(cpu, &warning);
    ck_assert_pstr_eq(warned ? strstr(warning.text, "0xff") : NULL, reaches[_i].warning);
}
END_TEST

/* ---- For a debugger ---- */

static dck_instruction decoded(uint32_t address, const uint8_t code[4]) {
    uint8_t bytes[DCK_LONGEST_INSTRUCTION] = {0};
    memcpy(bytes, code, 4);
    return cpu->cls->processor->decode(address, bytes);
}

static uint32_t announced, last_announced;

static void stop_at_the_second(void *user, dck_device *device, uint32_t address) {
    (void)user;
    last_announced = address;
    if (++announced == 2)
        dck_machine_stop(device->machine);
}

/* The core that runs an instruction is the judge of its length. With operands of zero, a relative
 * jump leads to the next instruction too. */
START_TEST(every_instruction_is_as_long_as_its_listing_says) {
    static const uint8_t prefixes[][3] = {{0},    {0xcb},       {0xed},      {0xdd},
                                          {0xfd}, {0xdd, 0xcb}, {0xfd, 0xcb}};
    size_t at = prefixes[_i][1] ? 3 : prefixes[_i][0] != 0;
    for (uint32_t opcode = 0; opcode < 256; opcode++) {
        memset(memory, 0, 8);
        memcpy(memory, prefixes[_i], 3);
        memory[at] = (uint8_t)opcode;
        dck_instruction in = decoded(0, memory);
        assert_quietly(!strpbrk(in.text, "#_ABCDEFHILX"), "%s is misspelt", in.text);
        bool is_lone_prefix = in.length == 1 && _i;
        if (in.flow != DCK_FLOW_ON || !strncmp(in.text, "jp", 2) || !strcmp(in.text, "halt") ||
            is_lone_prefix)
            continue;
        dck_machine_reset(machine);
        machine->hooks.instruction = stop_at_the_second;
        announced = 0;
        noted[0] = '\0';
        run_to(100);
        assert_quietly(announced == 2 && last_announced == in.length, "%s has %u bytes, not %u",
                       in.text, last_announced, in.length);
    }
}
END_TEST

static const struct {
    uint8_t code[4];
    dck_flow flow;
    const char *text;
} listings[] = {
    {{0xdd, 0x7e, 0xfe}, DCK_FLOW_ON, "ld a,(ix-0x02)"},
    {{0xfd, 0x36, 0x80, 0x12}, DCK_FLOW_ON, "ld (iy-0x80),0x12"},
    {{0xdd, 0xcb, 0x7f, 0x46}, DCK_FLOW_ON, "bit 0,(ix+0x7f)"},
    {{0x38, 0xfe}, DCK_FLOW_ON, "jr c,0x1234"},
    {{0xed, 0x57}, DCK_FLOW_ON, "ld a,i"},
    {{0xc4, 0x00, 0xab}, DCK_FLOW_CALL, "call nz,0xab00"},
    {{0xcf}, DCK_FLOW_CALL, "rst 0x08"},
    {{0xed, 0x4d}, DCK_FLOW_RETURN, "reti"},
    {{0xd8}, DCK_FLOW_RETURN, "ret c"},
    {{0xfd, 0xe9}, DCK_FLOW_COMPUTED, "jp (iy)"},
    {{0xed, 0xb3}, DCK_FLOW_REPEAT, "otir"},
};

START_TEST(listings_are_spelt_as_zilog_spells_them) {
    dck_instruction in = decoded(0x1234, listings[_i].code);
    ck_assert_str_eq(in.text, listings[_i].text);
    ck_assert_int_eq(in.flow, listings[_i].flow);
}
END_TEST

void z80_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    ADD_TABLE(tests, accesses_come_at_their_machine_cycles, instructions);
    tcase_add_test(tests, ex_sp_hl_writes_the_high_byte_first);
    tcase_add_test(tests, a_wait_delays_all_that_follows_by_whole_t_states);
    tcase_add_loop_test(tests, interrupts_push_at_their_machine_cycles, 0, 4);
    tcase_add_loop_test(tests, a_direct_write_keeps_its_time_too, 24, 42);
    tcase_add_test(tests, a_vector_in_mode_0_is_an_instruction);
    tcase_add_loop_test(tests, of_two_processors_at_one_time_the_first_goes_first, 0, 2);
    tcase_add_loop_test(tests, a_waiting_interrupt_is_taken_once_it_is_allowed, 0, 2);
    tcase_add_loop_test(tests, every_opcode_may_be_cut_at_every_t_state, 0, 5);
    tcase_add_loop_test(tests, every_instruction_is_as_long_as_its_listing_says, 0, 7);
    ADD_TABLE(tests, listings_are_spelt_as_zilog_spells_them, listings);
    tcase_add_loop_test(tests, an_interrupt_spoils_the_flag_of_ld_a_i, 0, 2);
    ADD_TABLE(tests, a_wait_may_carry_an_instruction_in_plain_memory_past_a_stop, slow_loads);
    tcase_add_test(tests, memptr_is_part_of_a_state);
    tcase_add_loop_test(tests, a_jump_from_outside_ends_a_halt_or_an_instruction, 0, 3);
    tcase_add_test(tests, a_processor_that_holds_itself_stops_at_that_access);
    tcase_add_test(tests, a_held_processor_loses_that_time);
    tcase_add_loop_test(tests, a_state_resumes_at_its_own_clock_or_at_the_machines, 0, 3);
    ADD_TABLE(tests, polling_a_steady_register_spares_reads_and_changes_nothing, polls);
    tcase_add_loop_test(tests, only_the_blitters_single_reads_are_steady, 0, 4);
    ADD_TABLE(tests, a_port_has_8_address_bits_unless_it_is_given_16, transfers);
    tcase_add_loop_test(tests, a_posted_out_is_decoded_by_the_setting_that_wins, 0, 4);
    tcase_add_loop_test(tests, a_finding_gives_the_port_as_it_is_decoded, 0, 2);
    ADD_TABLE(tests, a_port_out_of_reach_is_warned_of, reaches);
}
