#include "random_board.h"

#include <dotclock/am8052.h>

#include <stdio.h>

enum {
    ROM = 0,
    LIST = RIG_LIST,
    VRAM = 0x2000,
    RAM = 0x3000,
    WINDOW = 0x4000,
    MEMORY_SIZE = 0x1000
};
enum { DAC = 0x5000, CRTC = 0x5100, BLITTERS = 0x5200, PAGE = 0x5240, LATCH = 0x5250 };
enum { WINDOW_SIZE = 0x400, PROGRAM_SIZE = 0x700, FIRST_PROGRAM = 0x100, ROWS = 8 };

#define PICK(r, ...)                                                                               \
    ((const uint32_t[]){__VA_ARGS__})[random_below(r, DCK_COUNT(((const uint32_t[]){__VA_ARGS__})))]

/* Few addresses, so that masters meet. */
static uint32_t memory_address(rng *r) {
    uint32_t base = PICK(r, LIST, VRAM, VRAM, RAM, RAM, WINDOW);
    return base + random_below(r, base == VRAM ? 0x500 : 0x100);
}

static uint32_t any_address(rng *r) {
    if (random_below(r, 2))
        return memory_address(r);
    return random_below(r, 8) ? DAC + random_below(r, PICK(r, 4, 4, 48))
                              : PICK(r, CRTC + 1, BLITTERS + 28, LATCH, 0x6000);
}

/* ---- What masters do: a few writes that belong together ---- */

typedef struct deed {
    uint32_t count;
    struct {
        uint16_t address;
        uint8_t data;
    } writes[16];
} deed;

static void add_write(deed *d, uint32_t address, uint32_t data) {
    d->writes[d->count].address = (uint16_t)address;
    d->writes[d->count++].data = (uint8_t)data;
}

static void add_word(deed *d, uint32_t address, uint32_t word) {
    add_write(d, address, word);
    add_write(d, address + 1, word >> 8);
}

static void add_blit(deed *d, rng *r) {
    uint32_t blitter = BLITTERS + 32 * random_below(r, 2);
    add_word(d, blitter, random_below(r, 8) ? memory_address(r) : any_address(r));
    add_word(d, blitter + 4, random_below(r, 8) ? memory_address(r) : any_address(r));
    add_write(d, blitter + 8, random_below(r, 100));
    add_write(d, blitter + 12, 1 + random_below(r, 5));
    add_write(d, blitter + 16, random_below(r, 100));
    add_write(d, blitter + 20, PICK(r, 0, 7, RIG_WIDTH));
    add_write(d, blitter + 24, random_bits(r));
    add_write(d, blitter + 28, 1 | (random_bits(r) & 6));
}

static void add_crtc(deed *d, uint32_t pointer, uint32_t value) {
    add_write(d, CRTC, pointer);
    add_word(d, CRTC + DCK_AM8052_DATA_LOW, value);
}

static deed random_deed(rng *r) {
    deed d = {0};
    switch (random_below(r, 12)) {
    case 0:
    case 1: add_blit(&d, r); break;
    case 2: add_write(&d, PAGE, PICK(r, LIST, LIST, VRAM, RAM, DAC) / WINDOW_SIZE); break;
    case 3:
        add_crtc(&d, DCK_AM8052_LINE, random_below(r, RIG_V_TOTAL));
        add_crtc(&d, DCK_AM8052_MODE2, random_bits(r) & 0x75);
        break;
    case 4: add_crtc(&d, DCK_AM8052_H_TOTAL, 9 + random_below(r, 6)); break;
    case 5:
        if (!random_below(r, 12))
            add_crtc(&d, DCK_AM8052_MODE1, random_below(r, 8));
        add_crtc(&d, DCK_AM8052_MODE1, 7);
        break;
    default: add_write(&d, any_address(r), random_bits(r) & PICK(r, 7, 0xff)); break;
    }
    return d;
}

uint64_t random_poke(dck_machine *machine, rng *r) {
    deed d = random_deed(r);
    dck_target bus = dck_bus_target(&machine->buses[0]);
    dck_payload payload = {.length = 1, .access = (dck_access)random_below(r, 2)};
    payload.delay = random_below(r, 4) ? 0 : random_below(r, 40 * RIG_DOT);
    payload.command = d.count == 1 && !random_below(r, 3) ? DCK_READ : DCK_WRITE;
    for (uint32_t i = 0; i < d.count; i++) {
        payload.address = d.writes[i].address;
        payload.data = &d.writes[i].data;
        dck_transport(&bus, &payload);
    }
    return payload.delay << 8 | d.writes[0].data;
}

