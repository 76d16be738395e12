/* What the window's parts share. */
#ifndef HOST_UI_H
#define HOST_UI_H

#include "board/twin.h"
#include "formats/paint.h"
#include "formats/wall_clock.h"
#include "window.h"

#include <SDL.h>

enum { LOG_LINES = 2048, LOG_WIDTH = 240, HISTORY = 200, INPUT_SIZE = 1024 };
enum { PAD = 8, BAR_H = 20, PANEL_W = 48 * GLYPH_W + 2 * PAD, LOG_ROWS = 4 };
enum { BAR_TEXT_Y = (BAR_H - GLYPH_H) / 2 };
enum { CHROME_H = (LOG_ROWS + 1) * LINE_H + PAD + 2 * BAR_H };
enum { SHIFT_STRIDE = 16 }; /* dots that an arrow key moves the picked dot, with Shift */

#define LONGEST_BURST 0.1 /* seconds of work between looks at the window */

/* Where typed keys go. The first four are also what the side panel can show, FOCUS_CONSOLE for
 * nothing. */
typedef enum focus {
    FOCUS_CONSOLE,
    FOCUS_HELP,
    FOCUS_INSPECTOR,
    FOCUS_PALETTE,
    FOCUS_SCOPE,
    FOCUS_BOARD
} focus;

/* A key press, or a character typed. */
typedef struct keystroke {
    SDL_Keycode key;  /* 0 for a character */
    const char *text; /* UTF-8; "" for a key */
    bool shift, control;
    bool repeat; /* the key is being held down */
} keystroke;

/* What the key events have said so far. A character's own event says nothing of its key. */
typedef struct key_state {
    keystroke last; /* the latest press, with the modifiers of the latest event */
    bool capital;
    char letter[2];
    bool stand_in; /* `last.key` is the Latin letter at the place of another alphabet's */
} key_state;

/* Pixels on the graphics device, which may lose them at any time. */
typedef struct texture {
    SDL_Texture *handle; /* NULL while there is none */
    uint32_t width, height;
} texture;

/* How emulated time stands against the wall clock. */
typedef struct pace {
    double wall; /* the moment at which emulated time stood at `emulated` */
    dck_time emulated, expected;
    double meter_wall;
    dck_time meter_emulated;
    uint64_t last_frame; /* for --frames */
} pace;

typedef struct prompt {
    struct {
        char text[LOG_WIDTH + 1];
        uint32_t ink;
    } log[LOG_LINES];
    size_t logged, answer_from; /* lines so far, and where the last command's begin */
    size_t scrolled;
    char input[INPUT_SIZE], draft[INPUT_SIZE];
    size_t cursor;
    char history[HISTORY][INPUT_SIZE];
    size_t remembered, recalled;
} prompt;

/* A short value being typed into a panel. */
typedef struct editor {
    bool active;
    char text[24];
} editor;

typedef struct inspector {
    struct inspector_row *rows;
    size_t count, selected, top;
    int bit;
    box list;
    double clock; /* times the glow of changes; while paused, it moves with each command */
    double drawn_at;
    uint64_t commands_seen;
} inspector;

typedef struct ui {
    console *console;
    board *board;
    bool (*interrupted)(void);
    bool paused, busy, dirty, picture_dirty;
    focus focus, panel;
    bool scope_shown;

    SDL_Window *window;
    SDL_Renderer *renderer;
    texture picture_texture, chrome_texture;
    uint32_t failed_draws; /* in a row */
    bool no_signal;        /* the stage shows that notice in the picture's place */
    int zoom, extra_zoom;  /* screen pixels to one of the panels' */
    painter chrome;
    box stage, side, lower, footer; /* in the panels' pixels */
    SDL_Rect picture;               /* in the screen's */
    uint32_t picture_width, picture_height;
    const dck_frame *preview; /* while paused: the next frame, after a poke */
    double next_chrome, next_poll;

    pace pace;
    double speed;
    uint64_t commands;
    uint64_t dots_seen; /* the raster's count before the present command */
    uint64_t failures;  /* of expectations */
    dck_error first_failure;
    uint32_t events_open; /* being handled: more than one while a `source` waits */
    uint64_t escapes;     /* presses of Esc in the console */
    key_state keys;
    prompt prompt;
    editor editor;
    inspector inspector;
    uint32_t swatch, dot_x, dot_y;
    box grid; /* of swatches */
    int swatch_w, swatch_h;
    bool picking; /* the palette panel's arrows move the dot */
    scope scope;
    dck_error scope_error;
    double next_scope;
    probe probe;           /* of the picked dot */
    dck_error probe_error; /* why it has no steps */
    double next_probe;
} ui;

static inline int clamp(int value, int low, int high) {
    return value > high ? (high > low ? high : low) : value < low ? low : value;
}

