/* The event map in the picture's place, with the chosen event put into words. */
#include "ui.h"

#include "console/event_map.h"

#include <inttypes.h>

enum { CAPTION_H = 2 * LINE_H + PAD, REACH = 40 }; /* pixels from the pointer to an event */

void event_panel_key(ui *u, keystroke stroke) {
    event_view *v = &u->event_view;
    int stride = key_direction(stroke, SDLK_LEFT, SDLK_RIGHT) * (stroke.shift ? SHIFT_STRIDE : 1);
    if (!stride)
        return;
    view_draw(u); /* collects the events, if the panel has only just opened */
    v->chosen = clamp(v->chosen + stride, 1, (int)v->found.count);
    v->by_key = true;
}

/* A finding wins over the access that lies under it. */
void event_panel_point(ui *u, position at) {
    event_view *v = &u->event_view;
    int nearest = REACH * REACH;
    v->chosen = 0;
    v->by_key = false;
    for (size_t i = 0; v->raster.w && i < v->found.count; i++) {
        box mark = event_map_mark(v->raster, &v->found, &v->found.list[i]);
        int dx = mark.x + mark.w / 2 - at.x, dy = mark.y + mark.h / 2 - at.y;
        int distance = dx * dx + dy * dy;
        if (distance < nearest || (distance == nearest && v->found.list[i].kind == EVENT_FINDING)) {
            nearest = distance;
            v->chosen = (int)i + 1;
        }
    }
}

static void draw_chosen(const ui *u, const painter *pen, box caption) {
    const event_view *v = &u->event_view;
    const beam_event *e = &v->found.list[v->chosen - 1];
    char what[2 * DESCRIPTION_SIZE], text[3 * DESCRIPTION_SIZE];
    box mark = event_map_mark(v->raster, &v->found, e);
    paint_outline(pen, (box){mark.x - 5, mark.y - 5, mark.w + 10, mark.h + 10}, INK_WHITE);
    describe_event(u->console->debugger, e, what);
    snprintf(text, sizeof text, "%u,%u: %s", e->at.x, e->at.y, what);
    paint_wrapped(pen, caption, e->kind == EVENT_FINDING ? INK_ERROR : INK_WHITE, text);
}

void event_panel_draw(ui *u, box area) {
    event_view *v = &u->event_view;
    painter pen = paint_within(&u->chrome, area);
    if (ui_look_is_due(u, u->next_events)) {
        v->failed = !events_collect(u->console->debugger, &v->found, &v->error);
        ui_looked_ahead(u, &u->next_events);
        if (!v->by_key)
            event_panel_point(u, u->mouse.at);
    }
    box map = {area.x, area.y + BAR_H, area.w, area.h - BAR_H - CAPTION_H};
    box caption = {area.x + PAD, map.y + map.h, area.w - 2 * PAD, CAPTION_H};
    paint_fill(&pen, area, INK_PANEL);
    v->raster = v->failed ? (box){0} : event_map_draw(&pen, map, &v->found, u->board);
    if (v->failed)
        paint_wrapped(&pen, caption, INK_ERROR, v->error.text);
    else if (v->raster.w && v->chosen > 0 && (size_t)v->chosen <= v->found.count)
        draw_chosen(u, &pen, caption);
    else
        paint_wrapped(&pen, caption, INK_FAINT,
                      "Point at an event, or choose one with Left and Right.");
    panel_heading(&pen, area, "Events (Shift+F4 closes)", u->focus == FOCUS_EVENTS);
}
