/* Draws one scan line's analog traces, with their level marks a cursor, and axes of dots and time.
 */
#include "plot_parts.h"

#include <stdio.h>

enum { RED_GUN = 0xff0000, GREEN_GUN = 0x00ff00, BLUE_GUN = 0x0000ff };
enum { INK_RED = 0xff6a60, INK_GREEN = 0x62e078, INK_BLUE = 0x70a0ff };
enum { AXIS_PITCH = 12, AXIS_COLUMNS = 4 };
enum { LEAST_LABELLED_W = 400 }; /* narrower, the traces have no names or marks beside them */
enum { LEAST_TRACE_H = 8, ROOMY_TRACE_H = 2 * LINE_H + MARGIN };
enum { WIDE_DOT = 8 }; /* from so many pixels, the dots are ruled off */

typedef struct view {
    const painter *p;
    const scope *capture;
    int cursor;
    plot_range range;
    box plots;
    bool labelled;
} view;

/* ---- What both views share ---- */

uint32_t plot_ink(const scope_trace *trace) {
    switch (dck_pin_guns(trace->device, trace->pin)) {
    case RED_GUN: return INK_RED;
    case GREEN_GUN: return INK_GREEN;
    case BLUE_GUN: return INK_BLUE;
    default: return INK_WARM;
    }
}

void plot_name(const painter *p, box area, const scope_trace *trace) {
    int left = area.x - NAME_COLUMNS * GLYPH_W, middle = area.y + area.h / 2;
    paint_text(p, left, middle - LINE_H, plot_ink(trace), "%.12s", trace->device->tag);
    paint_text(p, left, middle, plot_ink(trace), "%.12s", trace->pin->name);
}

void plot_level(const painter *p, const axis *a, double level) {
    for (int x = a->area.x; x < a->area.x + a->area.w; x += 6)
        paint_fill(p, (box){x, y_of(a, level), 3, 1}, INK_MARK);
}

void plot_join(const painter *p, int x, int from, int to, uint32_t ink) {
    paint_fill(p, (box){x, to < from ? to : from, 1, (to < from ? from - to : to - from) + 1}, ink);
}

level_text plot_level_text(const scope_trace *trace, double level) {
    double scale = trace->levels.white - trace->levels.black;
    scale = scale < 0 ? -scale : scale;
    int decimals = scale >= 100 ? 0 : scale >= 10 ? 1 : 2;
    double least = decimals == 0 ? 0.5 : decimals == 1 ? 0.05 : 0.005;
    level_text result;
    snprintf(result.text, sizeof result.text, "%.*f %s", decimals,
             level <= 0 && level >= -least ? 0 : level, scope_unit(trace)); /* never -0 */
    return result;
}

/* ---- The traces ---- */

plot_range plot_range_within(const scope *capture, plot_range range) {
    double total = capture->mode.h_total;
    if (range.dots <= 0 || range.dots >= total)
        return (plot_range){0, total};
    double last = total - range.dots;
    return (plot_range){range.first < 0 ? 0 : range.first > last ? last : range.first, range.dots};
}

static int x_of(const view *v, double dot) {
    return v->plots.x + (int)((dot - v->range.first) * v->plots.w / v->range.dots);
}

/* Labels that would collide move apart, and a short tick joins each to its level. */
static void draw_marks(const painter *p, const axis *a, const scope_trace *trace) {
    dck_levels levels = trace->levels;
    const char *names[] = {"white", "black", "blank", "sync"};
    const double values[] = {levels.white, levels.black, levels.blank, levels.sync};
    int count = levels.white == levels.black ? 0 : levels.sync == levels.blank ? 3 : 4;
    bool rising = levels.white > levels.black;
    int right = a->area.x + a->area.w, floor = a->area.y + a->area.h + MARGIN / 2;
    for (int n = 0; n < count; n++) {
        int i = rising ? count - 1 - n : n, y = y_of(a, values[i]);
        plot_level(p, a, values[i]);
        if (a->area.h < count * GLYPH_H * 3 / 4)
            continue; /* no room for names */
        floor = y + GLYPH_H / 2 < floor ? y + GLYPH_H / 2 : floor;
        paint_fill(p, (box){right, y, 4, 1}, INK_FAINT);
        floor -= GLYPH_H - 2;
        paint_text(p, right + MARGIN, floor - 1, INK_FAINT, "%-5s %8s", names[i],
                   plot_level_text(trace, values[i]).text);
    }
}

