/* The subcommands, each of which has a file of its own. */
#ifndef HOST_PROGRAM_H
#define HOST_PROGRAM_H

#include "console/console.h"

/* Each takes the arguments after its name, without any --plugin, and returns the exit status. */
status program_run(const catalog *cat, int argc, char **argv);
status program_list(const catalog *cat, int argc, char **argv);
status program_info(const catalog *cat, int argc, char **argv);
status program_pins(const catalog *cat, int argc, char **argv);
status program_replay(const catalog *cat, int argc, char **argv);

#endif
