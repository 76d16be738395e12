/* The Z80's instructions without a prefix, their forms for IX and IY, and its interrupts. An
 * instruction must leave every register but PC and R alone until its last read: see undo_step. */
#include "z80_alu.h"

#include <string.h>

enum { HALT = 0x76 };
enum { MODE_1_ENTRY = 0x38, NMI_ENTRY = 0x66 };
enum { ACKNOWLEDGE_WAITS = 2 }; /* which the processor adds to the fetch that answers INT */

/* Case labels: an opcode with each pair in its bits 5-4, or with each value in its bits 5-3. */
/* clang-format off */
#define FOR_4(op) case (op): case (op) + 0x10: case (op) + 0x20: case (op) + 0x30
#define FOR_8(op) FOR_4(op): FOR_4((op) + 8)
/* clang-format on */

/* NZ, Z, NC, C, PO, PE, P or M. */
Z80_INLINE bool holds(const z80 *self, uint32_t condition) {
    static const uint8_t flag[] = {ZF, CF, PF, SF};
    return (flags(self, flag[condition / 2]) != 0) == condition % 2;
}

/* The address of (HL), or of (IX+d), which takes so many T-states to add up. */
Z80_INLINE uint16_t address_at(z80 *self, uint32_t hl, uint32_t t_states) {
    if (hl == HL)
        return self->reg[HL];
    self->memptr = (uint16_t)(self->reg[hl] + (int8_t)next_byte(self));
    think(self, t_states);
    return self->memptr;
}

Z80_INLINE uint8_t source(z80 *self, uint32_t r, uint32_t hl) {
    return r == AT_HL ? read_byte(self, address_at(self, hl, 5)) : get(self, r, hl);
}

/* LD r,r'. Beside (IX+d), H and L are themselves. */
Z80_INLINE void move(z80 *self, uint32_t to, uint32_t from, uint32_t hl) {
    if (to == AT_HL)
        write_byte(self, address_at(self, hl, 5), get(self, from, HL));
    else
        set(self, to, from == AT_HL ? HL : hl, source(self, from, hl));
}

Z80_INLINE void load_immediate(z80 *self, uint32_t r, uint32_t hl) {
    if (r != AT_HL) {
        set(self, r, hl, next_byte(self));
        return;
    }
    uint16_t address = address_at(self, hl, 0);
    uint8_t value = next_byte(self);
    think(self, hl == HL ? 0 : 2);
    write_byte(self, address, value);
}

Z80_INLINE void inc_or_dec(z80 *self, uint32_t r, uint32_t hl, bool down) {
    if (r != AT_HL) {
        set(self, r, hl, count(self, get(self, r, hl), down));
        return;
    }
    uint16_t address = address_at(self, hl, 5);
    uint8_t value = read_byte(self, address);
    think(self, 1);
    write_byte(self, address, count(self, value, down));
}

Z80_INLINE void load_a(z80 *self, uint16_t address) {
    set(self, REG_A, HL, read_byte(self, address));
    self->memptr = (uint16_t)(address + 1);
}

/* After a store or an OUT of A. */
Z80_INLINE void point_past(z80 *self, uint16_t address) {
    self->memptr = (uint16_t)(accumulator(self) << 8 | (uint8_t)(address + 1));
}

Z80_INLINE void store_a(z80 *self, uint16_t address) {
    write_byte(self, address, accumulator(self));
    point_past(self, address);
}

static void transfer_a(z80 *self, dck_command command) {
    uint16_t port = (uint16_t)(accumulator(self) << 8 | next_byte(self));
    if (command == DCK_WRITE) {
        use_port(self, DCK_WRITE, port, accumulator(self));
        point_past(self, port);
    } else {
        set(self, REG_A, HL, use_port(self, DCK_READ, port, FLOATING));
        self->memptr = (uint16_t)(port + 1);
    }
}