/* The whole line sets the scale, so that it holds still while the range moves. */
static axis axis_for(const view *v, box area, const scope_trace *trace) {
    int margin = area.h >= ROOMY_TRACE_H ? MARGIN : 3;
    axis a = {{area.x, area.y + margin, area.w, area.h - 2 * margin},
              trace->levels.white,
              trace->levels.white};
    include(&a, trace->levels.sync);
    for (int32_t dot = 0; dot < (int32_t)v->capture->mode.h_total; dot++)
        include(&a, scope_level(trace, dot));
    include(&a, a.low + 1e-3);
    return a;
}

static void draw_trace(const view *v, box area, const scope_trace *trace) {
    const dck_mode *mode = &v->capture->mode;
    axis a = axis_for(v, area, trace);
    box back = {area.x, area.y + 2, area.w, area.h - 4};
    painter pen = paint_within(v->p, back);
    int32_t first = (int32_t)v->range.first;
    double end = v->range.first + v->range.dots;
    int blank = x_of(v, v->capture->line < mode->height ? mode->width : 0);
    paint_fill(&pen, back, INK_BACK);
    paint_fill(&pen, (box){blank, back.y, area.x + area.w - blank, back.h}, INK_SHADED);
    for (int32_t dot = first; area.w >= WIDE_DOT * v->range.dots && dot < end; dot++)
        paint_fill(&pen, (box){x_of(v, dot), back.y, 1, back.h}, INK_EDGE);
    if (v->cursor >= 0) {
        int left = x_of(v, v->cursor), width = x_of(v, v->cursor + 1) - left;
        paint_fill(&pen, (box){left, back.y, width ? width : 1, back.h},
                   width < WIDE_DOT ? INK_CURSOR : INK_SELECTED);
    }
    draw_marks(v->labelled ? v->p : &pen, &a, trace);

    uint32_t ink = plot_ink(trace);
    int last = y_of(&a, scope_level(trace, first));
    for (int32_t dot = first; dot < end; dot++) {
        int x = x_of(v, dot), y = y_of(&a, scope_level(trace, dot));
        plot_join(&pen, x, last, y, ink);
        paint_fill(&pen, (box){x, y, x_of(v, dot + 1) - x, 1}, ink);
        last = y;
    }
    if (v->labelled && area.h >= 2 * LINE_H)
        plot_name(v->p, area, trace);
    else if (v->labelled)
        paint_text(v->p, area.x - NAME_COLUMNS * GLYPH_W, area.y + (area.h - GLYPH_H) / 2, ink,
                   "%.12s", trace->pin->name);
}

/* ---- The axes and the read-out ---- */

/* 1, 2 or 5 times a power of ten. */
static double round_step(double least) {
    static const double multiples[] = {1, 2, 5};
    double power = 1;
    for (size_t n = 0;; n = (n + 1) % DCK_COUNT(multiples), power *= n ? 1 : 10)
        if (multiples[n] * power >= least)
            return multiples[n] * power;
}

/* Ticks are whole counts, of which a dot has `per_dot`. A label is its count over `per_unit`. */
static void draw_axis(const view *v, int y, const char *unit, double per_dot, double per_unit) {
    double from = v->range.first * per_dot, span = v->range.dots * per_dot;
    double step = round_step(span * 7 * GLYPH_W / v->plots.w);
    paint_text(v->p, v->plots.x - width_of(unit) - MARGIN, y, INK_TEXT, "%s", unit);
    for (int64_t n = (int64_t)(from / step); (double)n * step < from + span; n++) {
        char label[32];
        double count = (double)n * step;
        int x = x_of(v, count / per_dot);
        snprintf(label, sizeof label, "%g", count / per_unit);
        if (count < from || x + 4 + width_of(label) > v->plots.x + v->plots.w + MARGIN)
            continue;
        paint_fill(v->p, (box){x, y + 2, 1, AXIS_PITCH - 1}, INK_MARK);
        paint_text(v->p, x + 4, y, INK_FAINT, "%s", label);
    }
}

