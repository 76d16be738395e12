/* How palette chips draw fast. A dck_lut is a table from pixel and overlay values to finished
 * pixels. A chip works its masks, blinking and levels into that table when they change, so they
 * cost nothing for each dot.
 *
 * The loop that draws is called a kernel, and the fastest that the processor can run is used.
 * DOTCLOCK_SIMD=scalar or avx2 in the environment rules out the ones that are faster than that. */
#ifndef DOTCLOCK_LUT_H
#define DOTCLOCK_LUT_H

#include "video.h"

DCK_BEGIN_DECLS

/* The fields are private. */
typedef struct dck_lut {
    uint32_t xrgb[16][256];     /* by overlay value and pixel value */
    uint8_t gun[3][256];        /* the palette as blue, green and red, for byte shuffles */
    uint8_t overlay_gun[4][16]; /* likewise; the fourth is 0xff where the overlay is opaque */
    uint32_t clear;             /* bit n: overlay value n shows the pixel */
    uint32_t entries, overlays;
    uint32_t kernel; /* a number, so that a chip holds no pointer */
} dck_lut;

/* Makes a table for so many pixel values and overlay values. Both counts are powers of two, at most
 * 256 and 16, and higher bits of the inputs are ignored. Every entry starts black, and every
 * overlay value lets the pixel show. A table of all zeros counts as one of the largest size. */
void dck_lut_init(dck_lut *lut, uint32_t entries, uint32_t overlays);

void dck_lut_set(dck_lut *lut, uint32_t entry, uint32_t xrgb);
/* An opaque overlay value shows `xrgb` in place of the pixel. */
void dck_lut_set_overlay(dck_lut *lut, uint32_t value, bool opaque, uint32_t xrgb);

/* Draws the span, ignoring its blank and syncs. With span->drawn, it ORs into the canvas. */
void dck_lut_draw(const dck_lut *lut, const dck_span *span, const dck_canvas *canvas);

/* "scalar", "avx2", "vbmi" or "neon". */
const char *dck_lut_kernel_name(const dck_lut *lut);

DCK_END_DECLS
#endif
