/* Draws a few dots of a scope's line on an axis of nanoseconds, with each step's shape. Time 0 is
 * the clock edge that puts the chosen dot out. */
#include "plot_parts.h"

#include <stdio.h>

enum { BARS = 4, BAR_PITCH = GLYPH_H + 1, CLOCK_H = LINE_H, LEAST_TRACE_H = 3 * MARGIN };
enum { LEVEL_COLUMNS = 8, INSET_W = 27 * GLYPH_W };
enum { FULL_W = 1000 }; /* from this width there is room for the names and the glitch's inset */
enum { MOST_COLUMNS = 4096, MOST_EDGES = 64 };
enum { MAGNIFICATION = 8 }; /* of the levels, at most */

/* Lets the library's unsigned times stand for those before 0. */
#define ORIGIN ((double)DCK_SECOND)

/* A horizontal scale, in picoseconds. */
typedef struct timeline {
    int x, w;
    double from, to;
} timeline;

typedef struct view {
    const painter *p;
    const scope *capture;
    int32_t dot;
    double period;
    timeline time;
    const scope_trace *lead; /* the trace whose figures are marked */
} view;

static int x_at(const timeline *line, double time) {
    return line->x + (int)((time - line->from) / (line->to - line->from) * line->w + 0.5);
}

static double time_at(const timeline *line, int column) {
    return line->from + (line->to - line->from) * column / line->w;
}

static double ns(dck_time time) {
    return (double)time / DCK_NANOSECOND;
}

static bool glitches(const scope_trace *trace, int32_t dot) {
    return dck_analog_glitches(&trace->shape, scope_level(trace, dot - 1), scope_level(trace, dot));
}

/* ---- The waveforms ---- */

/* Fills in the level at each column. The dots go in as the time comes, so any number may pass. */
static void sweep(const view *v, const scope_trace *trace, double levels[]) {
    double delay = (double)trace->shape.delay;
    int32_t n = (int32_t)((v->time.from - delay) / v->period) - DCK_ANALOG_STEPS;
    dck_analog wave;
    dck_analog_start(&wave, &trace->shape, scope_level(trace, v->dot + n - 1));
    for (int column = 0; column < v->time.w; column++) {
        double time = time_at(&v->time, column);
        for (; n * v->period + delay <= time + (double)dck_analog_lead(&wave); n++)
            dck_analog_step(&wave, (dck_time)(ORIGIN + n * v->period + delay),
                            scope_level(trace, v->dot + n));
        levels[column] = dck_analog_at(&wave, (dck_time)(ORIGIN + time));
    }
}

static axis axis_for(box area, const double levels[], double least_range) {
    axis a = {{area.x, area.y + MARGIN, area.w, area.h - 2 * MARGIN}, levels[0], levels[0]};
    for (int column = 0; column < area.w; column++)
        include(&a, levels[column]);
    double lack = least_range + 1e-3 - (a.high - a.low);
    a.low -= lack > 0 ? lack / 2 : 0;
    a.high += lack > 0 ? lack / 2 : 0;
    return a;
}

static void draw_curve(const painter *p, const axis *a, const double levels[], uint32_t ink) {
    for (int column = 0; column < a->area.w; column++)
        plot_join(p, a->area.x + column, y_of(a, levels[column - (column > 0)]),
                  y_of(a, levels[column]), ink);
}

/* Marks the levels before and after the dot's step. Labels that would collide move apart. */
static void draw_levels(const painter *p, const axis *a, const scope_trace *trace, double from,
                        double to) {
    double levels[] = {from > to ? from : to, from > to ? to : from};
    int lack = from == to ? 0 : GLYPH_H - (y_of(a, levels[1]) - y_of(a, levels[0]));
    int y = y_of(a, levels[0]) - (lack > 0 ? lack / 2 : 0);
    y = y + GLYPH_H > a->area.y + a->area.h && lack > 0 ? a->area.y + a->area.h - GLYPH_H : y;
    y = y < a->area.y ? a->area.y : y;
    for (int i = 0; i < (from == to ? 1 : 2); i++) {
        plot_level(p, a, levels[i]);
        if (a->area.h < GLYPH_H)
            continue; /* no room for numbers */
        paint_text(p, a->area.x + a->area.w + MARGIN / 2, y - GLYPH_H / 2, INK_FAINT, "%7s",
                   plot_level_text(trace, levels[i]).text);
        y = y + GLYPH_H > y_of(a, levels[1]) ? y + GLYPH_H : y_of(a, levels[1]);
    }
}

static int32_t first_edge(const view *v) {
    return (int32_t)(v->time.from / v->period);
}

