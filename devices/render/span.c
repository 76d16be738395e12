/* The geometry of spans and modes. */
#include <dotclock/video.h>

dck_span dck_span_line(const dck_span *span, uint32_t line) {
    dck_span one = *span;
    one.y += line;
    one.lines = 1;
    if (one.pixels.row)
        one.pixels.row += line * one.pixels.pitch;
    if (one.overlay.row)
        one.overlay.row += line * one.overlay.pitch;
    return one;
}

dck_canvas dck_canvas_line(const dck_canvas *canvas, uint32_t line) {
    dck_canvas one = *canvas;
    if (one.pixels)
        one.pixels += (size_t)line * one.pitch;
    return one;
}

void dck_cycle_pass(dck_cycle *cycle, const dck_span *span, const dck_canvas *canvas, uint32_t guns,
                    uint32_t (*snow)(const void *chip, uint32_t pixel, uint32_t overlay),
                    const void *chip) {
    uint32_t clocks = dck_min(cycle->dots, dck_span_clocks(span));
    bool shown = canvas->pixels && !span->blank && !span->hsync && !span->vsync;
    for (uint32_t n = 0; shown && n < clocks; n++) {
        uint32_t line = n / (span->dots + span->gap), i = n % (span->dots + span->gap);
        if (i < span->dots) {
            uint32_t *dot = &canvas->pixels[(size_t)line * canvas->pitch + i];
            *dot = (*dot & ~guns) | snow(chip, dck_plane_at(&span->pixels, span->x + i, line),
                                         dck_plane_at(&span->overlay, span->x + i, line));
        }
    }
    cycle->dots = (uint8_t)(cycle->dots - clocks);
}

void dck_canvas_fill(const dck_canvas *canvas, const dck_span *span, uint32_t xrgb) {
    uint32_t dots = span->dots, keep = span->drawn ? UINT32_MAX : 0;
    for (uint32_t line = 0; canvas->pixels && line < dck_span_lines(span); line++) {
        uint32_t *row = canvas->pixels + (size_t)line * canvas->pitch;
        for (uint32_t i = 0; i < dots; i++)
            row[i] = (row[i] & keep) | xrgb;
    }
}

const char *dck_mode_fault(const dck_mode *mode) {
    if (!mode->width || !mode->height)
        return "the picture has no width or no height";
    if (mode->width > DCK_MAX_WIDTH || mode->height > DCK_MAX_HEIGHT)
        return "the picture is larger than 4096x4096";
    if (mode->width >= mode->h_total || mode->height > mode->v_total)
        return "the totals leave no room for the picture and its blanking";
    if (mode->h_total > 4 * DCK_MAX_WIDTH || mode->v_total > 4 * DCK_MAX_HEIGHT)
        return "a total is larger than 16384";
    if (!mode->divisor || mode->clock_hz / mode->divisor < 100000 || !mode->char_dots)
        return "the dot clock is below 100 kHz";
    return NULL;
}

static bool pulse_in_picture(uint32_t start, uint32_t width, uint32_t visible, uint32_t total) {
    return width && (start % total < visible || width > total - start % total);
}

bool dck_mode_sync_in_picture(const dck_mode *mode) {
    return pulse_in_picture(mode->hsync_start, mode->hsync_width, mode->width, mode->h_total) ||
           pulse_in_picture(mode->vsync_start, mode->vsync_width, mode->height, mode->v_total);
}

double dck_mode_dot_hz(const dck_mode *mode) {
    return (double)mode->clock_hz / mode->divisor;
}

double dck_mode_refresh_hz(const dck_mode *mode) {
    return dck_mode_dot_hz(mode) / mode->h_total / mode->v_total;
}
