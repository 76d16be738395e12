/* Pixel kernels: the inner loops of dck_lut_draw, one file for each instruction set. */
#ifndef DOTCLOCK_KERNEL_H
#define DOTCLOCK_KERNEL_H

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

typedef struct dck_kernel {
    const char *name;
    bool (*supported)(void);
    void (*draw)(const dck_lut *lut, const dck_run *run);
} dck_kernel;

/* For loops written once, which the compiler copies for each constant argument. */
#ifdef __GNUC__
#define DCK_SPECIALISED static inline __attribute__((always_inline))
#else
#define DCK_SPECIALISED static inline
#endif

#pragma GCC visibility push(hidden)
extern const dck_kernel dck_kernel_scalar, dck_kernel_avx2, dck_kernel_vbmi;
/* Those in this build, slowest first, then NULL. */
extern const dck_kernel *const dck_kernels[];
#pragma GCC visibility pop

#endif
