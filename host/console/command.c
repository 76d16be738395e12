/* What the commands have in common: printing, finding input files, the font and the trace. */
#include "command.h"

#include "board/recording.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>

void console_print(console *c, channel to, const char *format, ...) {
    char line[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(line, sizeof line, format, args);
    va_end(args);
    text_make_printable(line);
    c->print(c->user, to, line);
}

static void say_note(void *user, const char *text) {
    console_print(user, CHANNEL_NOTE, "note: %s", text);
}

notes console_notes(console *c) {
    return (notes){say_note, c};
}

void console_input_path(const console *c, const char *name, char path[MAX_PATH]) {
    path_beside(path, c->script, name);
    if (!file_exists(path) && file_exists(name))
        path_format(path, "%s", name);
}

const font *console_font(console *c) {
    char path[MAX_PATH];
    if (c->face)
        return c->face;
    if (!catalog_find_file(c->board->cat, "fonts/fixed.font", path)) {
        dck_fail(&c->error, "fonts/fixed.font is missing from the installation");
        return NULL;
    }
    c->face = must_alloc(1, sizeof *c->face);
    if (!font_read(path, 0, c->face, &c->error)) {
        free(c->face);
        c->face = NULL;
    }
    return c->face;
}

bool console_adopt(console *c, status result) {
    c->failure = result;
    return result == STATUS_OK;
}

bool console_may_go_on(console *c, double fraction_done) {
    if (!c->poll || c->poll(c->user, fraction_done))
        return true;
    c->failure = STATUS_INTERRUPTED;
    return dck_fail(&c->error, "interrupted in frame %" PRIu64, c->board->machine->raster.frames);
}

bool console_time_may_jump(console *c) {
    return !c->trace || dck_fail(&c->error, "time cannot jump during a trace: `trace off` first");
}

bool console_end_trace(console *c) {
    if (!c->trace)
        return true;
    recording *trace = c->trace;
    c->trace = NULL;
    return recording_end(trace, &c->error);
}
