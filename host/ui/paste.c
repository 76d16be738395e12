/* Pastes the clipboard into the console, a panel's editor or the board's keyboard. */
#include "ui.h"

#include <stdlib.h>

#define LINE_ENDS "\r\n"

/* The bytes of the line end that `text` starts with, if it does. */
static size_t line_end(const char *text) {
    return text[0] == '\r' && text[1] == '\n' ? 2 : text[0] == '\r' || text[0] == '\n';
}

/* Cuts the next line off `*rest`. NULL if that has no line end. */
static char *whole_line(char **rest) {
    char *line = *rest, *end = line + strcspn(line, LINE_ENDS);
    if (!*end)
        return NULL;
    *rest = end + line_end(end);
    *end = '\0';
    return line;
}

/* Like a script, the lines stop at an error or at Esc. */
static bool run_lines(ui *u, char **rest) {
    console *c = u->console;
    size_t first = u->prompt.logged;
    bool ok = true;
    for (char *line; ok && !c->quit && (line = whole_line(rest));) {
        text_make_printable(line);
        ok = prompt_submit(u, line) && c->poll(c->user, NO_FRACTION);
    }
    if (!ok && (*rest)[strspn(*rest, " \t" LINE_ENDS)])
        ui_complain(u, "the rest of the pasted lines did not run");
    u->prompt.answer_from = first;
    return ok && !c->quit;
}

/* A single line waits for Enter, and so does a last one that may have been copied only in part. */
static void to_console(ui *u, char *text) {
    char *end = text + strcspn(text, LINE_ENDS);
    if (!end[strspn(end, LINE_ENDS)])
        *end = '\0';
    else if (!run_lines(u, &text))
        return;
    text_make_printable(text);
    if (!prompt_insert(&u->prompt, text))
        ui_complain(u, "the prompt holds %d bytes: put a longer line in a script", INPUT_SIZE - 1);
}

/* All of it or none, as with `type`. */
static void to_board(ui *u, const char *text) {
    uint8_t *keys = must_alloc(strlen(text), 1);
    size_t count = 0;
    uint32_t code = 0;
    while (*text && code <= UINT8_MAX) {
        size_t end = line_end(text);
        code = end ? '\r' : text_decode(&text);
        text += end;
        keys[count++] = (uint8_t)code;
    }
    if (code > UINT8_MAX)
        ui_complain(u, "nothing was pasted: the keyboard speaks Latin-1, which has no U+%04X",
                    code);
    else if (count && !debugger_press(u->console->debugger, keys, count))
        ui_complain(u, "nothing was pasted: the keyboard's queue has no room for %zu keys", count);
    free(keys);
}

/* Outside a value that is being typed, the characters would act as the panel's keys. */
static void to_editor(editor *e, const char *text) {
    for (; e->active && *text && !line_end(text); text++)
        editor_key(e, (keystroke){.text = text});
}

void paste_clipboard(ui *u) {
    char *clipboard = SDL_GetClipboardText();
    char *text = text_normalised(clipboard ? clipboard : "");
    SDL_free(clipboard);
    if (u->focus == FOCUS_BOARD)
        to_board(u, text);
    else if (console_has_keys(u))
        to_console(u, text);
    else
        to_editor(&u->editor, text);
    free(text);
}
