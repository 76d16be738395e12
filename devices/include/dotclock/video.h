/* How video moves. A dot is one period of the pixel clock, visible or not. A span is a run of dots,
 * with the memory that holds their values. A chip draws a span onto a canvas, which is a buffer of
 * 0x00RRGGBB pixels. */
#ifndef DOTCLOCK_VIDEO_H
#define DOTCLOCK_VIDEO_H

#include "base.h"

DCK_BEGIN_DECLS

enum { DCK_MAX_WIDTH = 4096, DCK_MAX_HEIGHT = 4096 };

/* The value of a three-state output while the chip does not drive it. */
enum { DCK_HIGH_Z = -1 };

/* A raster's timing, in dots and lines. Positions count from the first visible dot and line. A sync
 * pulse may run on past the total, into the next line or frame. */
typedef struct dck_mode {
    uint32_t width, h_total, hsync_start, hsync_width;
    uint32_t height, v_total, vsync_start, vsync_width;
    uint32_t clock_hz, divisor; /* the dot clock is their quotient */
    uint32_t char_dots;         /* dots in one horizontal unit of the CRT controller */
} dck_mode;

/* Where a span's pixel or overlay values are. Values of under eight bits are packed, with the
 * leftmost in a byte's highest bits. */
typedef struct dck_plane {
    const uint8_t *row; /* dot 0 of the span's first line; NULL reads as zero */
    size_t pitch;       /* bytes from line to line */
    uint8_t bits;       /* to a value: 1, 2, 4, 8, or 16 with the low byte first */
} dck_plane;

/* One scan line of one character, as a text chip's inputs see it. */
typedef struct dck_cell {
    uint32_t dots;    /* 17 bits; bit 0 is shown first */
    uint8_t width;    /* 2 to 17 dots */
    uint8_t trailing; /* 0 to 3 more dots, which part it from the next */
    uint8_t flags;    /* the bits below */
} dck_cell;

enum {
    DCK_CELL_DOUBLE = 1,    /* each dot is shown twice */
    DCK_CELL_FORE = 2,      /* every dot is foreground, as in an underline */
    DCK_CELL_BLANK = 4,     /* every dot is background */
    DCK_CELL_REVERSE = 8,   /* foreground and background swap */
    DCK_CELL_HIGHLIGHT = 16 /* the foreground has its other level */
};

/* A run of dots during which blank and the syncs do not change, or the same run on several lines.
 * Start from dck_span_of, dck_span_blank or all zeros. A machine joins its blanked spans into long
 * ones, with no sync marked in them, unless its pin engine is running. */
typedef struct dck_span {
    uint32_t x, y;  /* of the first dot; the planes are read from dot x of their `row` */
    uint32_t dots;  /* on each line */
    uint32_t lines; /* 0 counts as 1 */
    uint32_t gap;   /* blanked dots that follow each line */
    bool blank, hsync, vsync;
    bool outside;          /* in retrace: there is nothing to draw */
    bool drawn;            /* another chip has drawn its gun already, so OR into the canvas */
    dck_plane pixels;      /* drives the chip's address or data inputs */
    dck_plane overlay;     /* drives its overlay inputs */
    const dck_cell *cells; /* the whole line's characters */
    uint32_t cell_count;
    const dck_mode *mode; /* set by a machine; a chip's _render does not need it */
} dck_span;

/* Where a span is drawn. */
typedef struct dck_canvas {
    uint32_t *pixels;  /* for the span's first dot; with NULL, time passes and nothing is drawn */
    uint32_t pitch;    /* pixels from line to line */
    uint32_t headroom; /* usually 0; at 12, pixel value 255 is 12% above reference white */
} dck_canvas;

/* Where a device sends its video. It calls `lend` to get a canvas for a span, draws there, and then
 * calls `span` to pass the span on. Both callbacks may make accesses, set fields, change the mode
 * and stop the run. They may not run, save or restore the machine: see machine.h. */
typedef struct dck_video_out {
    dck_canvas (*lend)(void *user, const dck_span *span);
    void (*span)(void *user, const dck_span *span);
    void *user;
} dck_video_out;

