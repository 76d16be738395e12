/* Reading commands and scripts. */
#include "command.h"

#include "formats/suggest.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SPACE " \t"

static const command *const groups[] = {bus_commands,    device_commands,  run_commands,
                                        frame_commands,  picture_commands, debug_commands,
                                        session_commands};

const command *command_at(size_t n) {
    for (size_t i = 0; i < DCK_COUNT(groups); i++)
        for (const command *cmd = groups[i]; cmd->name; cmd++)
            if (n-- == 0)
                return cmd;
    return NULL;
}

/* 0 if the name is not this command's. */
static uint32_t width_as(const command *cmd, const char *name) {
    if ((name[0] | 0x20) != cmd->name[0])
        return 0;
    size_t length = strlen(cmd->name);
    if (strncasecmp(name, cmd->name, length) != 0)
        return 0;
    int32_t suffix = cmd->flags & HAS_WIDTHS ? dck_list_find("8|16|32", name + length) : -1;
    return suffix >= 0 ? 1U << suffix : !name[length];
}

const command *command_find(const char *name, uint32_t *width, dck_error *error) {
    for (size_t i = 0; i < DCK_COUNT(groups); i++)
        for (const command *cmd = groups[i]; cmd->name; cmd++)
            if ((*width = width_as(cmd, name)))
                return cmd;
    suggestion close = suggest_for(name);
    for (size_t n = 0; command_at(n); n++)
        suggest_offer(&close, command_at(n)->name);
    dck_fail(error, "unknown command '%.80s'%s", name,
             *close.text ? close.text : "; `help` lists them");
    return NULL;
}

void console_open(console *c, board *b) {
    *c = (console){.board = b, .script = ""};
}

bool console_close(console *c) {
    free(c->face);
    c->face = NULL;
    return console_end_trace(c);
}

void console_print(console *c, channel to, const char *format, ...) {
    char line[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(line, sizeof line, format, args);
    va_end(args);
    text_make_printable(line);
    c->print(c->user, to, line);
}

static void say_note(void *user, const char *text) {
    console_print(user, CHANNEL_NOTE, "note: %s", text);
}

notes console_notes(console *c) {
    return (notes){say_note, c};
}

void console_input_path(const console *c, const char *name, char path[MAX_PATH]) {
    path_beside(path, c->script, name);
    if (!file_exists(path) && file_exists(name))
        path_format(path, "%s", name);
}

const font *console_font(console *c) {
    char path[MAX_PATH];
    if (c->face)
        return c->face;
    if (!catalog_find_file(c->board->cat, "fonts/fixed.font", path)) {
        dck_fail(&c->error, "fonts/fixed.font is missing from the installation");
        return NULL;
    }
    c->face = must_alloc(1, sizeof *c->face);
    if (!font_read(path, 0, c->face, &c->error)) {
        free(c->face);
        c->face = NULL;
    }
    return c->face;
}

bool console_adopt(console *c, status result) {
    c->failure = result;
    return result == STATUS_OK;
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

static bool run(console *c, char *rest, call *with) {
    char *name = NULL;
    if (!next_argument(&rest, &name, &c->error))
        return false;
    if (!name)
        return true;
    const command *cmd = command_find(name, &with->width, &c->error);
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
        go_on = result != STATUS_OK || !c->poll || c->poll(c->user, -1);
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