/* ---- Programs ---- */

typedef struct program {
    uint8_t bytes[PROGRAM_SIZE];
    uint32_t size;
} program;

static void emit(program *p, uint32_t count, uint32_t bytes) {
    dck_pack(p->bytes + p->size, count, false, bytes);
    p->size += count;
}

static void emit_with(program *p, uint8_t opcode, uint32_t word) {
    emit(p, 3, opcode | word << 8);
}

static void emit_something(program *p, rng *r) {
    deed d = random_deed(r);
    switch (random_below(r, 10)) {
    case 0: emit_with(p, (uint8_t)PICK(r, 0x22, 0x2a, 0x32, 0x3a), any_address(r)); break;
    case 1: /* LD HL; then INC, RL, BIT or RLD on (HL); and the flags go where they show */
        emit_with(p, 0x21, any_address(r));
        emit(p, 2, PICK(r, 0x0034, 0x16cb, 0x46cb, 0x6fed));
        emit(p, 2, 0xe1f5);
        emit_with(p, 0x22, memory_address(r));
        break;
    case 2: /* LDIR, CPIR, INIR or OTIR */
        emit_with(p, 0x21, any_address(r));
        emit_with(p, 0x11, any_address(r));
        emit_with(p, 0x01, PICK(r, 3, 9));
        emit(p, 2, PICK(r, 0xb0ed, 0xb1ed, 0xa2ed, 0xa3ed));
        break;
    case 3: emit(p, 3, PICK(r, 0xe1e3c5, 0xd1e5dd, 0x845fed)); break; /* the stack; R */
    case 4: emit(p, 2, random_below(r, 6) ? PICK(r, 0x00fb, 0x00f3, 0x57ed) : 0x76fb); break;
    default:
        for (uint32_t i = 0; i < d.count; i++) {
            emit(p, 2, 0x3e | (uint32_t)d.writes[i].data << 8);
            emit_with(p, 0x32, d.writes[i].address);
        }
        break;
    }
}

static void load(dck_machine *machine, const char *tag, uint32_t offset, uint8_t *bytes,
                 uint32_t size) {
    dck_payload payload = {DCK_WRITE, offset, NULL, size, .access = DCK_ACCESS_DEBUG};
    payload.data = bytes;
    rig_send(machine, tag, payload);
}

static void write_program(dck_machine *machine, const char *cpu, uint32_t n, rng *r) {
    uint32_t start = FIRST_PROGRAM + n * PROGRAM_SIZE;
    program p = {0};
    emit_with(&p, 0x31, PICK(r, RAM + 0x80, RAM + 0x800, VRAM + 0x200) + 0x40 * n);
    while (p.size < PROGRAM_SIZE - 100)
        emit_something(&p, r);
    emit_with(&p, 0xc3, start);
    load(machine, "rom", start, p.bytes, p.size);
    rig_set(machine, cpu, "pc", start);
    rig_set(machine, cpu, "im", random_below(r, 3));
    /* Whatever the stack has come to, an interrupt goes back into a program: POP HL; JP. */
    load(machine, "rom", 0x38, (uint8_t[]){0xe1, 0xc3, 0, (FIRST_PROGRAM + PROGRAM_SIZE) >> 8}, 4);
    load(machine, "rom", 0x66, (uint8_t[]){0xed, 0x45}, 2);
    load(machine, "rom", 0xff, (uint8_t[]){0x38}, 1);
}

/* ---- The board ---- */

static void add(dck_machine *machine, const char *type, const char *tag, const char *format,
                uint32_t value) {
    char settings[80];
    snprintf(settings, sizeof settings, format, value);
    rig_add(machine, type, tag, settings);
}

static void fill(dck_machine *machine, const char *tag, rng *r) {
    static uint8_t bytes[1 << 16];
    const dck_device *device = dck_machine_device(machine, tag);
    if (device) {
        random_fill(r, bytes, device->port_size[0]);
        load(machine, tag, 0, bytes, device->port_size[0]);
    }
}