/* -1 if the stroke is the key `back`, 1 if it is `forth`, and otherwise 0. */
static inline int key_direction(keystroke stroke, SDL_Keycode back, SDL_Keycode forth) {
    return (stroke.key == forth) - (stroke.key == back);
}

/* The help panel takes no keys, and leaves them to the console. */
static inline bool console_has_keys(const ui *u) {
    return u->focus == FOCUS_CONSOLE || u->focus == FOCUS_HELP;
}

/* view.c */
bool view_open(ui *u, dck_error *error);
void view_close(ui *u);
void view_draw(ui *u);
/* After the graphics device has been reset. */
void view_start_over(ui *u);
/* The picture's dot at a point of the window. */
bool view_dot_at(const ui *u, int x, int y, uint32_t *dot_x, uint32_t *dot_y);
/* From the window's points to the panels' pixels. */
void view_to_chrome(const ui *u, int *x, int *y);

/* texture.c. Each call that fails drops the texture, so that the next texture_fit makes it anew. */
/* A new texture is black. */
void texture_fit(texture *t, SDL_Renderer *renderer, uint32_t width, uint32_t height);
void texture_upload(texture *t, const dck_frame *frame, SDL_Rect part);
void texture_show(texture *t, SDL_Renderer *renderer, const SDL_Rect *from, const SDL_Rect *to);
void texture_drop(texture *t);

/* no_signal.c */
void no_signal_draw(const ui *u, box area);

/* pace.c */
/* Forgets any debt: emulated time goes on from this moment. */
void pace_restart(ui *u);
/* Runs every frame that is due. */
void pace_catch_up(ui *u);
/* Seconds until the next one is. */
double pace_slack(ui *u);
/* Panels that run the board's twin do so a few times a second, or once after each change while
 * paused. `next` is the time of the next look, and 0 asks for one at once. */
bool ui_look_is_due(const ui *u, double next);
/* Call this after each look, to set the time of the next. */
void ui_looked_ahead(ui *u, double *next);
/* Makes both panels look again at once. */
void ui_look_again(ui *u);

/* commands.c */
/* Runs a command without showing it. */
bool ui_execute(ui *u, const char *line);
/* Runs a command as if it had been typed, so that the console teaches what the panels do. */
bool ui_command(ui *u, const char *format, ...) DCK_PRINTF(2, 3);
/* The same, for a command that ends in a file's name. */
bool ui_command_on_file(ui *u, const char *verb, const char *path);
/* Shows a command's error, and brings the picture up to date with what it did. */
void ui_after_command(ui *u, status result);
/* Shows an error in the console and on standard error. */
void ui_complain(ui *u, const char *format, ...) DCK_PRINTF(2, 3);

/* events.c */
void ui_handle(ui *u, const SDL_Event *event);

/* editor.c */
/* Returns true once Enter has ended the value. */
bool editor_key(editor *e, keystroke stroke);

/* keyboard.c */
/* Takes every key and text event, in order. False if this one is no keystroke. With `latin`, the
 * letters of another alphabet come as the Latin ones at their places. */
bool keyboard_read(key_state *k, const SDL_Event *event, bool latin, keystroke *stroke);

/* paste.c */
void paste_clipboard(ui *u);

/* drop.c */
void drop_file(ui *u, const char *path);

/* log.c */
void prompt_log(prompt *p, uint32_t ink, const char *text);
/* A positive count goes back to earlier lines. */
void prompt_scroll(prompt *p, int lines);

/* prompt.c */
void prompt_key(ui *u, keystroke stroke);
/* Puts the text in at the cursor. False if the line has no room for it. */
bool prompt_insert(prompt *p, const char *text);
/* Runs the line, with `text` of any length at its cursor. False if the command fails. */
bool prompt_submit(ui *u, const char *text);
int prompt_rows_wanted(const ui *u, int width);
void prompt_draw(const ui *u, box area);

/* bars.c */
void bars_draw(const ui *u, box area);
void help_draw(const ui *u, box area);
/* Draws the bar at the top of a panel. Returns the x after the title. */
int panel_heading(const painter *pen, box area, const char *title, bool focused);
/* A side panel's heading and, at its foot, its keys. Returns the area between. */
box panel_frame(const ui *u, box area, const char *title, const char *keys);

/* inspector.c */
void inspector_open(ui *u);
void inspector_key(ui *u, keystroke stroke);
void inspector_click(ui *u, int x, int y);
void inspector_draw(ui *u, box area);

/* swatches.c */
void swatches_key(ui *u, keystroke stroke);
void swatches_click(ui *u, int x, int y);
void swatches_pick(ui *u, int x, int y);
void swatches_draw(ui *u, box area);

/* scope_panel.c */
void scope_key(ui *u, keystroke stroke);
void scope_draw(ui *u, box area);

#endif