static void draw_axes(const view *v) {
    int y = v->plots.y + v->plots.h - 2;
    draw_axis(v, y, "dot", 1, 1);
    draw_axis(v, y + AXIS_PITCH, "us", 1e9 / dck_mode_dot_hz(&v->capture->mode), 1000);
}

/* Writes the text at `at`, or on the next row if it would pass the area's edge, and moves on. */
static void flow(const view *v, box area, box *at, uint32_t ink, const char *text) {
    if (at->x > area.x + MARGIN && at->x + width_of(text) > area.x + area.w)
        *at = (box){.x = area.x + MARGIN, .y = at->y + LINE_H};
    at->x = paint_text(v->p, at->x, at->y, ink, "%s  ", text);
}

/* The line's figures, if there is room, and the cursor's. Returns the y below them. */
static int draw_heading(const view *v, box area) {
    const scope *capture = v->capture;
    double mhz = dck_mode_dot_hz(&capture->mode) / 1e6;
    box at = {.x = area.x + MARGIN, .y = area.y + 5};
    char text[96];
    if (v->labelled && area.h >= (int)capture->count * ROOMY_TRACE_H + 4 * LINE_H)
        snprintf(text, sizeof text, "Line %u of %u: %u dots at %.3f MHz = %.2f us", capture->line,
                 capture->mode.v_total, capture->mode.h_total, mhz, capture->mode.h_total / mhz);
    else
        snprintf(text, sizeof text, "Line %u", capture->line);
    flow(v, area, &at, INK_TEXT, text);
    if (v->cursor >= 0) {
        /* A row of its own, unless even the widest read-out fits: the traces must not jump. */
        int widest = (22 + 10 * (int)capture->count) * GLYPH_W;
        if (at.x + widest > area.x + area.w && width_of(text) > area.w / 3)
            at = (box){.x = area.x + MARGIN, .y = at.y + LINE_H};
        snprintf(text, sizeof text, "dot %d at %.3f us", v->cursor, v->cursor / mhz);
        flow(v, area, &at, INK_ACCENT, text);
        for (const scope_trace *t = capture->traces; t < capture->traces + capture->count; t++)
            flow(v, area, &at, plot_ink(t), plot_level_text(t, scope_level(t, v->cursor)).text);
    }
    return at.y + LINE_H + 3;
}

box plot_line(const painter *p, box area, const scope *capture, int cursor, plot_range range) {
    painter pen = paint_within(p, area);
    view v = {&pen, capture, cursor, plot_range_within(capture, range),
              .labelled = area.w >= LEAST_LABELLED_W};
    paint_fill(&pen, area, INK_PANEL);
    int top = draw_heading(&v, area), count = (int)capture->count;
    int left = MARGIN + (v.labelled ? NAME_COLUMNS : AXIS_COLUMNS) * GLYPH_W;
    int right = v.labelled ? MARK_COLUMNS * GLYPH_W : MARGIN;
    int each = (area.y + area.h - 2 * AXIS_PITCH - top) / count;
    v.plots = (box){area.x + left, top, area.w - left - right, each * count};
    if (each < LEAST_TRACE_H || v.plots.w < 16 || !capture->mode.h_total)
        return (box){0};
    for (int n = 0; n < count; n++)
        draw_trace(&v, (box){v.plots.x, top + n * each, v.plots.w, each}, &capture->traces[n]);
    draw_axes(&v);
    return v.plots;
}

void plot_scope(const painter *p, box area, const scope *capture, int cursor) {
    plot_line(p, area, capture, cursor, PLOT_WHOLE_LINE);
}
