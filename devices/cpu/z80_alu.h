/* The Z80's arithmetic, and the flags that it leaves. The undocumented X and Y mostly copy bits 3
 * and 5 of the result. The tests hold all of them to libz80ex's. */
#ifndef DOTCLOCK_Z80_ALU_H
#define DOTCLOCK_Z80_ALU_H

#include "z80_cycles.h"

enum { CF = 0x01, NF = 0x02, PF = 0x04, XF = 0x08, HF = 0x10, YF = 0x20, ZF = 0x40, SF = 0x80 };
enum { XYF = XF | YF, SZPF = SF | ZF | PF };

/* Operations, by bits 5-3 of their opcodes. */
enum { ADD, ADC, SUB, SBC, AND, XOR, OR, CP };
enum { RLC, RRC, RL, RR, SLA, SRA, SLL, SRL };

Z80_INLINE uint8_t accumulator(const z80 *self) {
    return (uint8_t)(self->reg[AF] >> 8);
}

Z80_INLINE uint32_t flags(const z80 *self, uint32_t which) {
    return self->reg[AF] & which;
}

Z80_INLINE void set_af(z80 *self, uint32_t a, uint32_t f) {
    self->reg[AF] = (uint16_t)(a << 8 | f);
}

Z80_INLINE void set_flags(z80 *self, uint32_t f) {
    set_af(self, accumulator(self), f);
}

/* S, Z, X and Y of a result's low byte. */
Z80_INLINE uint32_t sign_zero(uint32_t result) {
    return (result & (SF | XYF)) | ((uint8_t)result ? 0 : ZF);
}

Z80_INLINE uint32_t parity(uint32_t result) {
    return __builtin_parity((uint8_t)result) ? 0 : PF;
}

Z80_INLINE uint32_t logical(uint32_t result) {
    return sign_zero(result) | parity(result);
}

/* H, overflow and C of a sum or a difference. Bit n of `carries` is the carry into bit n. */
Z80_INLINE uint32_t carry_flags(uint32_t carries) {
    return (carries & HF) | ((carries >> 5 ^ carries >> 6) & PF) | (carries >> 8 & CF);
}

Z80_INLINE uint32_t arithmetic(uint32_t a, uint32_t b, uint32_t result) {
    return sign_zero(result) | carry_flags(a ^ b ^ result);
}

Z80_INLINE void calculate(z80 *self, uint32_t operation, uint32_t b) {
    uint32_t a = accumulator(self), carry = flags(self, CF);
    switch (operation) {
    case ADD: set_af(self, a + b, arithmetic(a, b, a + b)); break;
    case ADC: set_af(self, a + b + carry, arithmetic(a, b, a + b + carry)); break;
    case SUB: set_af(self, a - b, arithmetic(a, b, a - b) | NF); break;
    case SBC: set_af(self, a - b - carry, arithmetic(a, b, a - b - carry) | NF); break;
    case AND: set_af(self, a & b, logical(a & b) | HF); break;
    case XOR: set_af(self, a ^ b, logical(a ^ b)); break;
    case OR: set_af(self, a | b, logical(a | b)); break;
    default: set_flags(self, (arithmetic(a, b, a - b) & ~(uint32_t)XYF) | (b & XYF) | NF);
    }
}

/* INC and DEC, which leave the carry alone. */
Z80_INLINE uint8_t count(z80 *self, uint32_t value, bool down) {
    uint32_t result = down ? value - 1 : value + 1;
    set_flags(self,
              (arithmetic(value, 1, result) & ~(uint32_t)CF) | flags(self, CF) | (down ? NF : 0));
    return (uint8_t)result;
}

/* A rotation or a shift. Bit 8 of the result is the new carry. */
Z80_INLINE uint32_t shifted(uint32_t operation, uint32_t value, uint32_t carry) {
    uint32_t left = value << 1, right = (value & 1) << 8 | value >> 1;
    switch (operation) {
    case RLC: return left | value >> 7;
    case RRC: return right | (value & 1) << 7;
    case RL: return left | carry;
    case RR: return right | carry << 7;
    case SLA: return left;
    case SRA: return right | (value & 0x80);
    case SLL: return left | 1;
    default: return right;
    }
}

/* The 16-bit ADD, ADC and SBC. Returns all of the flags, of which ADD keeps only some. */
Z80_INLINE uint32_t add_to_pair(z80 *self, uint16_t *pair, uint32_t b, uint32_t carry, bool minus) {
    uint32_t a = *pair, result = minus ? a - b - carry : a + b + carry;
    think(self, 7);
    self->memptr = (uint16_t)(a + 1);
    *pair = (uint16_t)result;
    return (result >> 8 & (SF | XYF)) | (*pair ? 0 : ZF) | carry_flags((a ^ b ^ result) >> 8) |
           (minus ? NF : 0);
}

#endif
