/* The program's subcommands, and how they talk to the terminal. */
#ifndef HOST_PROGRAM_H
#define HOST_PROGRAM_H

#include "console/console.h"

/* A --script, or an -e. */
typedef struct step {
    bool is_file;
    const char *text;
} step;

typedef struct run_options {
    board_options board;
    step *steps;
    size_t step_count;
    uint64_t frames;
    const char *dump;
    bool headless, strict, strict_all, paused, has_frames;
} run_options;

/* Each takes the arguments after its name, less any --plugin. */
status program_run(const catalog *cat, int argc, char **argv);
status program_list(const catalog *cat, int argc, char **argv);
status program_info(const catalog *cat, int argc, char **argv);
status program_pins(const catalog *cat, int argc, char **argv);

/* Reads `--name VALUE` or `--name=VALUE` at argv[*i]. A missing value gives true and NULL. */
bool option_with_value(const char *name, int argc, char **argv, int *i, const char **value);

/* Prints the error as one line on standard error, and returns the status. */
status complain(status result, dck_error *error);
/* Whether Ctrl-C has been pressed. */
bool interrupted(void);

#endif
