/* Splits a line into a command and its arguments and runs it, alone or as part of a script. */
#include "command.h"

#include "formats/suggest.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SPACE " \t"

const command *command_at(const console *c, size_t n) {
    for (const command *const *group = c->groups; *group; group++)
        for (const command *cmd = *group; cmd->name; cmd++)
            if (n-- == 0)
                return cmd;
    return NULL;
}

/* 0 if the name is not this command's. */
static uint32_t width_as(const command *cmd, const char *name) {
    if (tolower((unsigned char)name[0]) != cmd->name[0])
        return 0;
    size_t length = strlen(cmd->name);
    if (strncasecmp(name, cmd->name, length) != 0)
        return 0;
    int32_t suffix = cmd->flags & HAS_WIDTHS ? dck_list_find("8|16|32", name + length) : -1;
    return suffix >= 0 ? 1U << suffix : !name[length];
}

/* What users of other debuggers type, and what does that here. */
static const char *const foreign[][2] = {
    {"continue|cont|c|go|g", "`run N frames` goes on, as F5 does in the window"},
    {"b|bp|bpset|tbreak", "use `break`"},
    {"delete|bpclear|clear", "use `break off [N]`"},
    {"wp|wpset|rwatch|awatch", "use `watch ADDR [LENGTH] [read|write|access]`"},
    {"s|si|stepi", "use `step`"},
    {"n|ni|nexti|over", "use `next`"},
    {"out|fin", "use `finish`"},
    {"x|print|p|mem", "`memory ADDR` shows bytes, and `show TAG` registers"},
    {"regs|info", "`show TAG` shows registers, and `break` lists breakpoints"},
    {"dasm|disassemble|list", "use `disasm`"},
    {"bt|backtrace", "there is no backtrace, but `finish` runs on to the caller"},
    {"rewind|reverse-stepi|rsi", "use `back N frames` or `back N instructions`"},
    {"exit|q", "use `quit`"},
};

const command *command_find(const console *c, const char *name, uint32_t *width, dck_error *error) {
    for (const command *const *group = c->groups; *group; group++)
        for (const command *cmd = *group; cmd->name; cmd++)
            if ((*width = width_as(cmd, name)))
                return cmd;
    for (size_t i = 0; i < DCK_COUNT(foreign); i++) {
        if (dck_list_find(foreign[i][0], name) >= 0) {
            dck_fail(error, "unknown command '%s'; %s", name, foreign[i][1]);
            return NULL;
        }
    }
    suggestion close = suggest_for(name);
    for (size_t n = 0; command_at(c, n); n++)
        suggest_offer(&close, command_at(c, n)->name);
    dck_fail(error, "unknown command '%.80s'%s", name,
             *close.text ? close.text : "; `help` lists them");
    return NULL;
}

/* Cuts off the next argument. Quotes keep spaces and # in it, and a doubled quote stands for
 * itself. Backslashes mean nothing, so that Windows paths can be pasted. */
static bool next_argument(char **rest, char **argument, dck_error *error) {
    char *at = *rest + strspn(*rest, SPACE);
    if (*at != '"' && *at != '\'') {
        *argument = *at == '#' ? NULL : text_word(rest);
        return true;
    }
    char *close = strchr(at + 1, *at);
    for (; close && close[1] == *at; close = strchr(close + 1, *at))
        memmove(close, close + 1, strlen(close));
    if (!close || !strchr(SPACE "#", close[1]))
        return dck_fail(error,
                        close ? "a space must follow the closing quote" : "a quote is left open");
    *close = '\0';
    *argument = at + 1;
    *rest = close + 1;
    return true;
}

/* The rest of the line: what is between its outer quotes, or else all up to a comment. */
static char *text_argument(char *rest) {
    char *text = rest + strspn(rest, SPACE);
    for (char *at = text + 1; (*text == '"' || *text == '\'') && *at; at++) {
        if (*at == '\\' && at[1]) {
            at++;
        } else if (*at == *text && strchr("#", at[1 + strspn(at + 1, SPACE)])) {
            *at = '\0';
            return text + 1;
        }
    }
    for (char *at = text; *at; at++) {
        if (*at == '#' && (at == text || strchr(SPACE, at[-1]))) {
            *at = '\0';
            break;
        }
    }
    return *text ? text_trim(text) : NULL;
}

/* The history keeps the address, since the symbols may have changed by the time of a replay. */
static bool replace_symbol(console *c, const command *cmd, uint32_t width, char **argument,
                           char address[PLACE_TEXT_SIZE]) {
    place where;
    uint32_t size;
    bool compares = cmd->flags & TAKES_FIELD;
    if (!debugger_is_symbolic(c->debugger, *argument) || (compares && names_a_field(*argument)))
        return true;
    if (!debugger_parse_place(c->debugger, *argument, &where, &size, &c->error))
        return false;
    if (compares && (size == 2 || size == 4) && size > width)
        console_print(c, CHANNEL_NOTE, "note: %s has %u bytes, and `%s%u` compares them all",
                      *argument, size, cmd->name, 8 * size);
    format_place(c->board->machine, &where, address);
    *argument = address;
    return true;
}

