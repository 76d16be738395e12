/* The scope panel: the waveforms of the line that holds the picked dot. */
#include "ui.h"

enum { PAGE_LINES = 64, LEAST_WHOLE_W = 440, LEAST_DETAIL_W = 380 };
enum { FEWEST_DOTS = 8 }; /* across the traces, at the closest zoom */

/* ---- The range of dots in view ---- */

static plot_range range_of(const ui *u) {
    return plot_range_within(&u->scope, u->scope_range);
}

static double dot_under(const ui *u, int x) {
    plot_range range = range_of(u);
    return range.first + (x + 0.5 - u->scope_plots.x) * range.dots / u->scope_plots.w;
}

/* Each step halves the range. `fixed` stays where it is. */
static void zoom_about(ui *u, double fixed, int steps) {
    plot_range was = range_of(u);
    double dots = SDL_max(SDL_scalbn(was.dots, -steps), FEWEST_DOTS);
    if (dots >= u->scope.mode.h_total)
        u->scope_range = PLOT_WHOLE_LINE;
    else
        u->scope_range = (plot_range){fixed - (fixed - was.first) * dots / was.dots, dots};
}

static void bring_cursor_into_view(ui *u) {
    plot_range range = range_of(u);
    if (u->dot_x < range.first || u->dot_x + 1 > range.first + range.dots)
        u->scope_range.first = u->dot_x + 0.5 - range.dots / 2;
}

/* ---- Keys and the mouse ---- */

static void move_cursor(ui *u, int x, int y) {
    const dck_mode *mode = &u->board->machine->raster.mode;
    u->dot_x = (uint32_t)clamp(x, 0, (int)mode->h_total - 1);
    u->dot_y = (uint32_t)clamp(y, 0, (int)mode->v_total - 1);
    ui_look_again(u);
    if (u->panel == FOCUS_PALETTE && u->dot_x < mode->width && u->dot_y < mode->height)
        swatches_pick(u, (int)u->dot_x, (int)u->dot_y);
}

void scope_key(ui *u, keystroke stroke) {
    int stride = stroke.shift ? SHIFT_STRIDE : 1;
    int dx = key_direction(stroke, SDLK_LEFT, SDLK_RIGHT);
    int dy = key_direction(stroke, SDLK_UP, SDLK_DOWN) +
             PAGE_LINES * key_direction(stroke, SDLK_PAGEUP, SDLK_PAGEDOWN);
    if (stroke.key == SDLK_RETURN || sign_direction(stroke))
        view_draw(u); /* records the line that the keys just before have chosen */
    if (dx || dy) {
        move_cursor(u, (int)u->dot_x + dx * stride, (int)u->dot_y + dy * stride);
    } else if (stroke.key == SDLK_HOME) {
        u->scope_range = PLOT_WHOLE_LINE;
    } else if (u->scope.count && stroke.key == SDLK_RETURN) {
        move_cursor(u, (int)scope_largest_step(&u->scope), (int)u->dot_y);
    } else if (u->scope.count && sign_direction(stroke)) {
        bring_cursor_into_view(u);
        zoom_about(u, u->dot_x + 0.5, sign_direction(stroke));
    }
}

void scope_click(ui *u, position at) {
    if (!box_holds(u->scope_plots, at.x, at.y))
        return;
    move_cursor(u, (int)dot_under(u, at.x), (int)u->dot_y);
    u->scope_cursor = u->dot_x; /* a dot that is only partly in view must not move the range */
}

void scope_drag(ui *u, position from, position to) {
    if (u->scope_plots.w)
        u->scope_range.first = range_of(u).first + dot_under(u, from.x) - dot_under(u, to.x);
}

void scope_wheel(ui *u, position at, int turns) {
    if (u->scope_plots.w)
        zoom_about(u, box_holds(u->scope_plots, at.x, at.y) ? dot_under(u, at.x) : u->dot_x + 0.5,
                   turns);
}

/* ---- Drawing ---- */

/* The magnified view stands to the right of the whole line, if there is room for both. */
static void draw_views(ui *u, const painter *pen, box area) {
    int detail = SDL_max(area.w * 2 / 5, LEAST_DETAIL_W);
    box left = {area.x, area.y, area.w - detail >= LEAST_WHOLE_W ? area.w - detail : area.w,
                area.h};
    box right = {left.x + left.w, area.y, area.w - left.w, area.h};
    if (u->scope_cursor != u->dot_x)
        bring_cursor_into_view(u);
    u->scope_cursor = u->dot_x;
    u->scope_plots = plot_line(pen, left, &u->scope, (int)u->dot_x, u->scope_range);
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
    u->scope_plots = (box){0};
    if (u->scope.count)
        draw_views(u, &pen, (box){area.x, area.y + BAR_H, area.w, area.h - BAR_H});
    else
        paint_wrapped(&pen, (box){area.x + PAD, area.y + BAR_H + PAD, area.w - 2 * PAD, area.h},
                      INK_ERROR, u->scope_error.text);
    bool focused = u->focus == FOCUS_SCOPE;
    int x = panel_heading(&pen, area, "Scope (F4 closes)  ", focused);
    paint_text(&pen, x, area.y + BAR_TEXT_Y, focused ? INK_ACCENT : INK_FAINT,
               area.w >= LEAST_WHOLE_W + LEAST_DETAIL_W
                   ? "Click or arrows: cursor. Wheel, + -: zoom. Home: all. Enter: largest step"
               : area.w >= LEAST_WHOLE_W ? "Arrows: cursor. + -: zoom. Home: all"
                                         : "");
}