static void draw_trace(const view *v, box area, const scope_trace *trace) {
    double levels[MOST_COLUMNS] = {0}, scale = trace->shape.white - trace->shape.black;
    scale = scale < 0 ? -scale : scale;
    sweep(v, trace, levels);
    axis a = axis_for(area, levels, scale / MAGNIFICATION);

    box back = {area.x, area.y + 2, area.w, area.h - 4};
    painter pen = paint_within(v->p, back);
    int start = x_at(&v->time, (double)trace->shape.delay);
    int end = x_at(&v->time, (double)trace->shape.delay + v->period);
    paint_fill(&pen, back, INK_BACK);
    paint_fill(&pen, (box){start, back.y, end - start, back.h}, INK_SHADED);
    for (int32_t n = first_edge(v); n * v->period < v->time.to; n++)
        paint_fill(&pen, (box){x_at(&v->time, n * v->period), back.y, 1, back.h},
                   n ? INK_EDGE : INK_CURSOR);
    draw_levels(v->p, &a, trace, scope_level(trace, v->dot - 1), scope_level(trace, v->dot));
    draw_curve(&pen, &a, levels, plot_ink(trace));
}

/* The line may have no step that glitches, so this shows the one that the figure is for. */
static void draw_inset(const painter *p, box area, const scope_trace *trace) {
    const dck_analog_shape *shape = &trace->shape;
    const dck_class *cls = trace->device->cls;
    uint32_t bits = cls->palette ? dck_min(cls->palette(trace->device).gun_bits, 16) : 0;
    double lsb = (shape->white - shape->black) / ((1U << (bits ? bits : 8)) - 1);
    double from = (shape->black + shape->white - lsb) / 2, levels[INSET_W] = {0};
    box plot = {area.x, area.y + 2, INSET_W - LEVEL_COLUMNS * GLYPH_W,
                area.h - LINE_H - 2 * MARGIN};
    timeline time = {plot.x, plot.w, -2.0 * (double)shape->glitch_width,
                     3.0 * (double)shape->glitch_width};
    dck_analog wave;
    dck_analog_start(&wave, shape, from);
    dck_analog_step(&wave, (dck_time)ORIGIN, from + lsb);
    for (int column = 0; column < plot.w; column++)
        levels[column] = dck_analog_at(&wave, (dck_time)(ORIGIN + time_at(&time, column)));
    axis a = axis_for(plot, levels, 0);
    paint_fill(p, plot, INK_BACK);
    draw_levels(p, &a, trace, from, from + lsb);
    draw_curve(p, &a, levels, plot_ink(trace));
    paint_text(p, plot.x, plot.y + plot.h + 2, INK_FAINT, "%g pV s, %.3g ns wide", shape->glitch,
               ns(shape->glitch_width));
}

/* ---- The figures ---- */

/* The label goes to the bar's right if it fits, and else to its left. */
static void draw_bar(const view *v, int y, double from, double to, uint32_t ink, const char *text) {
    int left = x_at(&v->time, from), right = x_at(&v->time, to);
    int limit = v->time.x + v->time.w + (LEVEL_COLUMNS - 1) * GLYPH_W;
    paint_fill(v->p, (box){left, y + GLYPH_H / 2, right - left, 1}, ink);
    paint_fill(v->p, (box){left, y + 3, 1, GLYPH_H - 5}, ink);
    paint_fill(v->p, (box){right, y + 3, 1, GLYPH_H - 5}, ink);
    int x =
        right + MARGIN + width_of(text) <= limit ? right + MARGIN : left - MARGIN - width_of(text);
    paint_text(v->p, x > v->time.x ? x : right + MARGIN, y, INK_TEXT, "%s", text);
}

/* For a figure that the datasheet gives only as a limit. */
static const char *limit_mark(const scope_trace *trace, dck_ac_kind kind) {
    const dck_ac_row *row = dck_ac_find(trace->device->cls, kind, trace->pin);
    uint32_t grade = dck_ac_grade(trace->device);
    return row && !row->typ[grade] && row->max[grade] ? " max" : "";
}

static void draw_glitch_bar(const view *v, int y) {
    const scope_trace *trace = v->lead;
    for (uint32_t n = 0; n < v->capture->count && !glitches(trace, v->dot); n++)
        trace = glitches(&v->capture->traces[n], v->dot) ? &v->capture->traces[n] : trace;
    const dck_analog_shape *shape = &trace->shape;
    char text[64];
    snprintf(text, sizeof text, "glitch %g pV s", shape->glitch);
    if (glitches(trace, v->dot))
        draw_bar(v, y, (double)shape->delay, (double)(shape->delay + shape->glitch_width),
                 plot_ink(trace), text);
    else if (shape->glitch_width)
        paint_text(v->p, v->time.x, y, INK_FAINT, "%s: not on this step", text);
}

