/* The mouse: tells clicks from drags, and gives them and the wheel to the part under the pointer.
 */
#include "ui.h"

#include <stdlib.h>

enum { SLACK = 4 }; /* chrome pixels that the pointer may slip during a click */

void mouse_spot(ui *u, const painter *pen, box area, spot_action *act, int64_t value) {
    mouse *m = &u->mouse;
    area = paint_within(pen, area).clip;
    if (m->spot_count < MOST_SPOTS && area.w && area.h)
        m->spots[m->spot_count++] =
            (spot){area, panel_at(u, (position){.x = area.x, .y = area.y}), act, value};
}

static void click(ui *u, position at) {
    const mouse *m = &u->mouse;
    focus part = panel_at(u, at);
    const spot *hit = NULL;
    for (const spot *s = m->spots; s < m->spots + m->spot_count; s++)
        if (s->part == part && box_holds(s->area, at.x, at.y))
            hit = s;
    /* The footer's spots stand for keys, and what a key does depends on who has the keyboard. */
    if (part != FOCUS_BOARD && !(hit && part == FOCUS_CONSOLE))
        panel_focus(u, part);
    if (hit)
        hit->act(u, hit->value);
    else if (panels[part].click)
        panels[part].click(u, at);
}

static void on_button(ui *u, const SDL_MouseButtonEvent *event) {
    mouse *m = &u->mouse;
    view_draw(u); /* the events just before may have moved things */
    m->at = view_position(u, event->x, event->y);
    if (event->type == SDL_MOUSEBUTTONDOWN) {
        m->button = event->button;
        m->dragging = false;
        m->held = m->at;
        m->held_part = panel_at(u, m->at);
    } else if (event->button == m->button) {
        m->button = 0;
        if (!m->dragging)
            click(u, m->held);
        u->dirty = true;
    }
}

static void on_motion(ui *u, const SDL_MouseMotionEvent *event) {
    mouse *m = &u->mouse;
    bool was_in_picture = panel_at(u, m->at) == FOCUS_BOARD;
    m->at = view_position(u, event->x, event->y);
    m->inside = true;
    u->picture_dirty |= was_in_picture || panel_at(u, m->at) == FOCUS_BOARD; /* for the read-out */
    if (panel_at(u, m->at) == FOCUS_EVENTS) {
        int chosen = u->event_view.chosen;
        event_panel_point(u, m->at);
        u->dirty |= chosen != u->event_view.chosen;
    }
    if (!m->button || !event->state)
        return;
    m->dragging |= abs(m->at.x - m->held.x) > SLACK || abs(m->at.y - m->held.y) > SLACK;
    if (m->dragging && panels[m->held_part].drag) {
        panels[m->held_part].drag(u, m->held, m->at);
        m->held = m->at;
        u->dirty = true;
    }
}

static void on_wheel(ui *u, int turns) {
    const panel *part = &panels[panel_at(u, u->mouse.at)];
    if (turns && part->wheel)
        part->wheel(u, u->mouse.at, turns);
    u->dirty = true;
}

void mouse_handle(ui *u, const SDL_Event *event) {
    if (event->type == SDL_MOUSEMOTION)
        on_motion(u, &event->motion);
    else if (event->type == SDL_MOUSEWHEEL)
        on_wheel(u, event->wheel.y);
    else
        on_button(u, &event->button);
}
