/* The Z80's instructions that start with CB or ED, under the same rule as z80_opcodes.c. */
#include "z80_alu.h"

/* ---- CB: shifts and single bits ---- */

enum { SHIFT, BIT, RES, SET }; /* by bits 7-6 of the opcode */

/* X and Y come from `shown`, which for memory is MEMPTR's high byte. */
static void test_bit(z80 *self, uint8_t opcode, uint32_t value, uint32_t shown) {
    uint32_t bit = value & 1U << (opcode >> 3 & 7);
    set_flags(self, (bit & SF) | (bit ? 0 : ZF | PF) | (shown & XYF) | HF | flags(self, CF));
}

static uint8_t alter(z80 *self, uint8_t opcode, uint32_t value) {
    uint32_t y = opcode >> 3 & 7;
    if (opcode >> 6 != SHIFT)
        return (uint8_t)(opcode >> 6 == SET ? value | 1U << y : value & ~(1U << y));
    uint32_t result = shifted(y, value, flags(self, CF));
    set_flags(self, logical(result) | result >> 8);
    return (uint8_t)result;
}

/* After DD or FD, an opcode that names a register works on memory, and copies its result there. */
static void work_on_memory(z80 *self, uint8_t opcode, uint16_t address) {
    uint8_t value = read_byte(self, address);
    think(self, 1);
    if (opcode >> 6 == BIT) {
        test_bit(self, opcode, value, self->memptr >> 8);
        return;
    }
    value = alter(self, opcode, value);
    if (opcode % 8 != AT_HL)
        set(self, opcode % 8, HL, value);
    write_byte(self, address, value);
}

void z80_run_cb(z80 *self, uint8_t opcode) {
    uint32_t r = opcode % 8;
    if (r == AT_HL)
        work_on_memory(self, opcode, self->reg[HL]);
    else if (opcode >> 6 == BIT)
        test_bit(self, opcode, get(self, r, HL), get(self, r, HL));
    else
        set(self, r, HL, alter(self, opcode, get(self, r, HL)));
}

void z80_run_indexed_cb(z80 *self, uint32_t index) {
    uint16_t address = (uint16_t)(self->reg[index] + (int8_t)next_byte(self));
    uint8_t opcode = next_byte(self);
    think(self, 2);
    self->memptr = address;
    work_on_memory(self, opcode, address);
}

/* ---- ED: blocks ---- */

/* Each of these moves one byte, and returns whether its repeating form goes on. `by` is 1 or -1. */

/* X and Y are bits 3 and 1 of a sum that nothing else shows. P/V tells whether BC has more. */
static uint32_t count_block(z80 *self, uint32_t sum) {
    return (sum & XF) | (sum << 4 & YF) | (--self->reg[BC] ? PF : 0);
}

static bool load_block(z80 *self, int by) {
    uint8_t value = read_byte(self, self->reg[HL]);
    write_byte(self, self->reg[DE], value);
    think(self, 2);
    self->reg[DE] = (uint16_t)(self->reg[DE] + by);
    set_flags(self, flags(self, SF | ZF | CF) | count_block(self, accumulator(self) + value));
    return self->reg[BC];
}

static bool compare_block(z80 *self, int by) {
    uint32_t a = accumulator(self), value = read_byte(self, self->reg[HL]);
    uint32_t f = arithmetic(a, value, a - value) & (SF | ZF | HF);
    think(self, 5);
    self->memptr = (uint16_t)(self->memptr + by);
    set_flags(self, f | NF | flags(self, CF) | count_block(self, a - value - (f & HF ? 1 : 0)));
    return self->reg[BC] && !(f & ZF);
}

/* The flags come from B, and from the byte's sum with another. */
static bool count_port_block(z80 *self, uint32_t value, uint8_t other) {
    uint32_t b = get(self, REG_B, HL), sum = value + other;
    set_flags(self, sign_zero(b) | (value & 0x80 ? NF : 0) | (sum > 0xff ? HF | CF : 0) |
                        parity((sum & 7) ^ b));
    return b;
}

static bool input_block(z80 *self, int by) {
    think(self, 1);
    uint8_t value = use_port(self, DCK_READ, self->reg[BC], FLOATING);
    write_byte(self, self->reg[HL], value);
    self->memptr = (uint16_t)(self->reg[BC] + by);
    self->reg[BC] -= 0x100;
    return count_port_block(self, value, (uint8_t)self->memptr);
}