static void draw_bars(const view *v, int y) {
    const scope_trace *trace = v->lead;
    const dck_analog_shape *shape = &trace->shape;
    double middle = (double)shape->delay;
    uint32_t ink = plot_ink(trace);
    char text[64];
    snprintf(text, sizeof text, "delay %g ns%s", ns(shape->delay), limit_mark(trace, DCK_AC_DELAY));
    if (shape->delay)
        draw_bar(v, y, 0, middle, ink, text);
    else
        paint_text(v->p, v->time.x, y, INK_FAINT, "no figure for the delay");
    if (!shape->rise) {
        paint_text(v->p, v->time.x, y + BAR_PITCH, INK_FAINT, "no figure for rise or settling");
        return;
    }
    bool falls = scope_level(trace, v->dot) < scope_level(trace, v->dot - 1);
    dck_time edge = falls ? shape->fall : shape->rise;
    snprintf(text, sizeof text, "%s %.3g ns%s", falls ? "fall" : "rise", ns(edge),
             shape->rise_assumed ? ", assumed" : limit_mark(trace, DCK_AC_RISE));
    draw_bar(v, y + BAR_PITCH, middle - (double)edge / 2, middle + (double)edge / 2, ink, text);
    snprintf(text, sizeof text, "settling %.3g ns%s", ns(shape->settling_lead + shape->settling),
             shape->settling_assumed ? ", assumed" : limit_mark(trace, DCK_AC_SETTLING));
    draw_bar(v, y + 2 * BAR_PITCH, middle - (double)shape->settling_lead,
             middle + (double)shape->settling, ink, text);
    draw_glitch_bar(v, y + 3 * BAR_PITCH);
}

/* ---- The clock and the axes ---- */

static void draw_clock(const view *v, int y) {
    painter pen = paint_within(v->p, (box){v->time.x, y, v->time.w, CLOCK_H});
    int top = y + 3, bottom = y + CLOCK_H - 3;
    for (int32_t n = first_edge(v) - 1; n * v->period < v->time.to; n++) {
        int rise = x_at(&v->time, n * v->period), fall = x_at(&v->time, (n + 0.5) * v->period);
        paint_fill(&pen, (box){rise, top, fall - rise, 1}, INK_FAINT);
        plot_join(&pen, fall, top, bottom, INK_FAINT);
        paint_fill(&pen, (box){fall, bottom, x_at(&v->time, (n + 1) * v->period) - fall, 1},
                   INK_FAINT);
        plot_join(&pen, rise, top, bottom, n ? INK_FAINT : INK_ACCENT);
    }
    paint_text(v->p, v->time.x + v->time.w + MARGIN + MARGIN / 2, y, INK_FAINT, "clock");
}

/* Numbers each dot under the time for which it is at the outputs. */
static void draw_dots(const view *v, int y) {
    double delay = (double)v->lead->shape.delay;
    int32_t total = (int32_t)v->capture->mode.h_total;
    int pitch = x_at(&v->time, v->period) - x_at(&v->time, 0);
    for (int32_t n = (int32_t)((v->time.from - delay) / v->period) - 1;
         n * v->period + delay < v->time.to; n++) {
        char text[16];
        snprintf(text, sizeof text, "%d", ((v->dot + n) % total + total) % total);
        double start = n * v->period + delay, end = start + v->period;
        int left = x_at(&v->time, start > v->time.from ? start : v->time.from);
        int right = x_at(&v->time, end < v->time.to ? end : v->time.to);
        if (!n || (right - left >= width_of(text) + MARGIN && pitch >= 5 * GLYPH_W))
            paint_text(v->p, (left + right - width_of(text)) / 2, y, n ? INK_FAINT : INK_TEXT, "%s",
                       text);
    }
    paint_text(v->p, v->time.x + v->time.w + MARGIN + MARGIN / 2, y, INK_FAINT, "dot");
}

