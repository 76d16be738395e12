/* Which command a file gets when it is dropped on the window. */
#include "ui.h"

#include <ctype.h>

static const struct {
    const char *extension, *verb;
} verbs[] = {{"gpl", "palette load"}, {"pal", "palette load"}, {"act", "palette load"},
             {"hex", "palette load"}, {"state", "restore"},    {"poke", "source"}};

/* Only the start counts, so that `load` gets a damaged record too, and says what is wrong. */
static bool starts_a_record(const char *line) {
    enum { FEWEST_DIGITS = 8 };
    return (*line == ':' || toupper((unsigned char)*line) == 'S') &&
           strspn(line + 1, "0123456789abcdefABCDEF") >= FEWEST_DIGITS;
}

/* Firmware and lists of colours are both called .hex, so the contents must tell. */
static bool has_records(const char *path) {
    enum { LONGEST_PREAMBLE = 1000 };
    text_reader text;
    dck_error ignored;
    if (!file_is_regular(path) || !text_open(&text, path, &ignored))
        return false;
    const char *line;
    do
        line = text.number < LONGEST_PREAMBLE ? text_line(&text) : NULL;
    while (line && !starts_a_record(line));
    text_close(&text);
    return line;
}

void drop_file(ui *u, const char *path) {
    const char *verb = NULL;
    for (size_t i = 0; i < DCK_COUNT(verbs); i++)
        verb = path_has_extension(path, verbs[i].extension) ? verbs[i].verb : verb;
    if ((verb && !path_has_extension(path, "hex")) || !has_records(path))
        ui_command_on_file(u, verb ? verb : "image", path);
    else if (ui_command_on_file(u, "load 0", path))
        prompt_log(&u->prompt, INK_FAINT, "If that was firmware, `reset` starts it.");
}
