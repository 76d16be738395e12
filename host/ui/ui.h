/* What the window's parts share. */
#ifndef HOST_UI_H
#define HOST_UI_H

#include "board/twin.h"
#include "formats/paint.h"
#include "window.h"

#include <SDL.h>

enum { LOG_LINES = 2048, LOG_WIDTH = 240, HISTORY = 200, INPUT_SIZE = 1024 };
enum { PAD = 8, BAR_H = 20, PANEL_W = 48 * GLYPH_W + 2 * PAD, LOG_ROWS = 4 };
enum { CHROME_H = (LOG_ROWS + 1) * LINE_H + PAD + 2 * BAR_H };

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
} keystroke;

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
    bool paused, busy, dirty, picture_dirty;
    focus focus, panel;
    bool scope_shown;

    SDL_Window *window;
    SDL_Renderer *renderer;
    SDL_Texture *picture_texture, *chrome_texture;
    int zoom, extra_zoom; /* screen pixels to one of the panels' */
    painter chrome;
    box stage, side, lower, footer; /* in the panels' pixels */
    SDL_Rect picture;               /* in the screen's */
    uint32_t picture_width, picture_height;
    const dck_frame *preview; /* while paused: the next frame, after a poke */
    double next_chrome, next_poll;

    double speed;
    uint64_t commands;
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
} ui;

static inline double ui_seconds(void) {
    return (double)SDL_GetPerformanceCounter() / (double)SDL_GetPerformanceFrequency();
}

static inline int clamp(int value, int low, int high) {
    return value > high ? (high > low ? high : low) : value < low ? low : value;
}

/* view.c */
bool view_open(ui *u, dck_error *error);
void view_close(ui *u);
void view_draw(ui *u);
/* The picture's dot at a point of the window. */
bool view_dot_at(const ui *u, int x, int y, uint32_t *dot_x, uint32_t *dot_y);
/* From the window's points to the panels' pixels. */
void view_to_chrome(const ui *u, int *x, int *y);

/* events.c */
void ui_handle(ui *u, const SDL_Event *event);
/* Runs a command as if it had been typed, so that the console teaches what the panels do. */
bool ui_command(ui *u, const char *format, ...) DCK_PRINTF(2, 3);
/* Shows a command's error, and brings the picture up to date with what it did. */
void ui_after_command(ui *u, status result, uint64_t dots_before);
/* Returns true once Enter has ended the value. */
bool editor_key(editor *e, keystroke stroke);

/* prompt.c */
void prompt_log(prompt *p, uint32_t ink, const char *text);
void prompt_key(ui *u, keystroke stroke);
void prompt_scroll(prompt *p, int lines);
int prompt_rows_wanted(const ui *u, int width);
void prompt_draw(const ui *u, box area);

/* bars.c */
void bars_draw(const ui *u, box area);
void help_draw(const ui *u, box area);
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