Z80_INLINE void jump_relative(z80 *self, bool taken) {
    uint8_t offset = next_byte(self);
    if (taken) {
        think(self, 5);
        jump(self, (uint16_t)(self->reg[PC] + (int8_t)offset));
    }
}

Z80_INLINE void jump_absolute(z80 *self, bool taken) {
    self->memptr = next_word(self);
    if (taken)
        self->reg[PC] = self->memptr;
}

Z80_INLINE void restart(z80 *self, uint16_t target) {
    think(self, 1);
    push(self, self->reg[PC]);
    jump(self, target);
}

Z80_INLINE void call(z80 *self, bool taken) {
    self->memptr = next_word(self);
    if (taken)
        restart(self, self->memptr);
}

static void exchange(z80 *self, uint32_t one, uint32_t other) {
    uint16_t value = self->reg[one];
    self->reg[one] = self->reg[other];
    self->reg[other] = value;
}

static void exchange_with_stack(z80 *self, uint32_t hl) {
    uint16_t top = pop(self);
    think(self, 1);
    push(self, self->reg[hl]);
    think(self, 2);
    self->reg[hl] = self->memptr = top;
}

/* RLCA, RRCA, RLA and RRA. */
Z80_INLINE void rotate_a(z80 *self, uint32_t operation) {
    uint32_t result = shifted(operation, accumulator(self), flags(self, CF));
    set_af(self, result, flags(self, SZPF) | (result & XYF) | result >> 8);
}

static void decimal_adjust(z80 *self) {
    uint32_t a = accumulator(self), carry = a > 0x99 ? CF : flags(self, CF);
    uint32_t correction = (carry ? 0x60U : 0) | (flags(self, HF) || a % 16 > 9 ? 0x06 : 0);
    uint32_t result = flags(self, NF) ? a - correction : a + correction;
    set_af(self, result, logical(result) | ((a ^ result) & HF) | flags(self, NF) | carry);
}

/* CPL, SCF and CCF. */
static void set_a_and_hnc(z80 *self, uint32_t a, uint32_t hnc) {
    set_af(self, a, flags(self, SZPF) | (a & XYF) | hnc);
}

