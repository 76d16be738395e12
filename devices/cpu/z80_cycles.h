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
/* Likewise for the instruction's next byte, which moves PC on. */
uint8_t z80_next_byte(z80 *self);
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

/* T-states in which the processor leaves the bus alone. */
Z80_INLINE void think(z80 *self, uint32_t t_states) {
    self->t_state += t_states;
}

/* A pointer to that byte, or NULL if the access needs care. */
Z80_INLINE const uint8_t *readable_at(const z80 *self, uint16_t address) {
    const uint8_t *page = self->readable[address >> PAGE_BITS];
    return __builtin_expect(page && !self->careful, 1) ? page + address % PAGE_SIZE : NULL;
}

Z80_INLINE uint8_t read_with_care(z80 *self, uint16_t address) {
    uint8_t data = z80_use_memory(self, DCK_READ, address, FLOATING);
    think(self, MEMORY_CYCLES);
    return data;
}

Z80_INLINE uint8_t read_byte(z80 *self, uint16_t address) {
    const uint8_t *at = readable_at(self, address);
    if (!at)
        return read_with_care(self, address);
    think(self, MEMORY_CYCLES);
    return *at;
}

Z80_INLINE void write_byte(z80 *self, uint16_t address, uint8_t data) {
    uint8_t *page = self->writable[address >> PAGE_BITS];
    self->idle = false;
    if (__builtin_expect(page && !self->careful, 1))
        page[address % PAGE_SIZE] = data;
    else
        z80_use_memory(self, DCK_WRITE, address, data);
    think(self, MEMORY_CYCLES);
}

Z80_INLINE uint8_t use_port(z80 *self, dck_command command, uint16_t port, uint8_t data) {
    data = z80_use_port(self, command, port, data);
    think(self, IO_CYCLES);
    return data;
}

Z80_INLINE uint8_t next_byte(z80 *self) {
    uint8_t data = self->careful ? z80_next_byte(self) : self->code[self->reg[PC]++ % PAGE_SIZE];
    think(self, MEMORY_CYCLES);
    return data;
}

/* ---- Pairs of cycles ---- */

Z80_INLINE uint16_t next_word(z80 *self) {
    uint8_t low = next_byte(self);
    return (uint16_t)(next_byte(self) << 8 | low);
}

/* If either byte needs care then both get it, so that the log has the first. */
Z80_INLINE uint16_t read_word(z80 *self, uint16_t address) {
    const uint8_t *at = readable_at(self, address);
    if (!at || address % PAGE_SIZE == PAGE_SIZE - 1) {
        uint8_t low = read_with_care(self, address);
        return (uint16_t)(read_with_care(self, (uint16_t)(address + 1)) << 8 | low);
    }
    think(self, 2 * MEMORY_CYCLES);
    return (uint16_t)(at[1] << 8 | at[0]);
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
    uint16_t address = next_word(self);
    *pair = read_word(self, address);
    self->memptr = (uint16_t)(address + 1);
}

Z80_INLINE void store_pair(z80 *self, const uint16_t *pair) {
    uint16_t address = next_word(self);
    write_byte(self, address, (uint8_t)*pair);
    write_byte(self, (uint16_t)(address + 1), (uint8_t)(*pair >> 8));
    self->memptr = (uint16_t)(address + 1);
}

#endif
