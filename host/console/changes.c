/* Notes each command that changes the board in its history, and runs it again for a replay. */
#include "command.h"

#include <stdlib.h>
#include <string.h>

/* The arguments follow it, each ending in a zero. */
typedef struct change {
    const command *cmd;
    uint32_t width, count;
} change;

static void print_nothing(void *user, channel to, const char *line) {
    (void)user, (void)to, (void)line;
}

/* A command that failed the first time, such as an `expect`, may still have had its effect. */
static void redo(void *user, board *b, const uint8_t *noted, size_t size) {
    console *c = user;
    change heading;
    memcpy(&heading, noted, sizeof heading);
    char *text = memcpy(must_alloc(size, 1), noted + sizeof heading, size - sizeof heading);
    call with = {must_alloc(heading.count, sizeof(char *)), heading.count, heading.width};
    for (size_t i = 0, at = 0; i < with.count; at += strlen(text + at) + 1)
        with.args[i++] = text + at;
    console quiet = {.board = b, .print = print_nothing, .script = "", .face = c->face};
    heading.cmd->run(&quiet, &with);
    c->face = quiet.face;
    free(with.args);
    free(text);
}

void console_note_change(console *c, const command *cmd, const call *with) {
    change heading = {cmd, with->width, (uint32_t)with->count};
    size_t size = sizeof heading;
    for (size_t i = 0; i < with->count; i++)
        size += strlen(with->args[i]) + 1;
    char *noted = (char *)history_note(&c->debugger->history, redo, size);
    if (!noted)
        return;
    memcpy(noted, &heading, sizeof heading);
    noted += sizeof heading;
    for (size_t i = 0; i < with->count; i++)
        noted = stpcpy(noted, with->args[i]) + 1;
}
