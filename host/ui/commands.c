/* Running commands from the window, and showing what became of them. */
#include "ui.h"

#include <stdarg.h>
#include <stdlib.h>

void ui_complain(ui *u, const char *format, ...) {
    dck_error error;
    va_list args;
    va_start(args, format);
    vsnprintf(error.text, sizeof error.text, format, args);
    va_end(args);
    text_make_printable(error.text);
    prompt_log(&u->prompt, INK_ERROR, error.text);
    fprintf(stderr, "%s\n", error.text);
    u->dirty = true;
}

/* The code panel opens at the first stop, but leaves the keys where they are. */
void ui_heed_stop(ui *u) {
    const debugger *d = u->console->debugger;
    if (d->stops == u->stops_seen)
        return;
    u->stops_seen = d->stops;
    u->paused = true;
    if (u->panel == FOCUS_CONSOLE && !u->code_offered && debugger_has_processor(d, true, NULL)) {
        u->panel = FOCUS_CODE;
        u->code_offered = true;
    }
}

void ui_after_command(ui *u, status result) {
    ui_follow_board(u);
    ui_heed_stop(u);
    const dck_machine *machine = u->board->machine;
    if (result != STATUS_OK)
        ui_complain(u, "%s", u->console->error.text);
    if (result == STATUS_FAILED && !u->failures++)
        u->first_failure = u->console->error;
    u->console->blamed = false; /* the error ends here, even while a script waits for its pipe */
    bool moved = machine->raster.dots != u->dots_seen;
    u->dots_seen = machine->raster.dots;
    u->paused |= moved && machine->stopped;
    u->commands++;
    ui_look_again(u);
    u->dirty = u->picture_dirty = true;
    u->preview = NULL;
    /* Paused between frames, a poke would not show at all, so show the frame that comes next. */
    if (u->paused && !u->driven && machine->raster.running &&
        (!moved || !u->board->screen->shown.width) && !machine->raster.x && !machine->raster.y)
        u->preview = twin_next_frame(u->board);
}

bool ui_execute(ui *u, const char *line) {
    status result = console_execute(u->console, line);
    ui_after_command(u, result);
    return result == STATUS_OK;
}

bool ui_command(ui *u, const char *format, ...) {
    va_list args;
    va_start(args, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, args) + 1;
    va_end(args);
    char *echo = must_alloc(size + 2, 1);
    echo[0] = '>';
    echo[1] = ' ';
    va_start(args, format);
    vsnprintf(echo + 2, size, format, args);
    va_end(args);

    u->prompt.answer_from = u->prompt.logged;
    prompt_log(&u->prompt, INK_ACCENT, echo);
    bool ok = ui_execute(u, echo + 2);
    free(echo);
    return ok;
}

bool ui_command_on_file(ui *u, const char *verb, const char *path) {
    char *word = must_alloc(2 * strlen(path) + 3, 1), *out = word;
    const char *quote = !strpbrk(path, " \t\f\v#'\"") ? "" : strchr(path, '"') ? "'" : "\"";
    for (; *path; *out++ = *path++)
        if (*path == *quote)
            *out++ = *quote;
    bool ok = ui_command(u, "%s %s%s%s", verb, quote, word, quote);
    if (ok)
        prompt_log(&u->prompt, INK_GOOD, "done");
    free(word);
    return ok;
}
