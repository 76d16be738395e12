/* Commands that make a run stop: break and watch. */
#include "command.h"

#include "formats/text.h"

#include <inttypes.h>
#include <string.h>

#define BREAK_USAGE                                                                                \
    "usage: break ADDR|FILE:LINE [if TAG.FIELD == V], break finding or break off [N]"
#define WATCH_USAGE "usage: watch ADDR [LENGTH] [read|write|access], or watch off [ADDR]"
#define WATCH_KINDS "read|write|access" /* each is 1 less than its bits in a watch's `commands` */

enum { LONGEST_WATCH = 16 << 20 };

static void list_breakpoints(console *c) {
    const debugger *d = c->debugger;
    for (uint32_t i = 0; i < d->breakpoint_count; i++) {
        const breakpoint *b = &d->breakpoints[i];
        console_print(c, CHANNEL_RESULT, "%" PRIu32 ": %s at %04" PRIx32 ", %s%s%s", b->number,
                      b->processor->tag, b->address, b->label, *b->only_if.text ? " if " : "",
                      b->only_if.text);
    }
    if (d->breaks_at_findings)
        console_print(c, CHANNEL_RESULT, "finding");
    else if (!d->breakpoint_count)
        console_print(c, CHANNEL_NOTE, "break: no breakpoints");
}

static bool remove_breakpoints(console *c, const char *which) {
    uint64_t number = 0;
    if (which && dck_same_name(which, "finding")) {
        debugger_break_at_findings(c->debugger, false);
        return true;
    }
    if (which && !parse_value(which, UINT32_MAX, "a breakpoint", &number, &c->error))
        return false;
    return (number || !which || dck_fail(&c->error, "breakpoints are numbered from 1")) &&
           debugger_unbreak(c->debugger, (uint32_t)number, &c->error);
}

static bool do_break(console *c, const call *with) {
    if (!with->count) {
        list_breakpoints(c);
        return true;
    }
    if (dck_same_name(with->args[0], "off") && with->count <= 2)
        return remove_breakpoints(c, with->count == 2 ? with->args[1] : NULL);
    if (dck_list_find("finding|findings", with->args[0]) >= 0) {
        if (with->count == 1)
            debugger_break_at_findings(c->debugger, true);
        return with->count == 1 || dck_fail(&c->error, BREAK_USAGE);
    }
    if (with->count == 2 || (with->count > 2 && !dck_same_name(with->args[1], "if")))
        return dck_fail(&c->error, BREAK_USAGE);
    char only_if[2 * LABEL_SIZE] = "";
    for (size_t i = 2; i < with->count; i++)
        snprintf(only_if + strlen(only_if), sizeof only_if - strlen(only_if), "%s%s",
                 i > 2 ? " " : "", with->args[i]);
    return debugger_break(c->debugger, with->args[0], only_if, &c->error);
}

static void list_watches(console *c) {
    const debugger *d = c->debugger;
    for (const watch *w = d->watches; w < d->watches + d->watch_count; w++) {
        const char *kind;
        int length = (int)dck_list_item(WATCH_KINDS, w->commands - 1, &kind);
        uint32_t bytes = 0;
        for (uint32_t i = 0; i < w->piece_count; i++)
            bytes += w->pieces[i].length;
        console_print(c, CHANNEL_RESULT, "%s %" PRIu32 " %.*s", w->label, bytes, length, kind);
    }
    if (!d->watch_count)
        console_print(c, CHANNEL_NOTE, "watch: no watches");
}

/* Cuts START-END down to its start, and gives its length. An END that is a variable counts whole.
 * SYMBOL-N is one address, so long as N is no further on than the symbol. */
static bool cut_range(console *c, char *range, uint64_t *length) {
    const debugger *d = c->debugger;
    char *colon = strrchr(range, ':'), *first = colon ? colon + 1 : range;
    stretch start = {0}, end = {0};
    if (!strchr(first, '-') || debugger_parse_address(d, first, &start, NULL))
        return true;
    const char *last = text_cut(first, '-');
    if (!debugger_parse_address(d, first, &start, &c->error) ||
        !debugger_parse_address(d, last, &end, &c->error))
        return false;
    if (*length || end.address < start.address)
        return dck_fail(&c->error,
                        *length ? "give an end or a length, not both" : "the range runs backwards");
    *length = (uint64_t)end.address - start.address + (end.size ? end.size : 1);
    return true;
}

static bool remove_watches(console *c, char *which) {
    uint64_t length = 0;
    if (which)
        return cut_range(c, which, &length) && debugger_unwatch(c->debugger, which, &c->error);
    debugger_unwatch_all(c->debugger);
    return true;
}

static bool do_watch(console *c, const call *with) {
    if (!with->count) {
        list_watches(c);
        return true;
    }
    if (dck_same_name(with->args[0], "off"))
        return with->count <= 2 ? remove_watches(c, with->count == 2 ? with->args[1] : NULL)
                                : dck_fail(&c->error, WATCH_USAGE);
    int32_t kind = with->count > 1 ? dck_list_find(WATCH_KINDS, with->args[with->count - 1]) : -1;
    size_t lengths = with->count - 1 - (kind >= 0);
    uint64_t length = 0;
    if (lengths > 1 || (lengths && !dck_parse_number(with->args[1], &length)))
        return dck_fail(&c->error, WATCH_USAGE);
    if (!cut_range(c, with->args[0], &length))
        return false;
    if ((lengths && !length) || length > LONGEST_WATCH)
        return dck_fail(&c->error, "a watch's length is from 1 to %d", LONGEST_WATCH);
    return debugger_watch(c->debugger, with->args[0], (uint32_t)length,
                          kind < 0 ? WATCH_WRITES : (uint32_t)kind + 1, &c->error);
}

const command break_commands[] = {
    {"break", "[ADDR [if TEST] | finding | off]",
     "Stop a run before an instruction, or at a finding", 0, MANY, NOT_IN_DEMOS | TAKES_CODE,
     do_break,
     "ADDR may be a symbol, or FILE:LINE. Alone, it lists the breakpoints.\n"
     "TEST compares TAG.FIELD or a variable with a value, by ==, !=, <, >, <= or >=.\n"
     "`break finding` stops where a rule is broken, as by snow.\n"
     "`break off` removes all, and `break off N` one.\n"
     "Example: break main.c:12 if cpu.a == 3",
     "finding|off|if"},
    {"watch", "[ADDR [LENGTH] [KIND] | off]", "Stop a run at an access there, by any master", 0, 3,
     NOT_IN_DEMOS, do_watch,
     "KIND is read, write or access; by default, write. A symbol gives its own length.\n"
     "Says who accessed what, and where the beam was. Alone, it lists the watches.\n"
     "START-END may stand for ADDR and LENGTH. `watch off ADDR` removes only the watches there.\n"
     "Example: watch dac:0 4 access",
     WATCH_KINDS "|off"},
    {0},
};
