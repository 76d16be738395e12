/* What a debugger needs to know of a processor. A class that has `execute` points to one of these
 * from its `processor`, and calls the two functions at the end as it runs. A host can then stop it,
 * step it and list its code, without knowing which processor it is. */
#ifndef DOTCLOCK_PROCESSOR_H
#define DOTCLOCK_PROCESSOR_H

#include "machine.h"

DCK_BEGIN_DECLS

/* Where an instruction may lead. One with a condition has the kind that it has when that holds. */
typedef enum dck_flow {
    DCK_FLOW_ON,      /* to the next instruction, or to an address that it names */
    DCK_FLOW_CALL,    /* into a routine, which returns to the next instruction */
    DCK_FLOW_REPEAT,  /* to itself, until it is done */
    DCK_FLOW_RETURN,  /* to an address from the stack */
    DCK_FLOW_COMPUTED /* to an address from a register, which is how some routines return */
} dck_flow;

enum { DCK_LONGEST_INSTRUCTION = 16 };

typedef struct dck_instruction {
    uint32_t length; /* 1 to DCK_LONGEST_INSTRUCTION bytes */
    char text[48];   /* in lower case, with numbers as 0x2a */
    dck_flow flow;
    bool has_operand; /* it holds a number that may be an address, for a debugger to name */
    uint32_t operand;
} dck_instruction;

typedef struct dck_position {
    uint32_t instruction; /* the address of the one under way, or else of the next */
    bool begun;           /* it is under way */
    bool halted;          /* it waits for an interrupt */
    uint32_t stack;       /* the stack pointer; the stack grows down */
} dck_position;

/* None of these may disturb the device, and any callback may call them. */
typedef struct dck_processor {
    uint8_t address_bits;
    /* The bus that it fetches from. */
    dck_bus *(*bus)(const dck_device *device);
    dck_position (*position)(const dck_device *device);
    /* Describes the instruction that those bytes are, if they lie at that address. */
    dck_instruction (*decode)(uint32_t address, const uint8_t bytes[DCK_LONGEST_INSTRUCTION]);
} dck_processor;

/* While hooks.instruction is set, `execute` calls this before each instruction, with the time at
 * which that starts. If the deadline has then come, it must leave the instruction for later, and
 * call this again. */
static inline void dck_processor_begins(dck_device *device, dck_time time, uint32_t address) {
    dck_machine *machine = device->machine;
    dck_machine_advance(machine, time);
    machine->hooks.instruction(machine->hooks.user, device, address);
}

/* `execute` calls this as it takes an interrupt from its nth input line. The handler will return to
 * that address. */
static inline void dck_processor_interrupted(dck_device *device, dck_time time, uint32_t line,
                                             uint32_t address) {
    dck_machine *machine = device->machine;
    if (machine->hooks.interrupt) {
        dck_machine_advance(machine, time);
        machine->hooks.interrupt(machine->hooks.user, device, line, address);
    }
}

DCK_END_DECLS
#endif
