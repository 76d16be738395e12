/* Commands about the console itself. */
#include "command.h"

#include <string.h>

enum { USAGE_COLUMNS = 36 };

static void explain(console *c, const command *cmd) {
    console_print(c, CHANNEL_RESULT, "%s %s", cmd->name, cmd->usage);
    console_print(c, CHANNEL_RESULT, "  %s.", cmd->summary);
    for (const char *line = cmd->details; line && *line;) {
        size_t length = strcspn(line, "\n");
        console_print(c, CHANNEL_RESULT, "  %.*s", (int)length, line);
        line += length + (line[length] != '\0');
    }
    if (cmd->flags & HAS_WIDTHS)
        console_print(c, CHANNEL_RESULT, "  %s16 and %s32 take words, in the board's byte order.",
                      cmd->name, cmd->name);
}

static bool do_help(console *c, const call *with) {
    const command *cmd;
    if (with->count) {
        uint32_t width;
        cmd = command_find(c, with->args[0], &width, &c->error);
        if (cmd)
            explain(c, cmd);
        return cmd;
    }
    for (size_t n = 0; (cmd = command_at(c, n)); n++)
        console_print(c, CHANNEL_RESULT, "%s %-*s %s", cmd->name,
                      USAGE_COLUMNS - (int)strlen(cmd->name), cmd->usage, cmd->summary);
    console_print(c, CHANNEL_RESULT,
                  "Numbers: 42, 0x2a, $2a, 2ah, 0b101010. ADDR: a number, a symbol, TAG:OFFSET or "
                  "BUS:ADDRESS.");
    return true;
}

static bool do_source(console *c, const call *with) {
    char path[MAX_PATH];
    console_input_path(c, with->args[0], path);
    return console_adopt(c, console_run_script(c, path));
}

static bool do_quit(console *c, const call *with) {
    (void)with;
    c->quit = true;
    return true;
}

const command session_commands[] = {
    {"source", "FILE", "Run a script", 1, 1, 0, do_source,
     .details = "It stops at the first command that fails."},
    {"help", "[COMMAND]", "List the commands, or explain one", 0, 1, 0, do_help,
     .details = "Example: help run"},
    {"quit", "", "Skip the remaining commands, and leave", 0, 0, NOT_IN_DEMOS, do_quit,
     .details = "Headless, --frames and --dump still follow."},
    {0},
};
