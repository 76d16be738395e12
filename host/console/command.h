/* How a command is defined, and the helpers that the cmd_*.c files share. */
#ifndef HOST_COMMAND_H
#define HOST_COMMAND_H

#include "console.h"

/* The arguments that a command was given, without its name. */
typedef struct call {
    char **args;
    size_t count;
    uint32_t width; /* bytes in each value: 1, or 2 and 4 with the suffixes 16 and 32 */
} call;

enum {
    HAS_WIDTHS = 1,  /* takes the suffixes 16 and 32 */
    TAKES_TEXT = 2,  /* its one argument is the rest of the line */
    NOT_IN_DEMOS = 4 /* a board's demo must not write files or keep the board from starting */
};

#define MANY SIZE_MAX

typedef struct command {
    const char *name, *usage, *summary;
    size_t fewest, most; /* arguments */
    uint32_t flags;
    bool (*run)(console *c, const call *with);
    const char *details; /* for `help NAME`; lines separated by \n */
    const char *words;   /* keywords for completion, separated by | */
} command;

/* The table of each cmd_*.c file. Each ends with a zeroed row. */
extern const command bus_commands[], device_commands[], run_commands[], frame_commands[],
    picture_commands[], debug_commands[], session_commands[];

/* The nth command in the order of `help`, or NULL past the last. */
const command *command_at(const console *c, size_t n);
/* Finds a command by name, and sets *width from the name's suffix. NULL, with a suggestion in
 * `error`, if there is none. */
const command *command_find(const console *c, const char *name, uint32_t *width, dck_error *error);

void console_print(console *c, channel to, const char *format, ...) DCK_PRINTF(3, 4);
/* Lets the board's functions print their notes on this console. */
notes console_notes(console *c);
/* Finds an input file beside the running script or, failing that, in the working directory. */
void console_input_path(const console *c, const char *name, char path[MAX_PATH]);
/* Makes `result` the status of the running command. Returns whether it is STATUS_OK. */
bool console_adopt(console *c, status result);
/* Finishes the VCD that `trace` is writing, if any. False, with c->error set, if that fails. */
bool console_end_trace(console *c);

#endif