static void link_rows(dck_machine *machine, rng *r) {
    uint32_t base = PICK(r, LIST, WINDOW);
    for (uint32_t i = 0; i < ROWS; i++) {
        uint8_t row[12];
        dck_pack(row, 4, false, base + (i + 1) % ROWS * 0x80);
        dck_pack(row + 4, 4, false, random_below(r, 8) ? memory_address(r) : DAC);
        dck_pack(row + 8, 4, false, random_below(r, 8) | (1 + random_below(r, 6)) << 16);
        load(machine, "list", 0x80 * i, row, sizeof row);
    }
    rig_crtc(machine, DCK_AM8052_PAGE_HARD + 1, (uint16_t)base);
}

static void wire(dck_machine *machine, const char *from, const char *line, const char *to,
                 const char *input) {
    dck_device *sink = dck_machine_device(machine, to);
    if (sink)
        dck_device_wire(dck_machine_device(machine, from), line, sink, input, NULL);
}

static void map_all(dck_machine *machine) {
    static const struct {
        uint32_t start;
        const char *tag;
        uint32_t port;
    } map[] = {{ROM, "rom", 0},   {LIST, "list", 0},        {VRAM, "vram", 0},
               {RAM, "ram", 0},   {WINDOW, "bank", 1},      {DAC, "dac", 0},
               {CRTC, "crtc", 0}, {BLITTERS, "blitter", 0}, {BLITTERS + 32, "blitter2", 0},
               {PAGE, "bank", 0}, {LATCH, "vsc", 0}};
    for (size_t i = 0; i < DCK_COUNT(map); i++)
        if (dck_machine_device(machine, map[i].tag))
            rig_map(machine, map[i].start, map[i].tag, map[i].port);
}

dck_machine *random_board(uint64_t seed) {
    static const char *const chips[] = {"am81c458", "am8151a", "am8159", "ne5150"};
    static const char *const processors[] = {"cpu", "cpu2"};
    rng random = {seed}, *r = &random;
    bool text = seed % 5 == 4;
    uint32_t cpus = rig_has_z80() ? seed % 3 : 0;
    dck_machine *machine = dck_machine_new("random");
    if (text) {
        rig_add(machine, "font", "font", "");
        rig_add(machine, "am8152a", "vsc", "clock=10MHz feeds=overlay");
    }
    add(machine, "am8052", "crtc", text ? "clock_from=vsc font=font" : "clock=%u",
        PICK(r, 10000000, 7159090));
    add(machine, "framebuffer", "vram", "size=4K wait_ns=%u", PICK(r, 0, 0, 0, 130));
    rig_add(machine, chips[text ? 2 : seed % 5], "dac", "");
    rig_add(machine, "screen", "screen", "");
    add(machine, "rom", "rom", "size=4K wait_ns=%u", PICK(r, 0, 0, 0, 60));
    add(machine, "ram", "ram", "size=4K wait_ns=%u", PICK(r, 0, 0, 0, 700));
    rig_add(machine, "ram", "list", "size=4K");
    rig_add(machine, "bank", "bank", "size=1K");
    /* Round clocks make accesses fall on the same picosecond. */
    add(machine, "blitter", "blitter", "clock=%u", PICK(r, 10000000, 40000000, 3579545));
    for (uint32_t n = 0; n < cpus; n++)
        add(machine, "z80", processors[n], "io=main clock=%u",
            PICK(r, 10000000, 20000000, 14318180));
    add(machine, "blitter", "blitter2", "clock=%u", PICK(r, 10000000, 5000000));
    wire(machine, "crtc", "irq", "cpu", "int");
    wire(machine, "crtc", "irq", "cpu2", PICK(r, 0, 1) ? "int" : "nmi");
    wire(machine, "blitter", "irq", "dac", "blink");
    wire(machine, "blitter2", "irq", "cpu", PICK(r, 0, 1) ? "int" : "nmi");
    rig_start(machine);
    map_all(machine);

    fill(machine, "vram", r);
    fill(machine, "ram", r);
    fill(machine, "font", r);
    link_rows(machine, r);
    rig_set(machine, "bank", "page", LIST / WINDOW_SIZE);
    rig_crtc(machine, DCK_AM8052_MODE2, DCK_AM8052_ON_RETRACE | DCK_AM8052_ON_LINE);
    rig_random_palette(machine, r);
    for (uint32_t n = 0; n < cpus; n++)
        write_program(machine, processors[n], n, r);
    return machine;
}
