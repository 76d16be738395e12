/* The scope panel: the waveforms of the line that holds the picked dot. */
#include "ui.h"

#include "console/plot.h"

enum { PAGE_LINES = 64, LEAST_WHOLE_W = 440, LEAST_DETAIL_W = 380 };

void scope_key(ui *u, keystroke stroke) {
    const dck_mode *mode = &u->board->machine->raster.mode;
    int stride = stroke.shift ? SHIFT_STRIDE : 1;
    int dx = key_direction(stroke, SDLK_LEFT, SDLK_RIGHT);
    int dy = key_direction(stroke, SDLK_UP, SDLK_DOWN) +
             PAGE_LINES * key_direction(stroke, SDLK_PAGEUP, SDLK_PAGEDOWN);
    if ((stroke.key == SDLK_RETURN || stroke.key == SDLK_KP_ENTER) && u->scope.count)
        u->dot_x = scope_largest_step(&u->scope);
    u->dot_x = (uint32_t)clamp((int)u->dot_x + dx * stride, 0, (int)mode->width - 1);
    u->dot_y = (uint32_t)clamp((int)u->dot_y + dy * stride, 0, (int)mode->v_total - 1);
    ui_look_again(u);
}

/* The magnified view stands to the right of the whole line, if there is room for both. */
static void draw_views(const ui *u, const painter *pen, box area) {
    int detail = SDL_max(area.w * 2 / 5, LEAST_DETAIL_W);
    box left = {area.x, area.y, area.w - detail >= LEAST_WHOLE_W ? area.w - detail : area.w,
                area.h};
    box right = {left.x + left.w, area.y, area.w - left.w, area.h};
    plot_scope(pen, left, &u->scope, (int)u->dot_x);
    if (right.w) {
        plot_detail(pen, right, &u->scope, u->dot_x);
        paint_fill(pen, (box){right.x, right.y, 1, right.h}, INK_RAISED);
    }
}

void scope_draw(ui *u, box area) {
    painter pen = paint_within(&u->chrome, area);
    if (ui_look_is_due(u, u->next_scope)) {
        if (!twin_scope(u->board, u->dot_y, &u->scope, &u->scope_error))
            u->scope.count = 0;
        ui_looked_ahead(u, &u->next_scope);
    }
    paint_fill(&pen, area, INK_PANEL);
    if (u->scope.count)
        draw_views(u, &pen, (box){area.x, area.y + BAR_H, area.w, area.h - BAR_H});
    else
        paint_wrapped(&pen, (box){area.x + PAD, area.y + BAR_H + PAD, area.w - 2 * PAD, area.h},
                      INK_ERROR, u->scope_error.text);
    bool focused = u->focus == FOCUS_SCOPE;
    int x = panel_heading(&pen, area, "Scope (F4 closes)  ", focused);
    paint_text(&pen, x, area.y + BAR_TEXT_Y, focused ? INK_ACCENT : INK_FAINT,
               "Arrows or a click: dot. Enter: largest step");
}