/* The rest of a step, after the opcode's fetch. Returns the new `last`, or else the new prefix. */
Z80_INLINE uint8_t run_opcode(z80 *self, uint8_t opcode, uint32_t hl) {
    uint16_t *reg = self->reg;
    uint32_t y = opcode >> 3 & 7;
    /* clang-format off */
    switch (opcode) {
    case 0x00: break;                                                           /* NOP */
    case 0x08: exchange(self, AF, AF2); break;                                  /* EX AF,AF' */
    case 0x10:                                                                  /* DJNZ e */
        think(self, 1);
        jump_relative(self, get(self, REG_B, HL) != 1);
        reg[BC] -= 0x100;
        break;
    case 0x18: jump_relative(self, true); break;                                /* JR e */
    case 0x20: case 0x28: case 0x30: case 0x38:                                 /* JR cc,e */
        jump_relative(self, holds(self, y % 4));
        break;
    FOR_4(0x01): *pair_in(self, opcode, hl) = next_word(self); break;           /* LD rr,nn */
    FOR_4(0x09): {                                                              /* ADD HL,rr */
        uint32_t f = add_to_pair(self, &reg[hl], *pair_in(self, opcode, hl), 0, false);
        set_flags(self, flags(self, SZPF) | (f & ~(uint32_t)SZPF));
        break;
    }
    case 0x02: case 0x12: store_a(self, reg[y / 2]); break;                     /* LD (rr),A */
    case 0x0a: case 0x1a: load_a(self, reg[y / 2]); break;                      /* LD A,(rr) */
    case 0x22: store_pair(self, &reg[hl]); break;                               /* LD (nn),HL */
    case 0x2a: load_pair(self, &reg[hl]); break;                                /* LD HL,(nn) */
    case 0x32: store_a(self, next_word(self)); break;                           /* LD (nn),A */
    case 0x3a: load_a(self, next_word(self)); break;                            /* LD A,(nn) */
    FOR_4(0x03): think(self, 2); ++*pair_in(self, opcode, hl); break;           /* INC rr */
    FOR_4(0x0b): think(self, 2); --*pair_in(self, opcode, hl); break;           /* DEC rr */
    FOR_8(0x04): inc_or_dec(self, y, hl, false); break;                         /* INC r */
    FOR_8(0x05): inc_or_dec(self, y, hl, true); break;                          /* DEC r */
    FOR_8(0x06): load_immediate(self, y, hl); break;                            /* LD r,n */
    case 0x07: case 0x0f: case 0x17: case 0x1f: rotate_a(self, y); break;
    case 0x27: decimal_adjust(self); break;                                     /* DAA */
    case 0x2f:                                                                  /* CPL */
        set_a_and_hnc(self, accumulator(self) ^ 0xffU, HF | NF | flags(self, CF));
        break;
    case 0x37: set_a_and_hnc(self, accumulator(self), CF); break;               /* SCF */
    case 0x3f:                                                                  /* CCF */
        set_a_and_hnc(self, accumulator(self), flags(self, CF) ? HF : CF);
        break;
    case HALT: reg[PC]--; return HALTED;             /* PC stays on it until an interrupt comes */
    default:
        if (opcode < 0x80)
            move(self, y, opcode & 7, hl);                                      /* LD r,r' */
        else
            calculate(self, y, source(self, opcode & 7, hl));                   /* ADD A,r ... */
        break;
    FOR_8(0xc6): calculate(self, y, next_byte(self)); break;                    /* ADD A,n ... */
    FOR_8(0xc0):                                                                /* RET cc */
        think(self, 1);
        if (holds(self, y))
            jump(self, pop(self));
        break;
    case 0xc9: jump(self, pop(self)); break;                                    /* RET */
    FOR_8(0xc2): jump_absolute(self, holds(self, y)); break;                    /* JP cc,nn */
    case 0xc3: jump_absolute(self, true); break;                                /* JP nn */
    case 0xe9: reg[PC] = reg[hl]; break;                                        /* JP (HL) */
    FOR_8(0xc4): call(self, holds(self, y)); break;                             /* CALL cc,nn */
    case 0xcd: call(self, true); break;                                         /* CALL nn */
    FOR_8(0xc7): restart(self, opcode & 0x38); break;                           /* RST p */
    FOR_4(0xc1): *pair_of(self, y / 2, hl) = pop(self); break;                  /* POP rr */
    FOR_4(0xc5): think(self, 1); push(self, *pair_of(self, y / 2, hl)); break;  /* PUSH rr */
    case 0xd3: transfer_a(self, DCK_WRITE); break;                              /* OUT (n),A */
    case 0xdb: transfer_a(self, DCK_READ); break;                               /* IN A,(n) */
    case 0xd9:                                                                  /* EXX */
        for (uint32_t pair = BC; pair <= HL; pair++)
            exchange(self, pair, pair + BC2);
        break;
    case 0xe3: exchange_with_stack(self, hl); break;                            /* EX (SP),HL */
    case 0xeb: exchange(self, DE, HL); break;                                   /* EX DE,HL */
    case 0xf9: think(self, 2); reg[SP] = reg[hl]; break;                        /* LD SP,HL */
    case 0xf3: reg[IFF1] = reg[IFF2] = 0; break;                                /* DI */
    case 0xfb: reg[IFF1] = reg[IFF2] = 1; return AFTER_EI;                      /* EI */
    case PREFIX_CB:
        if (hl == HL)
            return opcode;
        z80_run_indexed_cb(self, hl);
        break;
    case PREFIX_DD: case PREFIX_ED: case PREFIX_FD: return opcode;
    }
    /* clang-format on */
    return PLAIN;
}

