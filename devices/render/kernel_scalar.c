/* The portable kernel, and the reference for the others: one load from the table for each dot. */
#include "kernel.h"

DCK_SPECIALISED uint32_t nth(const uint8_t *bytes, uint32_t bits, uint32_t n) {
    return (uint32_t)bytes[n * bits / 8] >> (8 - bits - n * bits % 8) & ((1U << bits) - 1);
}

DCK_SPECIALISED void draw_as(const dck_lut *lut, const dck_run *run, uint32_t pixel_bits,
                             uint32_t overlay_bits, bool merge) {
    const uint8_t *DCK_RESTRICT pixels = run->pixels, *DCK_RESTRICT overlay = run->overlay;
    uint32_t *DCK_RESTRICT out = run->out;
    for (size_t groups = run->dots / 8; groups; groups--, pixels += pixel_bits, out += 8) {
#pragma GCC unroll 8
        for (uint32_t i = 0; i < 8; i++) {
            uint32_t row = overlay_bits ? nth(overlay, overlay_bits, i) & 15 : 0;
            uint32_t xrgb = lut->xrgb[row][nth(pixels, pixel_bits, i)];
            out[i] = merge ? out[i] | xrgb : xrgb;
        }
        if (overlay_bits)
            overlay += overlay_bits;
    }
}

DCK_SPECIALISED void draw_formats(const dck_lut *lut, const dck_run *run, bool merge) {
    uint32_t overlay_bits = run->overlay ? run->overlay_bits : 0;
    if (run->pixel_bits == 4 && !overlay_bits)
        draw_as(lut, run, 4, 0, merge);
    else if (run->pixel_bits != 8 || overlay_bits == 1)
        draw_as(lut, run, run->pixel_bits, overlay_bits, merge);
    else if (overlay_bits == 0)
        draw_as(lut, run, 8, 0, merge);
    else if (overlay_bits == 2)
        draw_as(lut, run, 8, 2, merge);
    else if (overlay_bits == 4)
        draw_as(lut, run, 8, 4, merge);
    else
        draw_as(lut, run, 8, 8, merge);
}

void dck_kernel_scalar(const dck_lut *lut, const dck_run *run) {
    if (run->merge)
        draw_formats(lut, run, true);
    else
        draw_formats(lut, run, false);
}
