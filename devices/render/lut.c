/* Keeps the table's layouts in step, and cuts spans into runs for the kernels. */
#include "kernel.h"

#include <string.h>

enum { ALL_CLEAR = 0xffff };

static dck_kernel *const kernels[DCK_SIMD_COUNT] = {
    dck_kernel_scalar,
#ifdef DCK_X86_KERNELS
    dck_kernel_avx2,
    dck_kernel_vbmi,
#endif
#ifdef DCK_NEON_KERNELS
    dck_kernel_neon,
#endif
};

void dck_lut_init(dck_lut *lut, uint32_t entries, uint32_t overlays) {
    memset(lut, 0, sizeof *lut);
    lut->entries = entries ? entries : 256;
    lut->overlays = overlays ? overlays : 1;
    lut->clear = ALL_CLEAR;
    lut->kernel = dck_simd_choose();
}

const char *dck_lut_kernel_name(const dck_lut *lut) {
    return dck_simd_name(lut->kernel);
}

/* The number of the lowest bit that is set. There must be one. */
static inline uint32_t lowest_bit(uint32_t bits) {
#ifdef __GNUC__
    return (uint32_t)__builtin_ctz(bits);
#else
    uint32_t n = 0;
    while (!(bits >> n & 1))
        n++;
    return n;
#endif
}

/* The rows of `xrgb` that show the palette. While no overlay value is opaque, row 0 serves all. */
static uint32_t rows_in_use(const dck_lut *lut) {
    return lut->clear == ALL_CLEAR ? 1 : lut->clear;
}

/* A table that is still all zeros would step through its entries by 0, and never finish. */
static inline void init_if_zeroed(dck_lut *lut) {
    if (!lut->entries)
        dck_lut_init(lut, 256, 16);
}

static inline void set_value(dck_lut *lut, size_t value, uint32_t xrgb) {
    for (uint32_t rows = rows_in_use(lut); rows; rows &= rows - 1)
        lut->xrgb[lowest_bit(rows)][value] = xrgb;
#pragma GCC unroll 3
    for (uint32_t gun = 0; gun < 3; gun++)
        lut->gun[gun][value] = (uint8_t)(xrgb >> 8 * gun);
}

/* Values with ignored bits set get copies of their entry, so that no kernel has to mask. */
DCK_RARE static void set_copies(dck_lut *lut, uint32_t entry, uint32_t xrgb) {
    init_if_zeroed(lut);
    for (uint32_t value = entry; value < 256; value += lut->entries)
        set_value(lut, value, xrgb);
}

void dck_lut_set(dck_lut *lut, uint32_t entry, uint32_t xrgb) {
    if (lut->entries == 256 && entry < 256)
        set_value(lut, entry, xrgb);
    else
        set_copies(lut, entry, xrgb);
}

void dck_lut_set_overlay(dck_lut *lut, uint32_t value, bool opaque, uint32_t xrgb) {
    init_if_zeroed(lut);
    bool was_opaque = !(lut->clear >> value & 1);
    if (opaque == was_opaque && (!opaque || lut->xrgb[value][0] == xrgb))
        return;
    uint32_t current = rows_in_use(lut);
    for (uint32_t row = value; row < 16; row += lut->overlays) {
        lut->clear = (lut->clear & ~(1U << row)) | (uint32_t)!opaque << row;
        for (uint32_t gun = 0; gun < 4; gun++)
            lut->overlay_gun[gun][row] = opaque ? (uint8_t)((xrgb | 0xff000000) >> 8 * gun) : 0;
        for (uint32_t i = 0; opaque && i < 256; i++)
            lut->xrgb[row][i] = xrgb;
    }
    for (uint32_t rows = rows_in_use(lut) & ~current; rows; rows &= rows - 1)
        for (uint32_t i = 0; i < 256; i++)
            lut->xrgb[lowest_bit(rows)][i] =
                (uint32_t)lut->gun[2][i] << 16 | (uint32_t)lut->gun[1][i] << 8 | lut->gun[0][i];
}

static void draw_dots(const dck_lut *lut, const dck_span *span, uint32_t *row, uint32_t line,
                      uint32_t from, uint32_t to) {
    for (uint32_t i = from; i < to; i++) {
        uint32_t overlay =
            lut->clear == ALL_CLEAR ? 0 : dck_plane_at(&span->overlay, span->x + i, line);
        uint32_t xrgb =
            lut->xrgb[overlay & 15][dck_plane_at(&span->pixels, span->x + i, line) & 255];
        row[i] = span->drawn ? row[i] | xrgb : xrgb;
    }
}

static const uint8_t *byte_at(const dck_plane *plane, uint32_t x, uint32_t line) {
    return plane->row + line * plane->pitch + (size_t)x * plane->bits / 8;
}

static bool packed(const dck_plane *plane, uint32_t dots) {
    return plane->pitch * 8 == (size_t)dots * plane->bits;
}

static inline void draw_run(const dck_lut *lut, const dck_span *span, uint32_t *out, uint32_t x,
                            uint32_t line, size_t dots) {
    bool overlaid = span->overlay.row && lut->clear != ALL_CLEAR;
    dck_run run;
    run.pixels = byte_at(&span->pixels, x, line);
    run.overlay = overlaid ? byte_at(&span->overlay, x, line) : NULL;
    run.out = out;
    run.dots = dots;
    run.pixel_bits = span->pixels.bits;
    run.overlay_bits = span->overlay.bits;
    run.merge = span->drawn;
    kernels[lut->kernel](lut, &run);
}

static bool suits_kernels(const dck_span *span) {
    return span->pixels.row && span->pixels.bits <= 8 && span->overlay.bits <= 8;
}

/* Line by line, with single dots up to the first byte boundary and after the last. */
DCK_RARE static void draw_lines(const dck_lut *lut, const dck_span *span,
                                const dck_canvas *canvas) {
    uint32_t head = suits_kernels(span) ? dck_min(-span->x & 7, span->dots) : span->dots;
    uint32_t body = (span->dots - head) & ~7U;
    for (uint32_t line = 0; line < dck_span_lines(span); line++) {
        uint32_t *row = canvas->pixels + (size_t)line * canvas->pitch;
        draw_dots(lut, span, row, line, 0, head);
        if (body)
            draw_run(lut, span, row + head, span->x + head, line, body);
        draw_dots(lut, span, row, line, head + body, span->dots);
    }
}

/* Whether each line goes on in memory where the one before ends. */
static bool is_one_run(const dck_span *span, const dck_canvas *canvas) {
    return span->lines <= 1 || (canvas->pitch == span->dots && packed(&span->pixels, span->dots) &&
                                (!span->overlay.row || packed(&span->overlay, span->dots)));
}

void dck_lut_draw(const dck_lut *lut, const dck_span *span, const dck_canvas *canvas) {
    if (!canvas->pixels)
        return;
    if (!span->overlay.row && !(lut->clear & 1))
        dck_canvas_fill(canvas, span, lut->xrgb[0][0]);
    else if ((span->x | span->dots) % 8 == 0 && suits_kernels(span) && is_one_run(span, canvas))
        draw_run(lut, span, canvas->pixels, span->x, 0, (size_t)span->dots * dck_span_lines(span));
    else
        draw_lines(lut, span, canvas);
}