/* A symbol may be a field's value, as in `set cpu.pc main`. The names of its own values come first.
 */
static void replace_value(console *c, call *with, char value[FIELD_TEXT_SIZE]) {
    field_ref ref;
    stretch named = {0};
    if (!debugger_is_symbolic(c->debugger, with->args[1]) || !names_a_field(with->args[0]) ||
        !parse_tagged_field(c->board->machine, with->args[0], &ref, NULL) ||
        dck_list_find(ref.field->meanings, with->args[1]) >= 0 ||
        !debugger_parse_address(c->debugger, with->args[1], &named, NULL))
        return;
    snprintf(value, FIELD_TEXT_SIZE, "0x%x", (unsigned)named.address);
    with->args[1] = value;
}

static bool run(console *c, char *rest, call *with) {
    char *name = NULL;
    if (!next_argument(&rest, &name, &c->error))
        return false;
    if (!name)
        return true;
    const command *cmd = command_find(c, name, &with->width, &c->error);
    if (!cmd)
        return false;
    if (c->in_demo && cmd->flags & NOT_IN_DEMOS)
        return dck_fail(&c->error, "a board's demo may not use `%s`", cmd->name);

    if (cmd->flags & TAKES_TEXT) {
        with->args[0] = text_argument(rest);
        with->count = with->args[0] != NULL;
    } else {
        do {
            if (!next_argument(&rest, &with->args[with->count], &c->error))
                return false;
        } while (with->args[with->count] && ++with->count);
    }
    if (with->count < cmd->fewest || with->count > cmd->most)
        return dck_fail(&c->error, "usage: %s %s%s", cmd->name, cmd->usage,
                        with->count > cmd->most && strstr(cmd->usage, "FILE")
                            ? "; put a name with spaces in quotes"
                            : "");
    char address[PLACE_TEXT_SIZE], value[FIELD_TEXT_SIZE];
    if (cmd->flags & TAKES_FIELD)
        replace_value(c, with, value);
    if (cmd->flags & TAKES_PLACE && !replace_symbol(c, cmd, with->width, &with->args[0], address))
        return false;
    if (cmd->flags & CHANGES_BOARD)
        console_note_change(c, cmd, with);
    return cmd->run(c, with);
}

status console_execute(console *c, const char *line) {
    enum { USUAL = 256 }; /* so that ordinary lines allocate nothing */
    char usual_text[USUAL], *usual_args[USUAL / 2 + 2];
    size_t length = strlen(line);
    char *text = length < USUAL ? memcpy(usual_text, line, length + 1) : must_copy(line);
    call with = {.args = length < USUAL ? usual_args : must_alloc(length / 2 + 2, sizeof(char *))};

    c->failure = STATUS_BAD;
    bool ok = run(c, text, &with);
    if (length >= USUAL) {
        free(text);
        free(with.args);
    }
    return ok ? STATUS_OK : c->failure;
}

status console_run_line(console *c, text_reader *text, const char *line) {
    const char *outer = c->script;
    c->script = text->name;
    status result = console_execute(c, line);
    c->script = outer;
    if (result != STATUS_OK && !c->blamed)
        dck_fail(&c->error, "%s:%llu: %s", text->name, (unsigned long long)text->number,
                 c->error.text);
    c->blamed = result != STATUS_OK && c->depth > 1;
    return result;
}

/* Commands that the front end runs meanwhile are no part of the script. */
static bool await_line(console *c, text_reader *text) {
    if (!c->wait || c->in_demo || text_ready(text))
        return true;
    const char *outer = c->script;
    c->script = "";
    bool go_on = c->wait(c->user, text);
    c->script = outer;
    return go_on || c->quit;
}

status console_run_script(console *c, const char *path) {
    if (c->depth == MAX_NESTING) {
        dck_fail(&c->error, "scripts are nested more than %d deep", MAX_NESTING);
        return STATUS_BAD;
    }
    text_reader text;
    if (!text_open(&text, path, &c->error))
        return STATUS_BAD;
    status result = STATUS_OK;
    c->depth++;
    for (bool go_on = true; result == STATUS_OK && !c->quit;) {
        if (!go_on || !await_line(c, &text)) {
            dck_fail(&c->error, "interrupted");
            result = STATUS_INTERRUPTED;
            break;
        }
        const char *line = c->quit ? NULL : text_line(&text);
        if (!line)
            break;
        result = console_run_line(c, &text, line);
        go_on = result != STATUS_OK || !c->poll || c->poll(c->user, NO_FRACTION);
    }
    c->depth--;
    return text_close(&text) ? result : STATUS_BAD;
}

status console_run_demo(console *c) {
    if (!*c->board->demo)
        return STATUS_OK;
    c->in_demo = true;
    status result = console_run_script(c, c->board->demo);
    c->in_demo = false;
    return result;
}
