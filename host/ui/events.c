/* Keys, mouse and dropped files: who gets them, and what the function keys do. */
#include "ui.h"

#include "formats/picture.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>

void ui_after_command(ui *u, status result, uint64_t dots_before) {
    const dck_machine *machine = u->board->machine;
    if (result != STATUS_OK) {
        text_make_printable(u->console->error.text);
        prompt_log(&u->prompt, INK_ERROR, u->console->error.text);
        fprintf(stderr, "%s\n", u->console->error.text);
    }
    bool moved = machine->raster.dots != dots_before;
    u->paused |= moved && machine->stopped;
    u->commands++;
    u->next_scope = 0;
    u->dirty = u->picture_dirty = true;
    u->preview = NULL;
    /* Paused between frames, a poke would not show at all, so show the frame that comes next. */
    if (u->paused && (!moved || !u->board->screen->shown.width) && !machine->raster.x &&
        !machine->raster.y)
        u->preview = twin_next_frame(u->board);
}

static bool execute(ui *u, const char *line) {
    uint64_t dots = u->board->machine->raster.dots;
    u->next_poll = ui_seconds() + 0.1;
    status result = console_execute(u->console, line);
    ui_after_command(u, result, dots);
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
    bool ok = execute(u, echo + 2);
    free(echo);
    return ok;
}

bool editor_key(editor *e, keystroke stroke) {
    size_t length = e->active ? strlen(e->text) : 0;
    if (stroke.key == SDLK_RETURN && e->active) {
        e->active = false;
        return length > 0;
    }
    if (stroke.key == SDLK_BACKSPACE && length)
        length--;
    else if (isgraph((unsigned char)*stroke.text) && length + 1 < sizeof e->text)
        e->text[length++] = *stroke.text;
    e->text[length] = '\0';
    e->active = true;
    return false;
}

static void command_on_file(ui *u, const char *verb, const char *path) {
    char quote = strchr(path, '"') ? '\'' : '"';
    if (strpbrk(path, " \t#'\"") ? ui_command(u, "%s %c%s%c", verb, quote, path, quote)
                                 : ui_command(u, "%s %s", verb, path))
        prompt_log(&u->prompt, INK_GOOD, "done");
}

/* In the working directory, whatever the board calls itself. */
static void own_file(const ui *u, const char *suffix, char path[MAX_PATH]) {
    path_format(path, "%s%s", u->board->machine->name, suffix);
    for (char *c = path; c < path + strlen(u->board->machine->name); c++)
        *c = isalnum((unsigned char)*c) || *c == '-' ? *c : '_';
}

static void screenshot(ui *u) {
    char suffix[32], path[MAX_PATH];
    unsigned number = 0;
    do {
        snprintf(suffix, sizeof suffix, "-%u.png", ++number);
        own_file(u, suffix, path);
    } while (file_exists(path));
    command_on_file(u, "dump", path);
}

static void on_state(ui *u, const char *verb) {
    char path[MAX_PATH];
    own_file(u, ".state", path);
    command_on_file(u, verb, path);
}

static void advance(ui *u, const char *line) {
    u->paused = true;
    execute(u, line);
}

static void set_focus(ui *u, focus to) {
    u->focus = to;
    u->editor.active = false;
    u->prompt.answer_from = u->prompt.logged;
}

/* A panel's key shows it and gives it the keyboard; pressed again, it closes the panel. */
static void toggle_panel(ui *u, focus panel) {
    bool close = u->focus == panel;
    if (panel == FOCUS_SCOPE)
        u->scope_shown = !close;
    else
        u->panel = close ? FOCUS_CONSOLE : panel;
    set_focus(u, close ? FOCUS_CONSOLE : panel);
}

static void toggle_full_screen(const ui *u) {
    bool full = SDL_GetWindowFlags(u->window) & SDL_WINDOW_FULLSCREEN;
    SDL_SetWindowFullscreen(u->window, full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP);
}

static bool function_key(ui *u, keystroke stroke) {
    switch (stroke.key) {
    case SDLK_F1: toggle_panel(u, FOCUS_HELP); break;
    case SDLK_F2: toggle_panel(u, FOCUS_INSPECTOR); break;
    case SDLK_F3: toggle_panel(u, FOCUS_PALETTE); break;
    case SDLK_F4: toggle_panel(u, FOCUS_SCOPE); break;
    case SDLK_F5:
    case SDLK_PAUSE:
        u->paused = !u->paused;
        u->preview = NULL;
        u->picture_dirty = true;
        u->next_scope = 0;
        break;
    case SDLK_F6: advance(u, stroke.shift ? "run 16 frames" : "run 1 frames"); break;
    case SDLK_F7: advance(u, stroke.shift ? "run 32 lines" : "run 1 lines"); break;
    case SDLK_F8: advance(u, stroke.shift ? "run 32 dots" : "run 1 dots"); break;
    case SDLK_F9:
        set_focus(u, u->focus != FOCUS_BOARD && board_keyboard(u->board) ? FOCUS_BOARD
                                                                         : FOCUS_CONSOLE);
        break;
    case SDLK_F11: toggle_full_screen(u); break;
    case SDLK_F12: screenshot(u); break;
    case SDLK_ESCAPE: set_focus(u, u->editor.active ? u->focus : FOCUS_CONSOLE); break;
    default: return false;
    }
    return true;
}

