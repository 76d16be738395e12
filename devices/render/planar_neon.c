/* The NEON planar kernel: 128 dots at a time, by the transposition of planar_avx2.c. */
#include "planar.h"
#include "simd.h"

#ifdef DCK_NEON_KERNELS
#include <arm_neon.h>

enum { BLOCK = sizeof(uint8x16_t) };

/* Registers that are `distance` apart exchange the bits that are as far apart. `lower` has the
 * lower bit of each such pair. */
DCK_SPECIALISED void exchange(uint8x16_t *r, int8_t distance, uint8_t lower) {
#pragma GCC unroll 8
    for (int n = 0; n < DCK_PLANES; n++) {
        if (n & distance)
            continue;
        uint8x16_t down = vshlq_u8(r[n], vdupq_n_s8((int8_t)-distance));
        r[n] = vbslq_u8(vdupq_n_u8(lower), r[n], vshlq_u8(r[n + distance], vdupq_n_s8(distance)));
        r[n + distance] = vbslq_u8(vdupq_n_u8(lower), down, r[n + distance]);
    }
}

static void convert_block(uint8_t *pixels, const uint8_t *planes, size_t stride) {
    uint8x16_t r[DCK_PLANES];
#pragma GCC unroll 8
    for (size_t n = 0; n < DCK_PLANES; n++)
        r[n] = vld1q_u8(planes + n * stride);
    exchange(r, 1, 0x55);
    exchange(r, 2, 0x33);
    exchange(r, 4, 0x0f);
    /* Register n now has the pixel of each byte's bit n. The zips and stores interleave them. */
    uint8x16x4_t left, right;
#pragma GCC unroll 4
    for (size_t n = 0; n < 4; n++) {
        left.val[n] = vzip1q_u8(r[7 - n], r[3 - n]);
        right.val[n] = vzip2q_u8(r[7 - n], r[3 - n]);
    }
    vst4q_u8(pixels, left);
    vst4q_u8(pixels + sizeof left, right);
}

void dck_planar_neon(uint8_t *restrict pixels, const uint8_t *restrict planes, size_t stride,
                     size_t bytes) {
    size_t done = 0;
    for (; done + BLOCK <= bytes; done += BLOCK)
        convert_block(pixels + 8 * done, planes + done, stride);
    dck_planar_scalar(pixels + 8 * done, planes + done, stride, bytes - done);
}
#endif
