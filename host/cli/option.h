/* Command-line options. */
#ifndef HOST_OPTION_H
#define HOST_OPTION_H

#include <dotclock/base.h>

/* Whether argv[*i] is `--name VALUE` or `--name=VALUE`. If so, *i moves to the last argument used,
 * and *value is the value, or NULL if that is missing. */
bool option_with_value(const char *name, int argc, char **argv, int *i, const char **value);

/* Which of the names argv[*i] is. Those before `first_flag` take a value, as above. Returns -1,
 * with a suggestion in the error, if it is none or lacks its value. */
int option_among(const char *const *names, int count, int first_flag, int argc, char **argv, int *i,
                 const char **value, dck_error *error);

#endif
