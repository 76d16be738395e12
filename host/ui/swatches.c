/* The palette panel: every colour as a swatch, and the steps from one dot's memory to the
 * screen. */
#include "ui.h"

#include "board/colors.h"

#include <ctype.h>

enum { NUDGE = 255 / 15 };
enum { LABEL_X = 8 * GLYPH_W, TEXT_X = 19 * GLYPH_W }; /* the columns of a dot's way */
enum { LEAST_GRID_H = 68 }; /* for 17 rows that can be told apart and clicked */

static uint32_t across(const ui *u, const colors *table) {
    return table->entries > 256 || u->grid_is_low ? 64 : table->entries > 64 ? 16 : 8;
}

/* The scope can take the picked dot into the blanking, where it has no way. */
static uint32_t probed_x(const ui *u) {
    return dck_min(u->dot_x, u->board->machine->raster.mode.width - 1);
}

static uint32_t probed_y(const ui *u) {
    return dck_min(u->dot_y, u->board->machine->raster.mode.height - 1);
}

static void probe_dot(ui *u) {
    if (!twin_probe(u->board, probed_x(u), probed_y(u), &u->probe, &u->probe_error))
        u->probe.path = (dck_path){.entry = -1};
    ui_looked_ahead(u, &u->next_probe);
}

void swatches_pick(ui *u, int x, int y) {
    const dck_machine *machine = u->board->machine;
    if (!machine->raster.running)
        return;
    u->dot_x = (uint32_t)clamp(x, 0, (int)machine->raster.mode.width - 1);
    u->dot_y = (uint32_t)clamp(y, 0, (int)machine->raster.mode.height - 1);
    u->next_scope = 0;
    probe_dot(u);
    if (u->probe.path.entry >= 0)
        u->swatch = (uint32_t)u->probe.path.entry;
}

void swatches_click(ui *u, position at) {
    colors table;
    if (!colors_find(u->board->machine, &table, NULL) || !box_holds(u->grid, at.x, at.y))
        return;
    uint32_t index = (uint32_t)((at.y - u->grid.y) / u->swatch_h) * across(u, &table) +
                     (uint32_t)((at.x - u->grid.x) / u->swatch_w);
    if (index >= table.entries + table.overlays)
        return;
    if (index == u->swatch)
        editor_open(&u->editor);
    u->swatch = index;
    u->picking = false;
}

static void click_caption(ui *u, int64_t unused) {
    (void)unused;
    editor_open(&u->editor);
}

/* r, g and b raise a gun by a fifteenth of its range; their capitals lower it. */
static void nudge(ui *u, const colors *table, char letter) {
    int lower = tolower((unsigned char)letter), shift = lower == 'r' ? 16 : lower == 'g' ? 8 : 0;
    uint32_t xrgb = colors_get(table, u->swatch);
    int gun = clamp((int)(xrgb >> shift & 0xff) + (letter == lower ? NUDGE : -NUDGE), 0, 255);
    ui_command(u, "palette set %u 0x%06x", u->swatch,
               (xrgb & ~(0xffU << shift)) | (uint32_t)gun << shift);
}

void swatches_key(ui *u, keystroke stroke) {
    colors table;
    bool has_table = colors_find(u->board->machine, &table, NULL);
    int dx = key_direction(stroke, SDLK_LEFT, SDLK_RIGHT);
    int dy = key_direction(stroke, SDLK_UP, SDLK_DOWN), stride = stroke.shift ? SHIFT_STRIDE : 1;
    if (u->editor.active) {
        if (editor_key(&u->editor, stroke))
            ui_command(u, "palette set %u 0x%s", u->swatch,
                       u->editor.text + (u->editor.text[0] == '#'));
    } else if (stroke.key == SDLK_TAB) {
        u->picking = !u->picking;
        if (u->picking)
            swatches_pick(u, (int)u->dot_x, (int)u->dot_y);
    } else if ((dx || dy) && (u->picking || !has_table)) {
        swatches_pick(u, (int)u->dot_x + dx * stride, (int)u->dot_y + dy * stride);
    } else if (dx || dy) {
        u->swatch = (uint32_t)clamp((int)u->swatch + dx + dy * (int)across(u, &table), 0,
                                    (int)(table.entries + table.overlays) - 1);
    } else if (sign_direction(stroke)) {
        zoom_step(u, sign_direction(stroke));
    } else if (has_table && *stroke.text && strchr("rgbRGB", *stroke.text)) {
        nudge(u, &table, *stroke.text);
    } else if (has_table && (stroke.key == SDLK_RETURN || *stroke.text == '#' ||
                             isdigit((unsigned char)*stroke.text))) {
        editor_key(&u->editor, stroke);
    }
}

static box swatch_box(const ui *u, const colors *table, uint32_t index) {
    int gap = u->swatch_h > 6 ? 2 : 0;
    return (box){u->grid.x + (int)(index % across(u, table)) * u->swatch_w,
                 u->grid.y + (int)(index / across(u, table)) * u->swatch_h, u->swatch_w - gap,
                 u->swatch_h - gap};
}

