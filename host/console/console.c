/* Opens a console with every group of commands, and closes it. */
#include "command.h"

#include <stdlib.h>

/* In the order that `help` lists them. */
static const command *const groups[] = {
    bus_commands,     device_commands, run_commands,     frame_commands,
    picture_commands, debug_commands,  session_commands, NULL};

void console_open(console *c, board *b) {
    *c = (console){.board = b, .groups = groups, .script = ""};
}

void console_attach(console *c, const console *front) {
    c->print = front->print;
    c->poll = front->poll;
    c->wait = front->wait;
    c->user = front->user;
}

bool console_close(console *c) {
    free(c->face);
    c->face = NULL;
    return console_end_trace(c);
}
