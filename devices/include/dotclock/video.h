/* How video moves: as spans of dots, from the raster through frame buffers and a palette chip to a
 * sink that lends the buffer to draw in. Pixels are 0x00RRGGBB. */
#ifndef DOTCLOCK_VIDEO_H
#define DOTCLOCK_VIDEO_H

#include "base.h"

DCK_BEGIN_DECLS

enum { DCK_MAX_WIDTH = 4096, DCK_MAX_HEIGHT = 4096 };

/* The value of a three-state output while the chip does not drive it. */
enum { DCK_HIGH_Z = -1 };

/* Positions count from the first visible dot and line. A sync pulse may wrap past the total. */
typedef struct dck_mode {
    uint32_t width, h_total, hsync_start, hsync_width;
    uint32_t height, v_total, vsync_start, vsync_width;
    uint32_t clock_hz, divisor; /* the dot clock is their quotient */
    uint32_t char_dots;         /* dots to a period of the clock that times the raster */
} dck_mode;

/* Pixel memory, with the leftmost pixel in a byte's highest bits. */
typedef struct dck_plane {
    const uint8_t *row; /* dot 0 of the span's first line; NULL reads as zero */
    size_t pitch;       /* bytes from line to line */
    uint8_t bits;       /* 1, 2, 4, 8, or 16 with the low byte first */
} dck_plane;

/* One scan line of one character, as a serializer's inputs see it. */
typedef struct dck_cell {
    uint32_t dots;    /* 17 bits; bit 0 is shown first */
    uint8_t width;    /* 2 to 17 dots */
    uint8_t trailing; /* 0 to 3 more */
    uint8_t flags;    /* DCK_CELL_ */
} dck_cell;

enum {
    DCK_CELL_DOUBLE = 1,
    DCK_CELL_FORE = 2,
    DCK_CELL_BLANK = 4,
    DCK_CELL_REVERSE = 8,
    DCK_CELL_HIGHLIGHT = 16
};

/* A run of dots with the same sync and blank, or the same run on several lines. Unless the pin
 * engine runs, spans outside the picture are merged and do not show their sync. */
typedef struct dck_span {
    uint32_t x, y;
    uint32_t dots;  /* on each line */
    uint32_t lines; /* 0 counts as 1 */
    uint32_t gap;   /* blanked dots that follow each line */
    bool blank, hsync, vsync;
    bool outside;          /* in retrace: there is nothing to draw */
    bool drawn;            /* an earlier chip has drawn its gun, so add to the canvas */
    dck_plane pixels;      /* drives the chip's address or data inputs */
    dck_plane overlay;     /* drives its overlay inputs */
    const dck_cell *cells; /* the whole line's characters */
    uint32_t cell_count;
    const dck_mode *mode; /* set by the raster; a chip's render function does not need it */
} dck_span;

/* Where a span is drawn. */
typedef struct dck_canvas {
    uint32_t *pixels;  /* the span's first dot; NULL lets time pass without drawing */
    uint32_t pitch;    /* pixels from line to line */
    uint32_t headroom; /* percent above reference white that still fits in 255 */
} dck_canvas;

/* The video-out callback. A chip borrows a canvas, draws in it and passes the span on. In a
 * machine, both may make accesses, set fields, change the mode and stop the run, but may not run,
 * save or restore: machine.h has the rules. */
typedef struct dck_video_out {
    dck_canvas (*lend)(void *user, const dck_span *span);
    void (*span)(void *user, const dck_span *span);
    void *user;
} dck_video_out;

/* A processor's cycle on a single-ported table. While it lasts the table is addressed by the
 * processor and not by the pixels, which shows as snow. */
typedef struct dck_cycle {
    uint8_t dots; /* left to run */
    uint8_t address;
} dck_cycle;

/* Turns one gun's analog level into a pixel value. */
typedef struct dck_monitor {
    double black, gain;
} dck_monitor;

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

/* Lets a cycle run through a span that has been drawn. In the guns named by a mask, each dot that
 * it covers becomes what `snow` returns for the dot's pixel and overlay values. */
void dck_cycle_pass(dck_cycle *cycle, const dck_span *span, const dck_canvas *canvas, uint32_t guns,
                    uint32_t (*snow)(const void *chip, uint32_t pixel, uint32_t overlay),
                    const void *chip);

void dck_canvas_fill(const dck_canvas *canvas, const dck_span *span, uint32_t xrgb);

/* NULL for a mode that can run, else what is wrong with it. */
const char *dck_mode_fault(const dck_mode *mode);
bool dck_mode_sync_in_picture(const dck_mode *mode);
double dck_mode_dot_hz(const dck_mode *mode);
double dck_mode_refresh_hz(const dck_mode *mode);

DCK_END_DECLS
#endif