/* Any step but the commonest kind, whose own copy never has to test for care or for IX. */
DCK_RARE static uint8_t run_after(z80 *self, uint8_t prefix, uint8_t opcode) {
    if (prefix == PREFIX_ED)
        return z80_run_ed(self, opcode);
    if (prefix != PREFIX_CB)
        return run_opcode(self, opcode, prefix == PREFIX_DD ? IX : prefix == PREFIX_FD ? IY : HL);
    z80_run_cb(self, opcode);
    return PLAIN;
}

Z80_INLINE void note(z80 *self, uint8_t outcome) {
    bool is_prefix = outcome > AFTER_LD_A_IR;
    self->prefix = is_prefix ? outcome : 0;
    self->last = is_prefix ? PLAIN : outcome;
    self->attention |= self->last != PLAIN;
}

Z80_INLINE uint8_t fetch(z80 *self) {
    uint8_t opcode = next_byte(self);
    think(self, FETCH_CYCLES - MEMORY_CYCLES);
    z80_refresh(self, 1);
    return opcode;
}

/* A step needs care unless all of its bytes lie in one page of plain memory. */
Z80_INLINE void begin_step(z80 *self) {
    self->start = self->reg[PC];
    self->code = self->readable[self->start >> PAGE_BITS];
    self->t_state = 0;
    if (!self->code || self->start % PAGE_SIZE > PAGE_SIZE - STEP_BYTES)
        self->careful = self->attention = true;
}

/* Whether the next step may follow at once. Whatever posts a write, logs an access or moves the
 * limit calls for attention. */
Z80_INLINE bool end_step(z80 *self, uint64_t safe) {
    if (self->attention && self->post_count)
        self->length = (uint8_t)self->t_state;
    else
        self->cycle += self->t_state;
    return !self->attention && self->cycle < safe;
}

void z80_run_opcodes(z80 *self) {
    uint64_t safe = self->limit > LONGEST_STEP ? self->limit - LONGEST_STEP : 0;
    self->begun = 0;
    do {
        begin_step(self);
        if (!self->prefix)
            self->instruction = self->start;
        if (self->careful || self->prefix || self->last) {
            note(self, run_after(self, self->prefix, fetch(self)));
        } else {
            uint8_t outcome = run_opcode(self, fetch(self), HL);
            if (outcome != PLAIN)
                note(self, outcome);
        }
    } while (end_step(self, safe));
}

static void acknowledge(z80 *self, uint32_t waits) {
    think(self, FETCH_CYCLES + waits);
    z80_refresh(self, 1);
}

/* In mode 0 the vector is an opcode. If it is a prefix, the floating bus gives the opcode. */
static uint8_t run_vector(z80 *self) {
    uint8_t outcome = run_after(self, 0, self->vector);
    if (outcome <= AFTER_LD_A_IR)
        return outcome;
    acknowledge(self, ACKNOWLEDGE_WAITS);
    return run_after(self, outcome, FLOATING);
}

void z80_run_interrupt(z80 *self) {
    uint16_t *reg = self->reg;
    uint8_t outcome = PLAIN;
    memcpy(self->before, reg, sizeof self->before);
    self->instruction = reg[PC];
    self->begun = self->t_state = 0;
    if (self->last == HALTED)
        reg[PC]++;
    reg[IFF1] = 0;
    if (self->step == NMI_STEP) {
        acknowledge(self, 0);
        restart(self, NMI_ENTRY);
    } else {
        reg[IFF2] = 0;
        if (self->last == AFTER_LD_A_IR) /* the flag copies IFF2 as the interrupt clears it */
            reg[AF] &= (uint16_t)~PF;
        acknowledge(self, ACKNOWLEDGE_WAITS);
        if (reg[IM] == 0) {
            outcome = run_vector(self);
        } else if (reg[IM] == 1) {
            restart(self, MODE_1_ENTRY);
        } else {
            think(self, 1);
            push(self, reg[PC]);
            jump(self, read_word(self, (uint16_t)(reg[IV] << 8 | self->vector)));
        }
    }
    note(self, outcome);
    self->cycle += self->t_state;
}
