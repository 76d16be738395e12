/* The Z80 for a debugger: libz80ex's disassembly in the usual spelling, and where it is. */
#include "z80_state.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <z80ex/z80ex_dasm.h>

typedef struct code {
    uint16_t address;
    const uint8_t *bytes;
} code;

static Z80EX_BYTE read_code(Z80EX_WORD address, void *user) {
    const code *at = user;
    return at->bytes[(uint16_t)(address - at->address) % DCK_LONGEST_INSTRUCTION];
}

static bool is_one_of(const char *text, const char *mnemonics) {
    char word[8];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(text, " "), text);
    return dck_list_find(mnemonics, word) >= 0;
}

/* libz80ex writes numbers as #2A, and a negative displacement as +#FFFFFFFE. */
static void respell(const char *theirs, dck_instruction *ours) {
    static const char *const odd[][2] = {
        {"LD_A_I", "ld a,i"}, {"LD_A_R", "ld a,r"}, {"LD_I_A", "ld i,a"},     {"LD_R_A", "ld r,a"},
        {"JP HL", "jp (hl)"}, {"JP IX", "jp (ix)"}, {"IN_F (C)", "in f,(c)"}, {"JP IY", "jp (iy)"}};
    for (size_t i = 0; i < DCK_COUNT(odd); i++)
        theirs = strcmp(theirs, odd[i][0]) ? theirs : odd[i][1];

    enum { LONGEST_NUMBER = 8 };
    size_t length = 0;
    while (*theirs && length + LONGEST_NUMBER < sizeof ours->text) {
        if (*theirs != '#') {
            ours->text[length++] = (char)tolower((unsigned char)*theirs++);
            continue;
        }
        char *end;
        uint32_t value = (uint32_t)strtoul(theirs + 1, &end, 16);
        bool negative = value > UINT16_MAX && length, wide = end - theirs == 5;
        if (negative)
            ours->text[length - 1] = '-';
        length += (size_t)snprintf(ours->text + length, LONGEST_NUMBER, wide ? "0x%04x" : "0x%02x",
                                   (unsigned)(uint16_t)(negative ? -value : value));
        ours->has_operand |= wide;
        ours->operand = wide ? value : ours->operand;
        theirs = end;
    }
}

static dck_flow flow_of(const char *text) {
    if (is_one_of(text, "call|rst"))
        return DCK_FLOW_CALL;
    if (is_one_of(text, "ret|reti|retn"))
        return DCK_FLOW_RETURN;
    if (is_one_of(text, "ldir|lddr|cpir|cpdr|inir|indr|otir|otdr"))
        return DCK_FLOW_REPEAT;
    return strncmp(text, "jp (", strlen("jp (")) ? DCK_FLOW_ON : DCK_FLOW_COMPUTED;
}

static dck_instruction decode(uint32_t address, const uint8_t bytes[DCK_LONGEST_INSTRUCTION]) {
    char text[64] = "";
    int t_states, t_states_taken;
    code at = {(uint16_t)address, bytes};
    dck_instruction result = {.length = (uint32_t)z80ex_dasm(text, sizeof text, 0, &t_states,
                                                             &t_states_taken, read_code, at.address,
                                                             &at)};
    if ((bytes[0] == PREFIX_DD || bytes[0] == PREFIX_FD) && bytes[1] == PREFIX_CB)
        result.length = 4; /* libz80ex counts the displacement twice */
    respell(text, &result);
    result.flow = flow_of(result.text);
    return result;
}

static dck_bus *bus(const dck_device *device) {
    return ((const z80 *)device->state)->bus;
}

/* PC has moved on while an opcode runs, while its writes wait, and after a prefix. */
static dck_position position(const dck_device *device) {
    const z80 *self = device->state;
    bool moved_on = self->post_count || self->prefix || (device->acting && self->step);
    return (dck_position){.instruction = moved_on ? self->instruction : self->reg[PC],
                          .begun = moved_on || self->step || self->last == HALTED,
                          .halted = self->last == HALTED,
                          .stack = self->reg[SP]};
}

const dck_processor z80_processor = {16, bus, position, decode};
