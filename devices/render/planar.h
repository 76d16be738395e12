/* Planar kernels: they turn eight planes of one bit a dot into pixels of a byte each, which is what
 * the kernels of kernel.h draw from. No chip needs them, so the drop-in headers leave them out. */
#ifndef DOTCLOCK_PLANAR_H
#define DOTCLOCK_PLANAR_H

#include <dotclock/base.h>

enum { DCK_PLANES = 8 };

/* Reads `bytes` bytes of each plane, and writes eight times as many pixels. Plane n starts at
 * planes + n * stride, and gives bit n of each pixel. A byte's highest bit is its leftmost dot. */
typedef void dck_planar_kernel(uint8_t *restrict pixels, const uint8_t *restrict planes,
                               size_t stride, size_t bytes);

#pragma GCC visibility push(hidden)
dck_planar_kernel dck_planar_scalar, dck_planar_avx2, dck_planar_neon;
/* The fastest that the build, the processor and DOTCLOCK_SIMD allow. */
dck_planar_kernel *dck_planar_choose(void);
#pragma GCC visibility pop

#endif
