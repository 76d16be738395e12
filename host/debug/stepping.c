/* Deciding where a `step`, a `next` or a `finish` ends. The last two pass over each routine that is
 * called and each interrupt, by waiting for its return address with the stack back where it was. */
#include "parts.h"

static uint32_t stack_pointer(const debugger *d) {
    return d->processor->cls->processor->position(d->processor).stack;
}

/* A stack may start at address 0 and wrap round to the top. */
static bool is_deeper(const debugger *d, uint32_t stack, uint32_t than) {
    uint32_t mask = address_mask(d->processor);
    return ((stack - than) & mask) > mask / 2;
}

static void start_instruction(debugger *d, uint32_t address) {
    stepping *s = &d->step;
    s->running = true;
    if (s->kind == STEP_INTO)
        return;
    listing code = debugger_decode(d, address);
    s->after = code.next;
    s->last_stack = stack_pointer(d);
    s->flow = code.instruction.flow;
}

static bool follows_a_call(const debugger *d, uint32_t address) {
    for (uint32_t length = 1; length <= DCK_LONGEST_INSTRUCTION; length++) {
        listing code = debugger_decode(d, (address - length) & address_mask(d->processor));
        if (code.instruction.flow == DCK_FLOW_CALL && code.next == address)
            return true;
    }
    return false;
}

static void go_away(stepping *s, uint32_t address, uint32_t stack) {
    s->away = true;
    s->return_address = address;
    s->return_stack = stack;
}

/* The instruction that was under way has led to that address. */
static void end_instruction(debugger *d, uint32_t address) {
    stepping *s = &d->step;
    if (!s->running)
        return;
    s->running = s->completing = false;
    if (s->kind == STEP_INTO) {
        s->done = !--s->left;
        return;
    }
    bool taken = address != s->after;
    if (s->flow == DCK_FLOW_CALL && taken)
        go_away(s, s->after, stack_pointer(d) + 1);
    if (s->kind == STEP_OVER)
        s->done = s->flow != DCK_FLOW_REPEAT || !taken;
    else if (s->flow == DCK_FLOW_COMPUTED) /* a `switch` jumps so too, but to no call's end */
        s->done = !is_deeper(d, stack_pointer(d), s->first_stack) && follows_a_call(d, address);
    else
        s->done = s->flow == DCK_FLOW_RETURN && (taken || stack_pointer(d) != s->last_stack);
}

bool stepping_arrives(debugger *d, uint32_t address) {
    stepping *s = &d->step;
    end_instruction(d, address);
    if (s->away &&
        (address != s->return_address || is_deeper(d, stack_pointer(d), s->return_stack)))
        return false;
    s->away = false;
    if (!s->done)
        start_instruction(d, address);
    return s->done;
}

void stepping_interrupted(debugger *d, uint32_t return_address) {
    stepping *s = &d->step;
    if (s->kind == STEP_INTO)
        return;
    end_instruction(d, return_address);
    if (!s->away)
        go_away(s, return_address, stack_pointer(d));
}

void debugger_begin_step(debugger *d, step_kind kind, uint64_t count) {
    dck_position at = debugger_position(d);
    sighting latest = d->announced[d->processor->number];
    d->step =
        (stepping){.kind = kind, .left = count, .first_stack = at.stack, .completing = at.begun};
    if (at.begun || !is_news(&latest, d->processor, at.instruction))
        start_instruction(d, at.instruction);
    breakpoints_arm(d);
}

void debugger_end_step(debugger *d) {
    d->step.kind = STEP_NONE;
    breakpoints_arm(d);
}
