/* Lines of spans, and the drawing that needs no table. */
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
