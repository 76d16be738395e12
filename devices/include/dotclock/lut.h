/* The fast path that palette chips share: a table from pixel and overlay values to finished
 * pixels, drawn by the best kernel that the processor has. A chip folds its masks, blink and levels
 * into the table, so they cost nothing for each dot.
 *
 * DOTCLOCK_SIMD=scalar or avx2 in the environment caps the choice of kernel. */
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

/* Both counts are powers of two, at most 256 and 16; higher bits of the inputs are ignored. Every
 * entry starts black and every overlay value clear. */
void dck_lut_init(dck_lut *lut, uint32_t entries, uint32_t overlays);

void dck_lut_set(dck_lut *lut, uint32_t entry, uint32_t xrgb);
void dck_lut_set_overlay(dck_lut *lut, uint32_t value, bool opaque, uint32_t xrgb);

/* Draws the span's planes, whatever its blank and sync. With span->drawn, ORs into the canvas. */
void dck_lut_draw(const dck_lut *lut, const dck_span *span, const dck_canvas *canvas);

const char *dck_lut_kernel_name(const dck_lut *lut);

DCK_END_DECLS
#endif
