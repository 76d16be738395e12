/* Reads a command-line option that takes a value. */
#include "option.h"

#include "formats/suggest.h"

#include <string.h>

bool option_with_value(const char *name, int argc, char **argv, int *i, const char **value) {
    size_t length = strlen(name);
    const char *argument = argv[*i];
    if (strncmp(argument, name, length) != 0 || (argument[length] && argument[length] != '='))
        return false;
    *value = argument[length] ? argument + length + 1 : *i + 1 < argc ? argv[++*i] : NULL;
    return true;
}

int option_among(const char *const *names, int count, int first_flag, int argc, char **argv, int *i,
                 const char **value, dck_error *error) {
    suggestion close = suggest_for(argv[*i]);
    for (int option = 0; option < count; option++) {
        *value = "";
        if (option >= first_flag ? strcmp(argv[*i], names[option]) == 0
                                 : option_with_value(names[option], argc, argv, i, value))
            return *value || dck_fail(error, "%s needs a value", names[option]) ? option : -1;
        suggest_offer(&close, names[option]);
    }
    dck_fail(error, "unknown option '%s'%s", argv[*i],
             *close.text ? close.text : "; see `dotclock --help`");
    return -1;
}
