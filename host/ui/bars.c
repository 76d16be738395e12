/* Draws the status line, the key bar, the help panel and the panels' frames. */
#include "ui.h"

#define FULL_SPEED 0.95 /* below this, the speed is shown as a warning */

enum { LAST_RANK = 6 };

typedef struct key_help {
    const char *key, *brief, *text;
    int rank; /* the key bar drops the highest first when it is narrow; 0 is never in it */
} key_help;

static const key_help keys[] = {
    {"F1", "help", "This help", 1},
    {"F2", "inspect", "Inspector: every register, live", 2},
    {"F3", "palette", "Palette, and the way of one dot", 3},
    {"F4", "scope", "Scope: a scan line's waveforms", 3},
    {"F5", "pause", "Pause, or run on", 1},
    {"F6", "frame", "Step a frame; with Shift, 16", 1},
    {"F7", "line", "Step a line; with Shift, 32", 4},
    {"F8", "dot", "Step a dot; with Shift, 32", 4},
    {"F9", "", "Keys to the board's keyboard, or back", 0},
    {"F11", "full", "Full screen", LAST_RANK},
    {"F12", "screenshot", "Screenshot, as BOARD-N.png", 1},
    {"^S", "save", "Ctrl+S: save to BOARD.state", 5},
    {"^R", "restore", "Ctrl+R: restore from it", 5},
    {"^+ ^-", "", "Larger and smaller lettering", 0},
    {"^V", "", "Paste to the console or the board", 0},
    {"^Q", "", "Quit", 0},
    {"Esc", "", "Keys to the console; ends a long run", 0},
    {"Tab", "", "Complete a command, tag, field or file", 0},
    {"Up", "", "Earlier commands", 0},
    {"PgUp", "", "Earlier output", 0},
};

/* Returns the width; with a NULL painter it only measures. */
static int draw_keys(const painter *pen, int y, int most) {
    int x = PAD;
    for (const key_help *k = keys; k < keys + DCK_COUNT(keys); k++) {
        if (!k->rank || k->rank > most)
            continue;
        if (pen)
            paint_text(pen, paint_text(pen, x, y, INK_ACCENT, "%s", k->key) + 5, y, INK_FAINT, "%s",
                       k->brief);
        x += (int)(strlen(k->key) + strlen(k->brief) + 1) * GLYPH_W + 8;
    }
    return x;
}

static int badge(const painter *pen, int x, int y, uint32_t ink, const char *text) {
    int width = (int)strlen(text) * GLYPH_W + PAD;
    paint_fill(pen, (box){x, y + 2, width, BAR_H - 4}, ink);
    paint_text(pen, x + PAD / 2, y + BAR_TEXT_Y, INK_BACK, "%s", text);
    return x + width + PAD;
}

static void draw_status(const ui *u, const painter *pen, box line) {
    static const char *const holders[] = {"keys: console",   "keys: console",
                                          "keys: inspector", "keys: palette",
                                          "keys: scope",     "keys: BOARD (F9: console)"};
    const dck_raster *raster = &u->board->machine->raster;
    const char *holder = u->focus == FOCUS_CONSOLE && board_keyboard(u->board)
                             ? "keys: console (F9: board)"
                             : holders[u->focus];
    char state[32];
    snprintf(state, sizeof state, "speed %.0f%%", 100 * u->speed);
    int x = badge(pen, PAD / 2, line.y,
                  u->paused || u->busy || u->driven || u->speed < FULL_SPEED ? INK_WARM : INK_GOOD,
                  u->busy     ? "BUSY: Esc stops"
                  : u->driven ? "DRIVEN by a client"
                  : u->paused ? "PAUSED"
                              : state);
    x = badge(pen, x - PAD / 2, line.y, u->focus == FOCUS_BOARD ? INK_WARM : INK_ACCENT, holder);

    int y = line.y + BAR_TEXT_Y;
    if (!raster->running) {
        paint_text(pen, x, y, INK_ERROR, "the raster is stopped");
        return;
    }
    x = paint_text(pen, x, y, INK_TEXT, "%ux%u  %.2f Hz  ", raster->mode.width, raster->mode.height,
                   dck_mode_refresh_hz(&raster->mode));
    if (u->paused)
        paint_text(pen, x, y, INK_WARM, "frame %llu  beam %u,%u%s",
                   (unsigned long long)raster->frames, raster->x, raster->y,
                   u->preview                      ? "  showing the next frame"
                   : dck_raster_in_retrace(raster) ? "  in retrace"
                                                   : "");
    else
        paint_text(pen, x, y, INK_FAINT, "%.3f MHz  %s%s%s", dck_mode_dot_hz(&raster->mode) / 1e6,
                   u->board->machine->name,
                   dck_machine_on_pins(u->board->machine) ? "  pin engine" : "",
                   u->console->trace ? "  tracing" : "");
}

void bars_draw(const ui *u, box area) {
    painter pen = paint_within(&u->chrome, area);
    int most = LAST_RANK;
    paint_fill(&pen, area, INK_PANEL);
    draw_status(u, &pen, (box){0, area.y + 1, area.w, BAR_H});
    while (most > 1 && draw_keys(NULL, 0, most) > area.w)
        most--;
    draw_keys(&pen, area.y + BAR_H + BAR_TEXT_Y, most);
}

int panel_heading(const painter *pen, box area, const char *title, bool focused) {
    paint_fill(pen, (box){area.x, area.y, area.w, BAR_H}, focused ? INK_SELECTED : INK_RAISED);
    return paint_text(pen, area.x + PAD, area.y + BAR_TEXT_Y, focused ? INK_WHITE : INK_TEXT, "%s",
                      title);
}

box panel_frame(const ui *u, box area, const char *title, const char *hints) {
    painter pen = paint_within(&u->chrome, area);
    bool focused = u->focus == u->panel;
    int foot = *hints ? 2 * LINE_H + PAD : 0;
    paint_fill(&pen, area, INK_PANEL);
    panel_heading(&pen, area, title, focused);
    paint_wrapped(&pen,
                  (box){area.x + PAD, area.y + area.h - foot + PAD / 2, area.w - 2 * PAD, foot},
                  focused ? INK_ACCENT : INK_FAINT, hints);
    return (box){area.x + PAD, area.y + BAR_H + PAD / 2, area.w - 2 * PAD,
                 area.h - BAR_H - PAD / 2 - foot};
}

void help_draw(const ui *u, box area) {
    area = panel_frame(u, area, "Keys (F1 closes)", "");
    painter pen = paint_within(&u->chrome, area);
    for (const key_help *k = keys; k < keys + DCK_COUNT(keys); k++, area.y += LINE_H) {
        paint_text(&pen, area.x, area.y, INK_ACCENT, "%s", k->key);
        paint_text(&pen, area.x + 7 * GLYPH_W, area.y, INK_TEXT, "%s", k->text);
    }
    area.y += LINE_H;
    paint_wrapped(&pen, area, INK_FAINT,
                  "Type `help` for the console's commands. Whatever you change in a panel appears "
                  "in the console as the command that does the same. Drop a picture, a palette, a "
                  "state, a script or firmware on the window to load it.");
}