static void draw_times(const view *v, int y) {
    static const int32_t steps[] = {1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000};
    double span = (v->time.to - v->time.from) / DCK_NANOSECOND;
    size_t i = 0;
    while (i + 1 < DCK_COUNT(steps) && steps[i] * v->time.w < span * 6 * GLYPH_W)
        i++;
    double step = steps[i] * (double)DCK_NANOSECOND;
    paint_fill(v->p, (box){v->time.x, y, v->time.w, 1}, INK_MARK);
    for (int32_t n = (int32_t)(v->time.from / step); n * step < v->time.to; n++) {
        int x = x_at(&v->time, n * step);
        paint_fill(v->p, (box){x, y, 1, 6}, INK_FAINT);
        if (x + 3 * GLYPH_W < v->time.x + v->time.w)
            paint_text(v->p, x + 3, y + 2, n ? INK_FAINT : INK_ACCENT, "%d", n * steps[i]);
    }
    paint_text(v->p, v->time.x + v->time.w + MARGIN + MARGIN / 2, y + 2, INK_FAINT, "ns");
}

/* ---- The whole ---- */

/* Room for the step, and about three dots. A slow clock gets fewer, or the edge would vanish. */
static timeline timeline_for(const view *v, int x, int w) {
    double step = (double)(v->lead->shape.delay + v->lead->shape.settling);
    double unit = v->lead->shape.rise && v->period > 3 * step ? 3 * step : v->period;
    return (timeline){x, w, -1.2 * unit, step + 2 * unit};
}

static void draw_title(const view *v, box area, bool full) {
    uint32_t latency = v->lead->latency;
    int x = paint_text(v->p, area.x + MARGIN, area.y + 5, INK_TEXT,
                       full ? "Dot %d, magnified. " : "Dot %d. ", v->dot);
    x = paint_text(v->p, x, area.y + 5, INK_FAINT,
                   full ? "Time 0 is the clock edge that puts it out" : "Out at time 0");
    if (latency)
        paint_text(v->p, x, area.y + 5, INK_FAINT,
                   full ? ", %u clock%s after the one that takes it in"
                        : ", %u clock%s after input",
                   latency, latency > 1 ? "s" : "");
}

void plot_detail(const painter *p, box area, const scope *capture, uint32_t dot) {
    paint_fill(p, area, INK_PANEL);
    if (!capture->mode.h_total)
        return;
    painter pen = paint_within(p, area);
    dot = dck_min(dot, capture->mode.h_total - 1);
    view v = {&pen, capture, (int32_t)dot, (double)DCK_SECOND / dck_mode_dot_hz(&capture->mode),
              .lead = scope_steepest(capture, dot)};
    bool full = area.w >= FULL_W && area.h >= plot_detail_height(capture);
    bool insets = full && v.lead->shape.glitch_width;
    int left = MARGIN + full * NAME_COLUMNS * GLYPH_W;
    int right = insets ? LEVEL_COLUMNS * GLYPH_W + INSET_W + 2 * MARGIN
                       : (full ? MARK_COLUMNS : LEVEL_COLUMNS + 1) * GLYPH_W;
    int w = area.w - left - right, count = (int)capture->count;
    v.time = timeline_for(&v, area.x + left, w < MOST_COLUMNS ? w : MOST_COLUMNS);
    draw_title(&v, area, full);

    int y = area.y + LINE_H + MARGIN, bottom = area.y + area.h - 2 * LINE_H - MARGIN / 2;
    if (w < 16 || bottom - y - CLOCK_H < count * (2 * MARGIN + 2) ||
        v.time.to - v.time.from > MOST_EDGES * v.period)
        return;
    if (bottom - y - CLOCK_H - BARS * BAR_PITCH >= count * LEAST_TRACE_H) {
        draw_bars(&v, y);
        y += BARS * BAR_PITCH;
    }
    int inset_x = area.x + area.w - MARGIN - INSET_W;
    if (insets)
        paint_wrapped(&pen, (box){inset_x, y - LINE_H - 2, INSET_W, 2 * LINE_H}, INK_TEXT,
                      "The glitch, on a step of one LSB across mid-scale");
    draw_clock(&v, y);
    y += CLOCK_H;
    int each = (bottom - y) / count;
    for (const scope_trace *trace = capture->traces; trace < capture->traces + count; trace++) {
        box plot = {v.time.x, y, v.time.w, each};
        draw_trace(&v, plot, trace);
        if (full)
            plot_name(&pen, plot, trace);
        if (insets && trace->shape.glitch_width)
            draw_inset(&pen, (box){inset_x, y, INSET_W, each}, trace);
        y += each;
    }
    draw_dots(&v, y);
    draw_times(&v, y + LINE_H);
}

int plot_detail_height(const scope *capture) {
    enum { TRACE_H = 140 };
    return 3 * LINE_H + 2 * MARGIN + BARS * BAR_PITCH + CLOCK_H + (int)capture->count * TRACE_H;
}
