/* The event map. The raster lies as the beam counts it: the picture at the top left, with the
 * horizontal blanking to its right and the vertical below. */
#include "event_map.h"

#include <inttypes.h>
#include <string.h>

enum { MARGIN = 8, AXIS_W = 5 * GLYPH_W + MARGIN, TICK = 4, LEGEND_ROWS = 3 };
enum { USUAL_W = 1200, USUAL_H = 800, NARROWEST = 720 };
enum { INK_BLANKING = 0x232838, INK_SYNC = 0x343c54, INK_FINDING = 0xff3030 };

static const uint32_t device_inks[] = {0x50e060, 0x40c8ff, 0xffa030, 0xe070ff,
                                       0x30e0c0, 0xff80b0, 0xb0b0ff, 0xc0e040};

/* The devices that are accessed, in the board's order: bit n is device n. */
static uint64_t accessed(const event_list *found) {
    uint64_t devices = 0;
    for (size_t i = 0; i < found->count; i++)
        if (found->list[i].kind <= EVENT_WRITE)
            devices |= UINT64_C(1) << found->list[i].device->number;
    return devices;
}

/* A device keeps its colour from frame to frame, whichever others are accessed. */
static uint32_t ink_of(const dck_device *device) {
    size_t before = 0;
    for (uint32_t i = 0; i < device->number; i++)
        before += events_has_registers(device->machine->devices[i]);
    return device_inks[before % DCK_COUNT(device_inks)];
}

static int scale(uint32_t at, uint32_t total, int length) {
    return (int)((int64_t)dck_min(at, total) * length / total);
}

static box part_of(box raster, const dck_mode *mode, uint32_t x, uint32_t y, uint32_t width,
                   uint32_t height) {
    int left = scale(x, mode->h_total, raster.w), top = scale(y, mode->v_total, raster.h);
    return (box){raster.x + left, raster.y + top, scale(x + width, mode->h_total, raster.w) - left,
                 scale(y + height, mode->v_total, raster.h) - top};
}

box event_map_mark(box raster, const event_list *found, const beam_event *e) {
    box dot = part_of(raster, &found->mode, e->at.x, e->at.y, 1, 1);
    int side = raster.w >= NARROWEST ? 5 : 3;
    return (box){dot.x + (dot.w - side + 1) / 2, dot.y + (dot.h - side + 1) / 2, side, side};
}

/* A write is filled and a read hollow. A request is a dash, its taking a bar, a finding a cross. */
static void draw_mark(const painter *p, box at, event_kind kind, uint32_t ink) {
    int x = at.x + at.w / 2, y = at.y + at.h / 2, arm = at.w / 2 + 2;
    if (kind == EVENT_WRITE)
        paint_fill(p, at, ink);
    else if (kind == EVENT_READ)
        paint_outline(p, at, ink);
    else if (kind == EVENT_REQUEST)
        paint_fill(p, (box){x - arm, y, 2 * arm + 1, 1}, INK_WARM);
    else if (kind == EVENT_INTERRUPT)
        paint_fill(p, (box){x, y - arm, 1, 2 * arm + 1}, INK_WHITE);
    for (int i = -arm; kind == EVENT_FINDING && i <= arm; i++) {
        paint_fill(p, (box){x + i, y + i, 2, 1}, INK_FINDING);
        paint_fill(p, (box){x + i, y - i, 2, 1}, INK_FINDING);
    }
}

/* What the beam has drawn of this frame, and the rest of the last, at a third of their light. */
static void draw_picture(const painter *p, box raster, const event_list *found, const board *b) {
    const dck_mode *mode = &found->mode;
    const dck_frame *shown = &b->screen->shown;
    bool fits = shown->width == mode->width && shown->height == mode->height;
    const dck_raster *raster_now = &b->machine->raster;
    bool in_progress = !dck_raster_in_retrace(raster_now) && raster_now->mode.width == mode->width;
    box visible = part_of(raster, mode, 0, 0, mode->width, mode->height);
    box seen = paint_within(p, visible).clip;
    uint64_t pitch = visible.w ? ((uint64_t)mode->width << 32) / (uint32_t)visible.w : 0;
    for (int row = seen.y; row < seen.y + seen.h; row++) {
        uint32_t y = (uint32_t)((int64_t)(row - visible.y) * mode->height / visible.h);
        uint32_t drawn = !in_progress || y > raster_now->y ? 0
                         : y < raster_now->y               ? mode->width
                                                           : raster_now->x;
        size_t first = (size_t)y * mode->width;
        uint32_t *out = p->frame.pixels + (size_t)row * p->frame.width;
        for (int column = seen.x; column < seen.x + seen.w; column++) {
            uint32_t x = (uint32_t)(((uint64_t)(column - visible.x) * pitch + pitch / 2) >> 32);
            uint32_t xrgb = x < drawn ? b->screen->drawing.pixels[first + x]
                            : fits    ? shown->pixels[first + x]
                                      : 0;
            out[column] = (xrgb >> 2 & 0x3f3f3f) + (xrgb >> 3 & 0x1f1f1f);
        }
    }
}

