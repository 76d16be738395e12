/* What the debugger's files share. Nothing outside this folder needs it. */
#ifndef HOST_DEBUG_PARTS_H
#define HOST_DEBUG_PARTS_H

#include "debugger.h"

static inline uint32_t address_mask(const dck_device *processor) {
    return UINT32_MAX >> (32 - processor->cls->processor->address_bits);
}

/* A processor announces an instruction again after a stop before it. True the first time. */
static inline bool is_news(sighting *latest, const dck_device *processor, uint32_t address) {
    sighting before = *latest;
    *latest = (sighting){true, processor->machine->now, address};
    return !before.valid || before.time != latest->time || before.address != address;
}

/* debugger.c: ends the run, if one is under way. `by` is the master that is to blame, or NULL. */
void debugger_stop(debugger *d, dck_device *by);

/* describe.c */
void debugger_say_instruction(const debugger *d);
void debugger_say_beam(const debugger *d, const char *why);

/* breakpoints.c: sets the hooks that the breakpoints and the step need, and no others. */
void breakpoints_arm(debugger *d);
/* These two look the labels up in new symbols, and drop what is no longer there. */
void breakpoints_look_again(debugger *d);
void watches_look_again(debugger *d);

/* stepping.c: the chosen processor is at that instruction. True if the step ends there. */
bool stepping_arrives(debugger *d, uint32_t address);
void stepping_interrupted(debugger *d, uint32_t return_address);

#endif
