/* Draws one scan line's analog traces, with their level marks and an axis of dots. */
#include "plot_parts.h"

enum { RED_GUN = 0xff0000, GREEN_GUN = 0x00ff00, BLUE_GUN = 0x0000ff };
enum { INK_RED = 0xff6a60, INK_GREEN = 0x62e078, INK_BLUE = 0x70a0ff };

static int x_of(box area, const dck_mode *mode, uint32_t dot) {
    return area.x + (int)(dot < mode->h_total ? (int64_t)dot * area.w / mode->h_total : area.w);
}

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

double plot_printable(double level, int decimals) {
    return level <= 0 && level >= (decimals ? -0.05 : -0.5) ? 0 : level;
}

/* Labels that would collide move apart, and a short tick joins each to its level. */
static void draw_marks(const painter *p, const axis *a, dck_levels levels) {
    const char *names[] = {"white", "black", "blank", "sync"};
    const double values[] = {levels.white, levels.black, levels.blank, levels.sync};
    int count = levels.white == levels.black ? 0 : levels.sync == levels.blank ? 3 : 4;
    int decimals = a->high - a->low < 100 ? 1 : 0;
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
        paint_text(p, right + MARGIN, floor - 1, INK_FAINT, "%-5s %*.*f", names[i], 6, decimals,
                   plot_printable(values[i], decimals));
    }
}

static void draw_trace(const painter *p, box area, const scope *capture, uint32_t n, int cursor) {
    const dck_mode *mode = &capture->mode;
    const scope_trace *trace = &capture->traces[n];
    const float *samples = trace->samples + SCOPE_MARGIN;
    dck_levels levels = trace->levels;
    axis a = {{area.x, area.y + MARGIN, area.w, area.h - 2 * MARGIN}, levels.white, levels.white};
    include(&a, levels.sync);
    for (uint32_t dot = 0; dot < mode->h_total; dot++)
        include(&a, samples[dot]);
    include(&a, a.low + 1e-3);

    int blank = x_of(area, mode, capture->line < mode->height ? mode->width : 0);
    paint_fill(p, (box){area.x, area.y + 2, area.w, area.h - 4}, INK_BACK);
    paint_fill(p, (box){blank, area.y + 2, area.x + area.w - blank, area.h - 4}, INK_SHADED);
    draw_marks(p, &a, levels);
    if (cursor >= 0) /* where that dot comes out */
        paint_fill(
            p,
            (box){x_of(area, mode, (uint32_t)cursor + trace->latency), area.y + 2, 1, area.h - 4},
            INK_CURSOR);

    uint32_t ink = plot_ink(trace);
    int last = y_of(&a, samples[0]);
    plot_name(p, area, trace);
    for (uint32_t dot = 0; dot < mode->h_total; dot++) {
        int x = x_of(area, mode, dot), y = y_of(&a, samples[dot]);
        plot_join(p, x, last, y, ink);
        paint_fill(p, (box){x, y, x_of(area, mode, dot + 1) - x, 1}, ink);
        last = y;
    }
}

void plot_scope(const painter *p, box area, const scope *capture, int cursor) {
    const dck_mode *mode = &capture->mode;
    box plots = {area.x + MARGIN + NAME_COLUMNS * GLYPH_W, area.y + LINE_H + MARGIN,
                 area.w - MARGIN - (NAME_COLUMNS + MARK_COLUMNS) * GLYPH_W,
                 area.h - 2 * LINE_H - 2 * MARGIN};
    paint_fill(p, area, INK_PANEL);
    paint_text(p, area.x + MARGIN, area.y + 5, INK_TEXT,
               "Line %u of %u: %u dots at %.3f MHz = %.2f us", capture->line, mode->v_total,
               mode->h_total, dck_mode_dot_hz(mode) / 1e6,
               mode->h_total / dck_mode_dot_hz(mode) * 1e6);
    int each = plots.h / (int)capture->count;
    if (each <= 2 * MARGIN || plots.w < 16 || !mode->h_total)
        return;
    for (uint32_t n = 0; n < capture->count; n++)
        draw_trace(p, (box){plots.x, plots.y + (int)n * each, plots.w, each}, capture, n, cursor);

    uint32_t step = 50;
    while ((int64_t)step * plots.w / mode->h_total < (int64_t)8 * GLYPH_W)
        step *= 2;
    paint_text(p, area.x + MARGIN, plots.y + plots.h + 4, INK_FAINT, "dot");
    for (uint32_t dot = 0; dot < mode->h_total; dot += step) {
        paint_fill(p, (box){x_of(plots, mode, dot), plots.y + plots.h, 1, 8}, INK_FAINT);
        paint_text(p, x_of(plots, mode, dot) + 3, plots.y + plots.h + 4, INK_FAINT, "%u", dot);
    }
}