/* A processor's cycle on a single-ported table. While it lasts the table is addressed by the
 * processor and not by the pixels, which shows as snow. */
typedef struct dck_cycle {
    uint8_t dots; /* until it ends; whatever draws a dot must count this down */
    uint8_t address;
} dck_cycle;

/* Turns one gun's analog level into a pixel value. */
typedef struct dck_monitor {
    double black, gain;
} dck_monitor;

/* A monitor that shows the level `black` as 0, and with no headroom, `white` as 255. */
static inline dck_monitor dck_monitor_for(double black, double white, uint32_t headroom) {
    dck_monitor monitor = {black, 255 / ((white - black) * (1 + headroom / 100.0))};
    return monitor;
}

static inline uint32_t dck_monitor_gun(const dck_monitor *monitor, double level) {
    /* The excess over a half makes ties round the same way on every host. */
    double value = (level - monitor->black) * monitor->gain + 0.500001;
    return value >= 255 ? 255 : value > 0 ? (uint32_t)(int32_t)value : 0;
}

static inline uint32_t dck_monitor_rgb(const dck_monitor *monitor, double r, double g, double b) {
    return dck_monitor_gun(monitor, r) << 16 | dck_monitor_gun(monitor, g) << 8 |
           dck_monitor_gun(monitor, b);
}

/* One line of so many dots, from pixel memory with that many bits to a pixel. */
static inline dck_span dck_span_of(const uint8_t *row, uint32_t dots, uint8_t bits) {
    dck_span span = DCK_ZERO;
    span.dots = dots;
    span.pixels.row = row;
    span.pixels.pitch = ((size_t)dots * bits + 7) / 8;
    span.pixels.bits = bits;
    return span;
}

/* So many blanked dots, such as a retrace. */
static inline dck_span dck_span_blank(uint32_t dots) {
    dck_span span = DCK_ZERO;
    span.dots = dots;
    span.blank = true;
    return span;
}

static inline uint32_t dck_span_lines(const dck_span *span) {
    return span->lines ? span->lines : 1;
}

/* Dot clocks that the span takes, gaps included. */
static inline uint32_t dck_span_clocks(const dck_span *span) {
    return dck_span_lines(span) * (span->dots + span->gap);
}

/* The value of dot x, on the span's nth line. */
static inline uint32_t dck_plane_at(const dck_plane *plane, uint32_t x, uint32_t line) {
    if (!plane->row)
        return 0;
    const uint8_t *at = plane->row + line * plane->pitch + (size_t)x * plane->bits / 8;
    if (plane->bits == 8)
        return *at;
    if (plane->bits == 16)
        return at[0] | (uint32_t)at[1] << 8;
    return (uint32_t)*at >> (8 - plane->bits - x * plane->bits % 8) & ((1U << plane->bits) - 1);
}

/* One line of a span and of its canvas. */
dck_span dck_span_line(const dck_span *span, uint32_t line);
dck_canvas dck_canvas_line(const dck_canvas *canvas, uint32_t line);

/* Draws a processor's cycle over a span that is drawn already, and counts the cycle down. Each dot
 * that the cycle covers becomes what `snow` returns for that dot's pixel and overlay values. `guns`
 * has the bits of 0xRRGGBB that this chip draws. */
void dck_cycle_pass(dck_cycle *cycle, const dck_span *span, const dck_canvas *canvas, uint32_t guns,
                    uint32_t (*snow)(const void *chip, uint32_t pixel, uint32_t overlay),
                    const void *chip);

/* Gives every dot of the span one colour. With span->drawn, it ORs the colour in. */
void dck_canvas_fill(const dck_canvas *canvas, const dck_span *span, uint32_t xrgb);

/* NULL for a mode that can run, else what is wrong with it. */
const char *dck_mode_fault(const dck_mode *mode);
/* Whether a sync pulse overlaps the visible dots or lines. */
bool dck_mode_sync_in_picture(const dck_mode *mode);
double dck_mode_dot_hz(const dck_mode *mode);
double dck_mode_refresh_hz(const dck_mode *mode);

DCK_END_DECLS
#endif
