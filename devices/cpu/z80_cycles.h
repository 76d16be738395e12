/* The Z80's machine cycles and registers, of which its instructions are made. Each cycle starts at
 * `t_state` and moves that on, so an instruction's code is also its timing. */
#ifndef DOTCLOCK_Z80_CYCLES_H
#define DOTCLOCK_Z80_CYCLES_H

#include "z80_state.h"

/* The lengths of machine cycles, in T-states. */
enum { FETCH_CYCLES = 4, MEMORY_CYCLES = 3, IO_CYCLES = 4 };

enum { FLOATING = 0xff }; /* the data bus, when nothing drives it */

/* The 8-bit operands, as opcodes number them. */
enum { REG_B, REG_C, REG_D, REG_E, REG_H, REG_L, AT_HL, REG_A };

#define Z80_INLINE static inline __attribute__((always_inline))

#pragma GCC visibility push(hidden)
/* Each makes an access in the cycle that starts now, answers it from the log, posts it, or abandons
 * the step. They return its data. */
uint8_t z80_use_memory(z80 *self, dck_command command, uint16_t address, uint8_t data);
uint8_t z80_use_port(z80 *self, dck_command command, uint16_t port, uint8_t data);
/* The rest of a step whose opcode follows that prefix. The second returns the new `last`. */
void z80_run_cb(z80 *self, uint8_t opcode);
uint8_t z80_run_ed(z80 *self, uint8_t opcode);
/* The rest of a DD CB or FD CB, for the register IX or IY. */
void z80_run_indexed_cb(z80 *self, uint32_t index);
#pragma GCC visibility pop

/* ---- Registers ---- */

/* `hl` is the pair that H and L are the halves of: HL, or IX or IY after a prefix. */
Z80_INLINE uint16_t *pair_of(z80 *self, uint32_t n, uint32_t hl) {
    return &self->reg[n == HL ? hl : n];
}

/* Of the pair that bits 5-4 of an opcode name, where the fourth is SP and not AF. */
Z80_INLINE uint16_t *pair_in(z80 *self, uint8_t opcode, uint32_t hl) {
    uint32_t n = opcode >> 4 & 3;
    return pair_of(self, n == AF ? SP : n, hl);
}

Z80_INLINE uint32_t shift_of(uint32_t r) {
    return r % 2 == 0 || r == REG_A ? 8 : 0;
}

Z80_INLINE uint8_t get(z80 *self, uint32_t r, uint32_t hl) {
    return (uint8_t)(*pair_of(self, r / 2, hl) >> shift_of(r));
}

Z80_INLINE void set(z80 *self, uint32_t r, uint32_t hl, uint8_t value) {
    uint16_t *pair = pair_of(self, r / 2, hl);
    *pair = (uint16_t)((*pair & 0xff00U >> shift_of(r)) | (uint32_t)value << shift_of(r));
}

Z80_INLINE void z80_refresh(z80 *self, uint32_t cycles) {
    self->reg[R] = (uint16_t)((self->reg[R] & R_BIT_7) | ((self->reg[R] + cycles) & R_COUNTER));
}

/* ---- Machine cycles ---- */

Z80_INLINE void z80_log(z80 *self, uint16_t address, uint8_t data) {
    self->log[self->begun++ % STEP_ACCESSES] = (uint32_t)address << 8 | data;
}

Z80_INLINE uint16_t z80_logged_address(const z80 *self, uint32_t n) {
    return (uint16_t)(self->log[n] >> 8);
}

/* T-states in which the processor leaves the bus alone. */
Z80_INLINE void think(z80 *self, uint32_t t_states) {
    self->t_state += t_states;
}

Z80_INLINE uint8_t read_byte(z80 *self, uint16_t address) {
    const uint8_t *page = self->readable[address >> PAGE_BITS];
    uint8_t data;
    if (__builtin_expect(page && !self->careful, 1)) {
        data = page[address % PAGE_SIZE];
        z80_log(self, address, data);
    } else {
        data = z80_use_memory(self, DCK_READ, address, FLOATING);
    }
    think(self, MEMORY_CYCLES);
    return data;
}

Z80_INLINE void write_byte(z80 *self, uint16_t address, uint8_t data) {
    uint8_t *page = self->writable[address >> PAGE_BITS];
    self->idle = false;
    if (__builtin_expect(page && !self->careful, 1)) {
        page[address % PAGE_SIZE] = data;
        self->begun++;
    } else {
        z80_use_memory(self, DCK_WRITE, address, data);
    }
    think(self, MEMORY_CYCLES);
}

Z80_INLINE uint8_t use_port(z80 *self, dck_command command, uint16_t port, uint8_t data) {
    data = z80_use_port(self, command, port, data);
    think(self, IO_CYCLES);
    return data;
}

Z80_INLINE uint8_t read_at_pc(z80 *self) {
    uint8_t data = read_byte(self, self->reg[PC]);
    self->reg[PC]++;
    return data;
}

/* The next byte of the instruction. One that is an interrupt's vector has only its first. */
Z80_INLINE uint8_t operand(z80 *self) {
    if (__builtin_expect(self->step == OPCODE_STEP, 1))
        return read_at_pc(self);
    think(self, MEMORY_CYCLES);
    return FLOATING;
}

/* ---- Pairs of cycles ---- */

Z80_INLINE uint16_t word_operand(z80 *self) {
    uint8_t low = operand(self);
    return (uint16_t)(operand(self) << 8 | low);
}

Z80_INLINE uint16_t read_word(z80 *self, uint16_t address) {
    uint8_t low = read_byte(self, address);
    return (uint16_t)(read_byte(self, (uint16_t)(address + 1)) << 8 | low);
}

Z80_INLINE void push(z80 *self, uint16_t word) {
    write_byte(self, --self->reg[SP], (uint8_t)(word >> 8));
    write_byte(self, --self->reg[SP], (uint8_t)word);
}

Z80_INLINE uint16_t pop(z80 *self) {
    uint16_t word = read_word(self, self->reg[SP]);
    self->reg[SP] += 2;
    return word;
}

Z80_INLINE void jump(z80 *self, uint16_t target) {
    self->reg[PC] = self->memptr = target;
}

/* LD rr,(nn) and LD (nn),rr. */
Z80_INLINE void load_pair(z80 *self, uint16_t *pair) {
    uint16_t address = word_operand(self);
    *pair = read_word(self, address);
    self->memptr = (uint16_t)(address + 1);
}

Z80_INLINE void store_pair(z80 *self, const uint16_t *pair) {
    uint16_t address = word_operand(self);
    write_byte(self, address, (uint8_t)*pair);
    write_byte(self, (uint16_t)(address + 1), (uint8_t)(*pair >> 8));
    self->memptr = (uint16_t)(address + 1);
}

#endif
