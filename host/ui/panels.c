/* The table of the window's parts, and which of them has the keys. */
#include "ui.h"

const panel panels[FOCUS_COUNT] = {
    [FOCUS_CONSOLE] = {"console", .key = prompt_key, .wheel = prompt_wheel},
    [FOCUS_HELP] = {"console", SDLK_F1, .draw = help_draw, .key = prompt_key, .wheel = help_wheel},
    [FOCUS_INSPECTOR] = {"inspector", SDLK_F2, true, inspector_draw, inspector_key,
                         .wheel = inspector_wheel},
    [FOCUS_PALETTE] = {"palette", SDLK_F3, true, swatches_draw, swatches_key,
                       .click = swatches_click},
    [FOCUS_SCOPE] = {"scope", SDLK_F4, false, scope_draw, scope_key, scope_click, scope_drag,
                     scope_wheel},
    [FOCUS_BOARD] = {"BOARD (F9: console)", .click = stage_click, .drag = zoom_drag,
                     .wheel = zoom_wheel},
};

void panel_focus(ui *u, focus to) {
    u->focus = to;
    u->editor.active = false;
    u->prompt.answer_from = u->prompt.logged;
}

void panel_open(ui *u, focus which) {
    if (which == FOCUS_SCOPE)
        u->scope_shown = true;
    else
        u->panel = which;
    panel_focus(u, which);
}

static void close_panel(ui *u, focus which) {
    if (which == FOCUS_SCOPE)
        u->scope_shown = false;
    else
        u->panel = FOCUS_CONSOLE;
    panel_focus(u, FOCUS_CONSOLE);
}

bool panel_toggle(ui *u, SDL_Keycode key) {
    for (focus which = 0; key && which < FOCUS_COUNT; which++) {
        if (panels[which].toggle != key)
            continue;
        if (u->focus == which)
            close_panel(u, which);
        else
            panel_open(u, which);
        return true;
    }
    return false;
}

focus panel_at(const ui *u, position at) {
    return box_holds(u->footer, at.x, at.y)  ? FOCUS_CONSOLE
           : box_holds(u->lower, at.x, at.y) ? FOCUS_SCOPE
           : box_holds(u->side, at.x, at.y)  ? u->panel
                                             : FOCUS_BOARD;
}
