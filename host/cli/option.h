/* Command-line options that take a value. */
#ifndef HOST_OPTION_H
#define HOST_OPTION_H

#include <stdbool.h>

/* Whether argv[*i] is `--name VALUE` or `--name=VALUE`. If so, *i moves to the last argument used,
 * and *value is the value, or NULL if that is missing. */
bool option_with_value(const char *name, int argc, char **argv, int *i, const char **value);

#endif
