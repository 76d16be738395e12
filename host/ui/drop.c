/* Which command a file gets when it is dropped on the window. */
#include "ui.h"

#include "formats/records.h"

static const struct {
    const char *extension, *verb;
} verbs[] = {{"gpl", "palette load"}, {"pal", "palette load"}, {"act", "palette load"},
             {"hex", "palette load"}, {"state", "restore"},    {"poke", "source"},
             {"ini", "board"},        {"sym", "symbols"}};

void drop_file(ui *u, const char *path) {
    const char *verb = NULL;
    for (size_t i = 0; i < DCK_COUNT(verbs); i++)
        verb = path_has_extension(path, verbs[i].extension) ? verbs[i].verb : verb;
    /* Firmware and lists of colours are both called .hex, so the contents must tell. */
    if ((verb && !path_has_extension(path, "hex")) || !records_recognise(path))
        ui_command_on_file(u, verb ? verb : "image", path);
    else if (ui_command_on_file(u, "load 0", path))
        prompt_log(&u->prompt, INK_FAINT, "If that was firmware, `reset` starts it.");
}
