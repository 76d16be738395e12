/* Draws one scan line's analog traces, with their level marks and an axis of dots. */
#include "plot.h"

enum { NAME_COLUMNS = 13, MARK_COLUMNS = 14, MARGIN = 8 };
enum { RED_GUN = 0xff0000, GREEN_GUN = 0x00ff00, BLUE_GUN = 0x0000ff };
enum { INK_RED = 0xff6a60, INK_GREEN = 0x62e078, INK_BLUE = 0x70a0ff };
enum { INK_MARK = 0x4a5268, INK_BLANKED = 0x20242f };

typedef struct axis {
    box area;
    double low, high;
} axis;

static int y_of(const axis *a, double level) {
    return a->area.y + a->area.h - 1 -
           (int)((level - a->low) / (a->high - a->low) * (a->area.h - 1) + 0.5);
}

static int x_of(box area, const dck_mode *mode, uint32_t dot) {
    return area.x + (int)(dot < mode->h_total ? (int64_t)dot * area.w / mode->h_total : area.w);
}

static void include(axis *a, double level) {
    a->low = level < a->low ? level : a->low;
    a->high = level > a->high ? level : a->high;
}

/* The trace of a pin that drives one gun has that gun's colour. */
static uint32_t ink_of(const dck_device *device, const dck_pin *pin) {
    switch (dck_pin_guns(device, pin)) {
    case RED_GUN: return INK_RED;
    case GREEN_GUN: return INK_GREEN;
    case BLUE_GUN: return INK_BLUE;
    default: return INK_WARM;
    }
}

/* Labels that would collide move apart, and a short tick joins each to its level. */
static void draw_marks(const painter *p, const axis *a, dck_levels levels) {
    const char *names[] = {"white", "black", "blank", "sync"};
    const double values[] = {levels.white, levels.black, levels.blank, levels.sync};
    int count = levels.white == levels.black ? 0 : levels.sync == levels.blank ? 3 : 4;
    bool rising = levels.white > levels.black;
    int right = a->area.x + a->area.w, floor = a->area.y + a->area.h + MARGIN / 2;
    for (int n = 0; n < count; n++) {
        int i = rising ? count - 1 - n : n, y = y_of(a, values[i]);
        for (int x = a->area.x; x < right; x += 6)
            paint_fill(p, (box){x, y, 3, 1}, INK_MARK);
        if (a->area.h < count * GLYPH_H * 3 / 4)
            continue; /* no room for names */
        floor = y + GLYPH_H / 2 < floor ? y + GLYPH_H / 2 : floor;
        paint_fill(p, (box){right, y, 4, 1}, INK_FAINT);
        floor -= GLYPH_H - 2;
        paint_text(p, right + MARGIN, floor - 1, INK_FAINT, "%-5s %*.*f", names[i], 6,
                   a->high - a->low < 100 ? 1 : 0, values[i] + 0.0);
    }
}

static void draw_trace(const painter *p, box area, const scope *capture, uint32_t n, int cursor) {
    const dck_mode *mode = &capture->mode;
    const float *samples = capture->traces[n].samples;
    const dck_pin *pin = capture->traces[n].pin;
    dck_levels levels = capture->traces[n].levels;
    axis a = {{area.x, area.y + MARGIN, area.w, area.h - 2 * MARGIN}, levels.white, levels.white};
    include(&a, levels.sync);
    for (uint32_t dot = 0; dot < mode->h_total; dot++)
        include(&a, samples[dot]);
    include(&a, a.low + 1e-3);

    int blank = x_of(area, mode, capture->line < mode->height ? mode->width : 0);
    paint_fill(p, (box){area.x, area.y + 2, area.w, area.h - 4}, INK_BACK);
    paint_fill(p, (box){blank, area.y + 2, area.x + area.w - blank, area.h - 4}, INK_BLANKED);
    draw_marks(p, &a, levels);
    if (cursor >= 0)
        paint_fill(p, (box){x_of(area, mode, (uint32_t)cursor), area.y + 2, 1, area.h - 4},
                   INK_FAINT);

    uint32_t ink = ink_of(capture->traces[n].device, pin);
    int left = area.x - NAME_COLUMNS * GLYPH_W, last = y_of(&a, samples[0]);
    paint_text(p, left, area.y + area.h / 2 - LINE_H, ink, "%.12s", capture->traces[n].device->tag);
    paint_text(p, left, area.y + area.h / 2, ink, "%.12s", pin->name);
    for (uint32_t dot = 0; dot < mode->h_total; dot++) {
        int x = x_of(area, mode, dot), y = y_of(&a, samples[dot]);
        paint_fill(p, (box){x, y < last ? y : last, 1, (y < last ? last - y : y - last) + 1}, ink);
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