static bool control_key(ui *u, keystroke stroke) {
    switch (stroke.control ? stroke.key : 0) {
    case SDLK_s: on_state(u, "save"); break;
    case SDLK_r: on_state(u, "restore"); break;
    case SDLK_q: u->console->quit = true; break;
    case SDLK_PLUS:
    case SDLK_EQUALS: u->extra_zoom++; break;
    case SDLK_MINUS: u->extra_zoom--; break;
    default: return false;
    }
    return true;
}

static void board_key(ui *u, keystroke stroke) {
    dck_device *keyboard = board_keyboard(u->board);
    if (stroke.key == SDLK_RETURN || stroke.key == SDLK_BACKSPACE || stroke.key == SDLK_TAB)
        keyboard->cls->keys(keyboard, &(uint8_t){(uint8_t)stroke.key},
                            1); /* their codes are ASCII */
    for (const char *text = stroke.text; *text;) {
        uint32_t code = text_decode(&text);
        if (code < 256)
            keyboard->cls->keys(keyboard, &(uint8_t){(uint8_t)code}, 1);
    }
}

static void on_keystroke(ui *u, keystroke stroke) {
    if (function_key(u, stroke) || control_key(u, stroke))
        return;
    switch (u->focus) {
    case FOCUS_INSPECTOR: inspector_key(u, stroke); break;
    case FOCUS_PALETTE: swatches_key(u, stroke); break;
    case FOCUS_SCOPE: scope_key(u, stroke); break;
    case FOCUS_BOARD: board_key(u, stroke); break;
    default: prompt_key(u, stroke); break;
    }
}

static void on_click(ui *u, int x, int y) {
    uint32_t dot_x, dot_y;
    bool in_picture = view_dot_at(u, x, y, &dot_x, &dot_y);
    view_to_chrome(u, &x, &y);
    if (box_holds(u->footer, x, y)) {
        set_focus(u, FOCUS_CONSOLE);
    } else if (box_holds(u->lower, x, y)) {
        set_focus(u, FOCUS_SCOPE);
    } else if (box_holds(u->side, x, y)) {
        set_focus(u, u->panel);
        if (u->panel == FOCUS_INSPECTOR)
            inspector_click(u, x, y);
        else if (u->panel == FOCUS_PALETTE)
            swatches_click(u, x, y);
    } else if (in_picture && (u->panel == FOCUS_PALETTE || u->scope_shown)) {
        swatches_pick(u, (int)dot_x, (int)dot_y);
    } else if (in_picture && board_keyboard(u->board)) {
        set_focus(u, FOCUS_BOARD);
    }
}

static void on_wheel(ui *u, int turns) {
    int x, y;
    SDL_GetMouseState(&x, &y);
    view_to_chrome(u, &x, &y);
    if (u->panel != FOCUS_INSPECTOR || !box_holds(u->side, x, y))
        prompt_scroll(&u->prompt, 3 * turns);
    else
        for (int i = 0; i < 3 * abs(turns); i++)
            inspector_key(u, (keystroke){turns > 0 ? SDLK_UP : SDLK_DOWN, "", false, false});
}

static void on_drop(ui *u, const char *path) {
    bool palette = path_has_extension(path, "gpl") || path_has_extension(path, "pal") ||
                   path_has_extension(path, "act");
    command_on_file(u,
                    palette                             ? "palette load"
                    : path_has_extension(path, "state") ? "restore"
                                                        : "image",
                    path);
}

void ui_handle(ui *u, const SDL_Event *event) {
    switch (event->type) {
    case SDL_QUIT: u->console->quit = true; break;
    case SDL_KEYDOWN: {
        SDL_Keysym key = event->key.keysym;
        on_keystroke(u, (keystroke){key.sym == SDLK_KP_ENTER ? SDLK_RETURN : key.sym, "",
                                    key.mod & KMOD_SHIFT,
                                    key.mod & KMOD_CTRL && !(key.mod & KMOD_ALT)});
        break;
    }
    case SDL_TEXTINPUT:
        if (!(SDL_GetModState() & KMOD_CTRL) || SDL_GetModState() & KMOD_ALT)
            on_keystroke(u, (keystroke){0, event->text.text, false, false});
        break;
    case SDL_MOUSEBUTTONDOWN: on_click(u, event->button.x, event->button.y); break;
    case SDL_MOUSEMOTION:
        if (!(event->motion.state & SDL_BUTTON_LMASK))
            return;
        on_click(u, event->motion.x, event->motion.y);
        break;
    case SDL_MOUSEWHEEL: on_wheel(u, event->wheel.y); break;
    case SDL_DROPFILE:
        on_drop(u, event->drop.file);
        SDL_free(event->drop.file);
        break;
    case SDL_WINDOWEVENT:
    case SDL_RENDER_DEVICE_RESET: u->picture_dirty = true; break;
    default: return;
    }
    u->dirty = true;
}
