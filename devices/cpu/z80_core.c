/* Getting all of the processor's state out of libz80ex and back in. What the library hides is
 * reached by feeding it the instructions that set it or show it. */
#include "z80_state.h"

enum { JP = 0xc3, CPI = 0xa1, CPD = 0xa9, BIT_0_HL = 0x46 };
enum { BIT_11 = 1 << 11, BIT_12 = 1 << 12, BIT_13 = 1 << 13 };

/* Runs one step that touches no bus. Whatever it reads after the opcode comes from `operand`. */
static void feed(z80 *self, uint8_t opcode, uint16_t operand) {
    const uint8_t bytes[] = {opcode, (uint8_t)operand, (uint8_t)(operand >> 8)};
    self->fed = bytes;
    self->careful = true;
    z80ex_step(self->core);
    self->fed = NULL;
}

static void feed_prefixed(z80 *self, uint8_t prefix, uint8_t opcode) {
    feed(self, prefix, 0);
    feed(self, opcode, 0);
}

void z80_get_registers(z80 *self) {
    for (int i = 0; i < REGISTERS; i++)
        self->reg[i] = z80ex_get_reg(self->core, (Z80_REG_T)i);
    self->reg[regR] = (self->reg[regR] & R_COUNTER) | (self->reg[regR7] & R_BIT_7);
}

void z80_set_registers(z80 *self) {
    z80ex_reset(self->core);
    if (self->prefix == PREFIX_CB || self->prefix == PREFIX_DD || self->prefix == PREFIX_ED ||
        self->prefix == PREFIX_FD)
        feed(self, self->prefix, 0);
    else if (self->last == AFTER_LD_A_IR)
        feed_prefixed(self, PREFIX_ED, LD_A_I);
    else if (self->last != PLAIN)
        feed(self, self->last == HALTED ? HALT : EI, 0);
    self->prefix = z80ex_last_op_type(self->core);
    self->reg[regR7] = self->reg[regR] & R_BIT_7;
    for (int i = 0; i < REGISTERS; i++)
        z80ex_set_reg(self->core, (Z80_REG_T)i, self->reg[i]);
}

/* BIT n,(HL) copies bits 11 and 13 of MEMPTR to the flags 3 and 5. */
static uint32_t shown_memptr(z80 *self) {
    feed_prefixed(self, PREFIX_CB, BIT_0_HL);
    return (uint32_t)z80ex_get_reg(self->core, regAF) << 8 & (BIT_11 | BIT_13);
}

/* CPI counts MEMPTR up and CPD down. The count until bit 11 flips gives the bits below it, and
 * whether bit 13 flips too gives bit 12. The two highest bits never show, and are not kept. */
void z80_get_memptr(z80 *self) {
    z80ex_reset(self->core);
    uint32_t first = shown_memptr(self), now = first, count = 0;
    bool up = first & BIT_11;
    for (; now == first && count < BIT_11; count++) {
        feed_prefixed(self, PREFIX_ED, up ? CPI : CPD);
        now = shown_memptr(self);
    }
    bool carried = (now ^ first) & BIT_13;
    self->memptr =
        (uint16_t)(first | (carried == up ? BIT_12 : 0) | (up ? BIT_11 - count : count - 1));
    z80_set_memptr(self);
}

void z80_set_memptr(z80 *self) {
    z80ex_reset(self->core);
    feed(self, JP, self->memptr);
    z80_set_registers(self);
}
