/* What the files of commands share. */
#ifndef HOST_COMMAND_H
#define HOST_COMMAND_H

#include "console.h"

typedef struct call {
    char **args;
    size_t count;
    uint32_t width; /* bytes to a value: 1, or 2 and 4 after the suffixes 16 and 32 */
} call;

enum {
    HAS_WIDTHS = 1,  /* takes the suffixes 16 and 32 */
    TAKES_TEXT = 2,  /* its one argument is the rest of the line */
    NOT_IN_DEMOS = 4 /* a board file must not write users' files, or keep the board from starting */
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

/* Each ends with a zeroed row. */
extern const command bus_commands[], device_commands[], run_commands[], frame_commands[],
    picture_commands[], debug_commands[], session_commands[];

/* The nth of all commands, or NULL. */
const command *command_at(const console *c, size_t n);
/* NULL, with a suggestion in `error`, if there is none. */
const command *command_find(const console *c, const char *name, uint32_t *width, dck_error *error);

void console_print(console *c, channel to, const char *format, ...) DCK_PRINTF(3, 4);
/* Notes that go to the console. */
notes console_notes(console *c);
/* An input file: beside the running script, or else in the working directory. */
void console_input_path(const console *c, const char *name, char path[MAX_PATH]);
/* For commands that have run other commands: takes over their status. */
bool console_adopt(console *c, status result);
bool console_end_trace(console *c);

#endif