static bool output_block(z80 *self, int by) {
    think(self, 1);
    uint8_t value = read_byte(self, self->reg[HL]);
    self->reg[BC] -= 0x100;
    use_port(self, DCK_WRITE, self->reg[BC], value);
    self->memptr = (uint16_t)(self->reg[BC] + by);
    return count_port_block(self, value, (uint8_t)(self->reg[HL] + by));
}

static void run_block(z80 *self, uint8_t opcode) {
    enum { LOAD, COMPARE, INPUT, OUTPUT, DOWNWARDS = 0x08, REPEATS = 0x10 };
    int by = opcode & DOWNWARDS ? -1 : 1, kind = opcode % 4;
    bool more = kind == LOAD      ? load_block(self, by)
                : kind == COMPARE ? compare_block(self, by)
                : kind == INPUT   ? input_block(self, by)
                                  : output_block(self, by);
    self->reg[HL] = (uint16_t)(self->reg[HL] + by);
    if (more && opcode & REPEATS) {
        think(self, 5);
        self->reg[PC] -= 2;
        if (kind == LOAD || kind == COMPARE)
            self->memptr = (uint16_t)(self->reg[PC] + 1);
    }
}

/* ---- ED: the rest ---- */

/* The number of (HL) makes an IN set the flags alone, and an OUT send zero. */
static void transfer(z80 *self, dck_command command, uint32_t r) {
    uint16_t port = self->reg[BC];
    if (command == DCK_WRITE) {
        use_port(self, DCK_WRITE, port, r == AT_HL ? 0 : get(self, r, HL));
    } else {
        uint8_t value = use_port(self, DCK_READ, port, FLOATING);
        set_flags(self, logical(value) | flags(self, CF));
        if (r != AT_HL)
            set(self, r, HL, value);
    }
    self->memptr = (uint16_t)(self->reg[BC] + 1);
}

/* RLD and RRD. */
static void rotate_digits(z80 *self, bool left) {
    uint32_t a = accumulator(self), value = read_byte(self, self->reg[HL]);
    think(self, 4);
    write_byte(self, self->reg[HL], (uint8_t)(left ? value << 4 | a % 16 : a << 4 | value / 16));
    a = (a & 0xf0) | (left ? value / 16 : value % 16);
    set_af(self, a, logical(a) | flags(self, CF));
    self->memptr = (uint16_t)(self->reg[HL] + 1);
}

/* LD I,A; LD R,A; LD A,I; LD A,R. */
static uint8_t move_special(z80 *self, uint16_t *special, bool into_a) {
    think(self, 1);
    self->idle = false;
    if (!into_a) {
        *special = accumulator(self);
        return PLAIN;
    }
    set_af(self, *special, sign_zero(*special) | (self->reg[IFF2] ? PF : 0) | flags(self, CF));
    return AFTER_LD_A_IR;
}

uint8_t z80_run_ed(z80 *self, uint8_t opcode) {
    static const uint8_t modes[] = {0, 0, 1, 2};
    uint16_t *reg = self->reg, *pair = pair_in(self, opcode, HL);
    uint32_t y = opcode >> 3 & 7, a = accumulator(self);
    if ((opcode & 0xe4) == 0xa0)
        run_block(self, opcode);
    if (opcode >> 6 != 1)
        return PLAIN; /* the other opcodes do nothing */
    switch (opcode % 8) {
    case 0: transfer(self, DCK_READ, y); break;  /* IN r,(C) */
    case 1: transfer(self, DCK_WRITE, y); break; /* OUT (C),r */
    case 2:                                      /* SBC HL,rr and ADC HL,rr */
        set_flags(self, add_to_pair(self, &reg[HL], *pair, flags(self, CF), y % 2 == 0));
        break;
    case 3: y % 2 ? load_pair(self, pair) : store_pair(self, pair); break;
    case 4: set_af(self, -a, arithmetic(0, a, -a) | NF); break; /* NEG */
    case 5: /* RETN and RETI, which can let in an interrupt that has been waiting */
        jump(self, pop(self));
        reg[IFF1] = reg[IFF2];
        self->attention = true;
        break;
    case 6: reg[IM] = modes[y % 4]; break;
    default:
        if (y < 4)
            return move_special(self, &reg[y % 2 ? R : IV], y >= 2);
        if (y < 6)
            rotate_digits(self, y == 5);
    }
    return PLAIN;
}
