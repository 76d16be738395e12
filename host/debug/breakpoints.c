/* Breakpoints at instructions and at findings, and the hooks that stop a run there. */
#include "parts.h"

#include "board/access.h"

#include <inttypes.h>
#include <string.h>

static const breakpoint *one_that_holds(const debugger *d, const dck_device *processor,
                                        uint32_t address) {
    for (uint32_t i = 0; i < d->breakpoint_count; i++) {
        const breakpoint *b = &d->breakpoints[i];
        if (b->address == address && b->processor == processor && condition_holds(&b->only_if))
            return b;
    }
    return NULL;
}

static void on_instruction(void *user, dck_device *processor, uint32_t address) {
    static const char *const verbs[] = {
        [STEP_INTO] = "step", [STEP_OVER] = "next", [STEP_OUT] = "finish"};
    debugger *d = user;
    if (!is_news(&d->announced[processor->number], processor, address))
        return;
    bool stepped = d->step.kind && processor == d->processor;
    /* A step runs its first instruction, even if that has a breakpoint. */
    bool first = stepped && !d->step.running && !d->step.away && !d->step.done;
    bool arrived = stepped && stepping_arrives(d, address);
    bool repeats = stepped && !arrived && d->step.kind == STEP_OVER && !d->step.away;
    const breakpoint *hit = first || repeats ? NULL : one_that_holds(d, processor, address);
    if (!hit && !arrived)
        return;
    char why[LABEL_SIZE];
    if (hit)
        snprintf(why, sizeof why, "break %" PRIu32, hit->number);
    debugger_stop(d, processor);
    debugger_say_beam(d, hit ? why : verbs[d->step.kind]);
}

static void on_interrupt(void *user, dck_device *processor, uint32_t input, uint32_t address) {
    debugger *d = user;
    (void)input;
    if (processor == d->processor)
        stepping_interrupted(d, address);
}

/* One span can break a rule at each of its dots, so only the first of a stop is told. */
static void on_finding(void *user, const dck_device *device, uint32_t rule,
                       const dck_finding *breach) {
    debugger *d = user;
    char cause[DESCRIPTION_SIZE];
    if (d->finding_told)
        return;
    describe_cause(d, breach, cause);
    board_note(d->results, "finding: %s: %s; in frame %" PRIu64 " at %u,%u%s (%s)", device->tag,
               device->cls->rules[rule].text, breach->frame, breach->x, breach->y, cause,
               device->cls->rules[rule].source);
    debugger_stop(d, breach->master ? device->machine->devices[breach->master - 1] : NULL);
    d->finding_told = d->stopping;
}

void breakpoints_arm(debugger *d) {
    dck_hooks *hooks = &d->board->machine->hooks;
    hooks->user = d;
    hooks->instruction = d->breakpoint_count || d->step.kind ? on_instruction : NULL;
    hooks->interrupt = d->step.kind ? on_interrupt : NULL;
    hooks->finding = d->breaks_at_findings ? on_finding : NULL;
}

static bool resolve(const debugger *d, breakpoint *b, const char *only_if, dck_error *error) {
    condition parsed;
    if (!debugger_parse_code(d, b->label, &b->address, error) ||
        !condition_parse(d, only_if, &parsed, error))
        return false;
    b->only_if = parsed;
    return true;
}

static bool is_variable(const debugger *d, const char *label) {
    place where;
    uint32_t size;
    uint8_t byte = 0;
    dck_payload trial = {DCK_WRITE, 0, &byte, 1, .access = DCK_ACCESS_INSTANT, .dry_run = true};
    return debugger_is_symbolic(d, label) && debugger_parse_place(d, label, &where, &size, NULL) &&
           size && place_send(&where, &trial, NULL);
}

static void tell_if_unexpected(const debugger *d, const breakpoint *b) {
    const char *colon = strrchr(b->label, ':');
    const source_line *line = symbols_line_at(&d->symbols, b->address);
    uint64_t asked;
    if (colon && line && dck_parse_number(colon + 1, &asked) && asked != line->number)
        board_note(d->notes, "%s has no code of its own, so the breakpoint is at line %" PRIu32,
                   b->label, line->number);
    if (!b->label[strspn(b->label, "0123456789")] && b->address > 9) {
        if (b->label[0] == '0')
            board_note(d->notes,
                       "%s is decimal, so the breakpoint is at %04" PRIx32
                       "; listings are in hexadecimal, as 0x%s is",
                       b->label, b->address, b->label);
        else if (d->symbols.line_count)
            board_note(d->notes, "%s is the address %04" PRIx32 "; for a line, write FILE:%s",
                       b->label, b->address, b->label);
    }
    if (!line && is_variable(d, b->label))
        board_note(d->notes,
                   "%s looks like a variable, not code: `watch %s` stops at a write to it",
                   b->label, b->label);
}

bool debugger_break(debugger *d, const char *label, const char *only_if, dck_error *error) {
    breakpoint made = {d->breakpoints_made + 1, .processor = d->processor};
    const char *name = strchr(label, ':') ? path_base(label) : label;
    if (strlen(name) >= LABEL_SIZE)
        return dck_fail(error, "a breakpoint's place has at most %d characters", LABEL_SIZE - 1);
    snprintf(made.label, sizeof made.label, "%s", name);
    if (!resolve(d, &made, only_if, error))
        return false;
    tell_if_unexpected(d, &made);
    for (uint32_t i = 0; i < d->breakpoint_count; i++) {
        const breakpoint *b = &d->breakpoints[i];
        if (b->address == made.address && b->processor == made.processor &&
            strcmp(b->only_if.text, only_if) == 0)
            return true;
    }
    if (d->breakpoint_count == MAX_BREAKPOINTS)
        return dck_fail(error, "there are %d breakpoints already: `break off` clears them",
                        MAX_BREAKPOINTS);
    d->breakpoints = must_grow(d->breakpoints, d->breakpoint_count, sizeof made);
    d->breakpoints[d->breakpoint_count++] = made;
    d->breakpoints_made++;
    breakpoints_arm(d);
    return true;
}

void debugger_break_at_findings(debugger *d, bool on) {
    d->breaks_at_findings = on;
    breakpoints_arm(d);
}

static void remove_nth(debugger *d, uint32_t n) {
    breakpoint *b = &d->breakpoints[n];
    memmove(b, b + 1, (--d->breakpoint_count - n) * sizeof *b);
    breakpoints_arm(d);
}

bool debugger_unbreak(debugger *d, uint32_t number, dck_error *error) {
    if (!number) {
        d->breakpoint_count = d->breakpoints_made = 0;
        debugger_break_at_findings(d, false);
        return true;
    }
    for (uint32_t n = 0; n < d->breakpoint_count; n++) {
        if (d->breakpoints[n].number == number) {
            remove_nth(d, n);
            return true;
        }
    }
    return dck_fail(error, "there is no breakpoint %" PRIu32 ": `break` lists them", number);
}

const breakpoint *debugger_breakpoint_at(const debugger *d, uint32_t address) {
    for (uint32_t i = 0; i < d->breakpoint_count; i++)
        if (d->breakpoints[i].address == address && d->breakpoints[i].processor == d->processor)
            return &d->breakpoints[i];
    return NULL;
}

void breakpoints_look_again(debugger *d) {
    for (uint32_t n = d->breakpoint_count; n--;) {
        breakpoint *b = &d->breakpoints[n];
        dck_error error;
        if (resolve(d, b, b->only_if.text, &error))
            continue;
        board_note(d->notes, "breakpoint %" PRIu32 " is removed: %s", b->number, error.text);
        remove_nth(d, n);
    }
}
