/* Reads a command-line option that takes a value. */
#include "option.h"

#include <string.h>

bool option_with_value(const char *name, int argc, char **argv, int *i, const char **value) {
    size_t length = strlen(name);
    const char *argument = argv[*i];
    if (strncmp(argument, name, length) != 0 || (argument[length] && argument[length] != '='))
        return false;
    *value = argument[length] ? argument + length + 1 : *i + 1 < argc ? argv[++*i] : NULL;
    return true;
}
