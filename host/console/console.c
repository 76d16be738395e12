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

bool console_close(console *c) {
    free(c->face);
    c->face = NULL;
    return console_end_trace(c);
}
