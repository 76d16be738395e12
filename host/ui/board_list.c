/* The panel that lists the bundled boards, to switch to one. */
#include "ui.h"

#include <stdlib.h>

enum { ENTRY_H = 3 * LINE_H + PAD / 2 };

static void add_board(void *user, const char *name) {
    ui *u = user;
    board_list *list = &u->boards;
    list->entries = must_grow(list->entries, (size_t)list->count, sizeof *list->entries);
    struct board_entry *added = &list->entries[list->count];
    snprintf(added->name, sizeof added->name, "%s", name);
    catalog_describe_board(u->board->cat, name, added->description, sizeof added->description);
    if (dck_same_name(name, u->board->machine->name))
        list->selected = list->count;
    list->count++;
}

static void list_boards(ui *u) {
    if (!u->boards.count)
        catalog_each_board(u->board->cat, add_board, u);
}

static void choose(ui *u, int64_t n) {
    u->boards.selected = (int)n;
    ui_command(u, "board %s", u->boards.entries[n].name);
}

static void move(ui *u, int rows) {
    list_boards(u);
    u->boards.selected = clamp(u->boards.selected + rows, 0, u->boards.count - 1);
}

void boards_key(ui *u, keystroke stroke) {
    move(u, key_direction(stroke, SDLK_UP, SDLK_DOWN));
    if (stroke.key == SDLK_RETURN && u->boards.count)
        choose(u, u->boards.selected);
}

void boards_wheel(ui *u, position at, int turns) {
    (void)at;
    move(u, -turns);
}

void boards_draw(ui *u, box area) {
    board_list *list = &u->boards;
    list_boards(u);
    area = panel_frame(
        u, area, "Boards (Shift+F1 closes)",
        "A click or Enter switches. The present board's state is lost: Ctrl+S saves it");
    painter pen = paint_within(&u->chrome, area);
    list->top = clamp(list->top, SDL_max(list->selected + 1 - area.h / ENTRY_H, 0), list->selected);
    for (int n = list->top; n < list->count; n++, area.y += ENTRY_H) {
        const struct board_entry *e = &list->entries[n];
        box row = {area.x, area.y, area.w, ENTRY_H - 2};
        if (n == list->selected)
            paint_fill(&pen, row, INK_SELECTED);
        int x = paint_text(&pen, row.x + PAD / 2, row.y + 2, INK_ACCENT, "%s", e->name);
        if (dck_same_name(e->name, u->board->machine->name))
            paint_text(&pen, x, row.y + 2, INK_GOOD, "  running");
        paint_wrapped(&pen, (box){row.x + PAD / 2, row.y + LINE_H + 1, row.w - PAD, 0}, INK_TEXT,
                      e->description);
        mouse_spot(u, &pen, row, choose, n);
    }
}
