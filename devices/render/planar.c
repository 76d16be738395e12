/* The portable planar kernel, and the choice between it and the vector ones. */
#include "planar.h"
#include "simd.h"

#include <string.h>

/* A byte's eight dots, from left to right. */
/* clang-format off */
#define DOTS(b) {(b) >> 7 & 1, (b) >> 6 & 1, (b) >> 5 & 1, (b) >> 4 & 1, \
                 (b) >> 3 & 1, (b) >> 2 & 1, (b) >> 1 & 1, (b) & 1}
#define DOTS_4(b) DOTS(b), DOTS((b) + 1), DOTS((b) + 2), DOTS((b) + 3)
#define DOTS_16(b) DOTS_4(b), DOTS_4((b) + 4), DOTS_4((b) + 8), DOTS_4((b) + 12)
#define DOTS_64(b) DOTS_16(b), DOTS_16((b) + 16), DOTS_16((b) + 32), DOTS_16((b) + 48)
static const uint8_t dots_of[256][8] = {DOTS_64(0), DOTS_64(64), DOTS_64(128), DOTS_64(192)};
/* clang-format on */

/* Eight pixels at a time, in one word. No bit leaves its byte, so the host's byte order is moot. */
void dck_planar_scalar(uint8_t *restrict pixels, const uint8_t *restrict planes, size_t stride,
                       size_t bytes) {
    for (size_t i = 0; i < bytes; i++) {
        uint64_t eight = 0, dots;
#pragma GCC unroll 8
        for (size_t plane = DCK_PLANES; plane > 0; plane--) {
            memcpy(&dots, dots_of[planes[(plane - 1) * stride + i]], sizeof dots);
            eight = 2 * eight + dots;
        }
        memcpy(pixels + 8 * i, &eight, sizeof eight);
    }
}

dck_planar_kernel *dck_planar_choose(void) {
    static dck_planar_kernel *const kernels[DCK_SIMD_COUNT] = {
        dck_planar_scalar,
#ifdef DCK_X86_KERNELS
        dck_planar_avx2,
        dck_planar_avx2,
#endif
#ifdef DCK_NEON_KERNELS
        dck_planar_neon,
#endif
    };
    return kernels[dck_simd_choose()];
}