/* A pulse may begin near the end, and go on at the start. */
static void draw_syncs(const painter *p, box raster, const dck_mode *mode) {
    uint32_t x = mode->hsync_start % mode->h_total, y = mode->vsync_start % mode->v_total;
    uint32_t right = x + mode->hsync_width, bottom = y + mode->vsync_width;
    paint_fill(p, part_of(raster, mode, x, 0, mode->hsync_width, mode->v_total), INK_SYNC);
    paint_fill(p, part_of(raster, mode, 0, y, mode->h_total, mode->vsync_width), INK_SYNC);
    if (right > mode->h_total)
        paint_fill(p, part_of(raster, mode, 0, 0, right - mode->h_total, mode->v_total), INK_SYNC);
    if (bottom > mode->v_total)
        paint_fill(p, part_of(raster, mode, 0, 0, mode->h_total, bottom - mode->v_total), INK_SYNC);
}

/* 1, 2 or 5 times a power of ten, so that the labels are at least that far apart. */
static uint32_t tick_step(uint32_t total, int length, int apart) {
    static const uint32_t firsts[] = {1, 2, 5};
    uint32_t pitch = 1;
    for (uint32_t n = 1, power = 1; pitch < total && scale(pitch, total, length) < apart; n++) {
        power *= n % 3 ? 1 : 10;
        pitch = firsts[n % 3] * power;
    }
    return pitch;
}

static void draw_axes(const painter *p, box raster, const dck_mode *mode) {
    uint32_t across = tick_step(mode->h_total, raster.w, 7 * GLYPH_W);
    uint32_t down = tick_step(mode->v_total, raster.h, 3 * LINE_H);
    int below = raster.y + raster.h;
    for (uint32_t dot = 0; dot < mode->h_total; dot += across) {
        int x = part_of(raster, mode, dot, 0, 0, 0).x;
        paint_fill(p, (box){x, below, 1, 2 * TICK}, INK_FAINT);
        if (x + 4 * GLYPH_W <= raster.x + raster.w)
            paint_text(p, x + TICK, below + TICK, INK_FAINT, "%u", dot);
    }
    paint_text(p, raster.x - AXIS_W + MARGIN, below + TICK, INK_FAINT, "dot");
    for (uint32_t line = 0; line < mode->v_total; line += down) {
        int y = part_of(raster, mode, 0, line, 0, 0).y;
        paint_fill(p, (box){raster.x - TICK, y, TICK, 1}, INK_FAINT);
        if (y + GLYPH_H <= below)
            paint_text(p, raster.x - AXIS_W + TICK, y, INK_FAINT, line ? "%4u" : "line", line);
    }
}

typedef struct legend {
    const painter *pen;
    box area;
    int x, y;
} legend;

/* Writes the text, and returns the place for its sign. */
static box add_text(legend *l, uint32_t ink, const char *text) {
    enum { SIDE = 7, TEXT_X = 2 * GLYPH_W };
    if (l->x > l->area.x && l->x + TEXT_X + GLYPH_W * (int)strlen(text) > l->area.x + l->area.w) {
        l->x = l->area.x;
        l->y += LINE_H;
    }
    box sign = {l->x + 2, l->y + (GLYPH_H - SIDE) / 2, SIDE, SIDE};
    l->x = paint_text(l->pen, l->x + TEXT_X, l->y, ink, "%s", text) + 2 * GLYPH_W;
    return sign;
}

static void add_entry(legend *l, event_kind kind, uint32_t ink, const char *name, size_t count) {
    char text[96];
    snprintf(text, sizeof text, "%s %zu", name, count);
    if (count)
        draw_mark(l->pen, add_text(l, INK_TEXT, text), kind, ink);
}

static void add_shade(legend *l, uint32_t ink, const char *name) {
    box sign = add_text(l, INK_FAINT, name);
    sign = (box){sign.x - 2, sign.y - 2, sign.w + 4, sign.h + 4};
    paint_fill(l->pen, sign, ink);
    paint_outline(l->pen, sign, INK_FAINT);
}

