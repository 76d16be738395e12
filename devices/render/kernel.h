/* Pixel kernels: the inner loops of dck_lut_draw, one file for each instruction set. */
#ifndef DOTCLOCK_KERNEL_H
#define DOTCLOCK_KERNEL_H

#include "simd.h"

#include <dotclock/lut.h>

/* Dots that start on a byte of both planes. */
typedef struct dck_run {
    const uint8_t *pixels;
    const uint8_t *overlay; /* NULL where none of its values is opaque */
    uint32_t *out;
    size_t dots;                       /* a multiple of 8 */
    uint32_t pixel_bits, overlay_bits; /* 1, 2, 4 or 8 */
    bool merge;                        /* OR into `out` */
} dck_run;

typedef void dck_kernel(const dck_lut *lut, const dck_run *run);

#pragma GCC visibility push(hidden)
dck_kernel dck_kernel_scalar, dck_kernel_avx2, dck_kernel_vbmi, dck_kernel_neon;
#pragma GCC visibility pop

/* Leaves what a vector kernel has not done to the portable one. */
static inline void dck_kernel_finish(const dck_lut *lut, const dck_run *run, size_t done) {
    if (done == run->dots)
        return;
    dck_run rest = *run;
    rest.pixels += done * run->pixel_bits / 8;
    rest.overlay = run->overlay ? run->overlay + done * run->overlay_bits / 8 : NULL;
    rest.out += done;
    rest.dots -= done;
    dck_kernel_scalar(lut, &rest);
}

#endif