/* Returns the y below the grid and its caption. */
static int draw_grid(ui *u, const painter *pen, box area, const colors *table) {
    uint32_t count = table->entries + table->overlays;
    u->grid_is_low = table->entries > 64 && area.h < LEAST_GRID_H;
    int rows = (int)((count + across(u, table) - 1) / across(u, table));
    u->swatch = dck_min(u->swatch, count - 1);
    u->swatch_w = area.w / (int)across(u, table);
    u->swatch_h = clamp(area.h / rows, 1, SDL_min(u->swatch_w, 32));
    u->grid = (box){area.x, area.y + 2, u->swatch_w * (int)across(u, table), u->swatch_h * rows};
    for (uint32_t i = 0; i < count; i++)
        paint_fill(pen, swatch_box(u, table, i), colors_get(table, i));
    box last = swatch_box(u, table, count - 1), chosen = swatch_box(u, table, u->swatch);
    if (table->overlays && u->swatch_h >= GLYPH_H - 2)
        paint_text(pen, last.x + u->swatch_w + PAD, last.y + (last.h - GLYPH_H) / 2, INK_FAINT,
                   "overlay colours");
    paint_outline(pen, chosen, 0);
    paint_outline(pen, (box){chosen.x - 1, chosen.y - 1, chosen.w + 2, chosen.h + 2}, INK_WHITE);
    paint_outline(pen, (box){chosen.x - 2, chosen.y - 2, chosen.w + 4, chosen.h + 4},
                  u->picking ? INK_FAINT : INK_ACCENT);

    uint32_t xrgb = colors_get(table, u->swatch);
    bool overlay = u->swatch >= table->entries;
    int y = u->grid.y + u->grid.h + PAD / 2;
    paint_fill(pen, (box){area.x, y, 3 * GLYPH_W, GLYPH_H}, xrgb);
    int x =
        paint_text(pen, area.x + 4 * GLYPH_W, y, u->picking ? INK_TEXT : INK_ACCENT, "%s %u  ",
                   overlay ? "overlay" : "entry", overlay ? u->swatch - table->entries : u->swatch);
    if (u->editor.active && u->focus == FOCUS_PALETTE)
        paint_text(pen, x, y, INK_WARM, "RRGGBB: %s_", u->editor.text);
    else
        paint_text(pen, x, y, INK_TEXT, "%06x  R %u G %u B %u", xrgb, xrgb >> 16, xrgb >> 8 & 0xff,
                   xrgb & 0xff);
    mouse_spot(u, pen, (box){area.x, y, area.w, LINE_H}, click_caption, 0);
    return y + LINE_H + PAD;
}

static void draw_path(const ui *u, const painter *pen, box area) {
    const dck_path *path = &u->probe.path;
    int x = area.x, y = area.y;
    paint_text(pen, x, y, u->picking ? INK_ACCENT : INK_TEXT, "The way of dot %u,%u", probed_x(u),
               probed_y(u));
    if (!path->count) {
        paint_wrapped(pen, (box){x, y + LINE_H, area.w, area.h}, INK_FAINT, u->probe_error.text);
        return;
    }
    for (uint32_t i = 0; i < path->count; i++) {
        y += LINE_H;
        if (!i || path->steps[i].tag != path->steps[i - 1].tag)
            paint_text(pen, x, y, INK_ACCENT, "%.7s", path->steps[i].tag);
        paint_text(pen, x + LABEL_X, y, INK_FAINT, "%.10s", path->steps[i].label);
        paint_text(pen, x + TEXT_X, y, INK_TEXT, "%s", path->steps[i].text);
    }
    uint32_t xrgb = u->probe.xrgb;
    y += LINE_H;
    paint_text(pen, x, y, INK_ACCENT, "screen");
    paint_text(pen, x + LABEL_X, y, INK_FAINT, "shows");
    x = paint_text(pen, x + TEXT_X, y, INK_TEXT, "%06x ", xrgb);
    paint_fill(pen, (box){x, y, 3 * GLYPH_W, GLYPH_H}, xrgb);
}

void swatches_draw(ui *u, box area) {
    const dck_machine *machine = u->board->machine;
    colors table;
    bool has_table = colors_find(machine, &table, NULL);
    area = panel_frame(u, area, "Palette (F3 closes)",
                       !has_table   ? "Arrows or a click move the dot, + and - zoom"
                       : u->picking ? "r g b raise, R G B lower, Enter types a colour. Arrows move "
                                      "the dot. Tab: the swatches"
                                    : "r g b raise, R G B lower, Enter types a colour. Arrows "
                                      "select a swatch. Tab: the dot");
    painter pen = paint_within(&u->chrome, (box){area.x - 2, area.y, area.w + 4, area.h});
    if (ui_look_is_due(u, u->next_probe))
        probe_dot(u);
    area.h -= ((int)u->probe.path.count + 3) * LINE_H + 2 * PAD;
    int y = has_table
                ? draw_grid(u, &pen, area, &table)
                : paint_wrapped(&pen, area, INK_FAINT, "This board has no palette chip.") + PAD;
    draw_path(u, &pen, (box){area.x, y, area.w, 4 * LINE_H});
}