static size_t count_of(const event_list *found, event_kind kind, const dck_device *device) {
    size_t count = 0;
    for (size_t i = 0; i < found->count; i++)
        count += found->list[i].kind == kind && (!device || found->list[i].device == device);
    return count;
}

static void draw_legend(const painter *p, box area, const event_list *found, const board *b) {
    legend l = {p, area, area.x, area.y};
    uint64_t devices = accessed(found);
    add_entry(&l, EVENT_FINDING, 0, "findings", count_of(found, EVENT_FINDING, NULL));
    for (uint32_t i = 0; i < b->machine->device_count; i++) {
        const dck_device *device = b->machine->devices[i];
        for (int kind = EVENT_WRITE; devices >> i & 1 && kind >= EVENT_READ; kind--) {
            char name[2 * DCK_MAX_NAME];
            snprintf(name, sizeof name, "%s %s", device->tag,
                     kind == EVENT_READ ? "reads" : "writes");
            add_entry(&l, (event_kind)kind, ink_of(device), name,
                      count_of(found, (event_kind)kind, device));
        }
    }
    add_entry(&l, EVENT_REQUEST, 0, "interrupts raised", count_of(found, EVENT_REQUEST, NULL));
    add_entry(&l, EVENT_INTERRUPT, 0, "taken", count_of(found, EVENT_INTERRUPT, NULL));
    add_shade(&l, INK_BLANKING, "blanking");
    add_shade(&l, INK_SYNC, found->count ? "sync" : "sync   No register was accessed.");
}

enum { ABOVE = LINE_H + 2 * MARGIN, BELOW = (1 + LEGEND_ROWS) * LINE_H + 2 * MARGIN };

/* A whole multiple of the raster, so that each dot and line has the same room. */
box event_map_size(const event_list *found) {
    int w = (int)found->mode.h_total, h = (int)found->mode.v_total;
    int across = w ? USUAL_W / w : 0, down = h ? USUAL_H / h : 0,
        times = across < down ? across : down;
    w *= times ? times : 1;
    h *= times ? times : 1;
    return (box){0, 0, AXIS_W + (w > NARROWEST ? w : NARROWEST) + 2 * MARGIN, ABOVE + h + BELOW};
}

box event_map_draw(const painter *p, box area, const event_list *found, const board *b) {
    const dck_mode *mode = &found->mode;
    box raster = {area.x + AXIS_W, area.y + ABOVE, area.w - AXIS_W - 2 * MARGIN,
                  area.h - ABOVE - BELOW};
    paint_fill(p, area, INK_PANEL);
    if (!mode->h_total || !mode->v_total || raster.w <= 0 || raster.h <= 0)
        return (box){0};
    bool whole = found->frame && !found->x && !found->y;
    if (whole)
        paint_text(p, area.x + MARGIN, area.y + MARGIN, INK_TEXT,
                   "Frame %" PRIu64 ": %u dots by %u lines, with blanking", found->frame - 1,
                   mode->h_total, mode->v_total);
    else
        paint_text(p, area.x + MARGIN, area.y + MARGIN, INK_TEXT,
                   "Frame %" PRIu64 " up to the beam at %u,%u%s", found->frame, found->x, found->y,
                   found->frame ? "; below it, the frame before" : "");
    paint_fill(p, raster, INK_BLANKING);
    draw_picture(p, raster, found, b);
    draw_syncs(p, raster, mode);
    draw_axes(p, raster, mode);
    box ahead = part_of(raster, mode, found->x, found->y, mode->h_total, 1);
    if (!whole)
        paint_fill(p, (box){ahead.x, ahead.y + ahead.h / 2, ahead.w, 1}, INK_FAINT);
    /* Interrupts first, since there may be one on each line, and findings on top. */
    static const event_kind order[] = {EVENT_REQUEST, EVENT_INTERRUPT, EVENT_READ, EVENT_WRITE,
                                       EVENT_FINDING};
    for (const event_kind *kind = order; kind < order + DCK_COUNT(order); kind++)
        for (size_t i = 0; i < found->count; i++)
            if (found->list[i].kind == *kind)
                draw_mark(p, event_map_mark(raster, found, &found->list[i]), *kind,
                          ink_of(found->list[i].device));
    draw_legend(p,
                (box){area.x + MARGIN, raster.y + raster.h + LINE_H + MARGIN + TICK,
                      area.w - 2 * MARGIN, 0},
                found, b);
    return raster;
}
