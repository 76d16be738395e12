/* NEON: 64 dots at a time. One instruction looks up 64 bytes, so a gun's 256 entries take four. All
 * three guns do not fit the registers, so each quarter is loaded once for four vectors of dots. */
#include "kernel.h"

#ifdef DCK_NEON_KERNELS
#include <arm_neon.h>
#include <string.h>

enum { VECTORS = 4, LANES = 16, GROUP = VECTORS * LANES };

/* 16 values, one to a lane. */
DCK_SPECIALISED uint8x16_t take(const uint8_t *at, uint32_t bits) {
    static const uint8_t lanes[LANES] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    if (bits == 8)
        return vld1q_u8(at);
    uint64_t packed = 0;
    if (bits == 4) /* each with a constant size, which makes it one load */
        memcpy(&packed, at, 8);
    else if (bits == 2)
        memcpy(&packed, at, 4);
    else
        memcpy(&packed, at, 2);
    uint8x16_t first_bit = vmulq_u8(vld1q_u8(lanes), vdupq_n_u8((uint8_t)bits));
    uint8x16_t bytes =
        vqtbl1q_u8(vreinterpretq_u8_u64(vdupq_n_u64(packed)), vshrq_n_u8(first_bit, 3));
    uint8x16_t at_top = vshlq_u8(bytes, vreinterpretq_s8_u8(vandq_u8(first_bit, vdupq_n_u8(7))));
    return vshlq_u8(at_top, vdupq_n_s8((int8_t)((int)bits - 8)));
}

/* A table has copies of its entries up to 256, so one of 16 or 64 may take any value's low bits. */
DCK_SPECIALISED void look_up(uint8x16_t found[VECTORS], const uint8_t *table,
                             const uint8x16_t x[VECTORS], uint32_t entries) {
#pragma GCC unroll 4
    for (uint32_t from = 0; from < entries; from += 64) {
        uint8x16x4_t quarter = {{vld1q_u8(table + from), vld1q_u8(table + from + 16),
                                 vld1q_u8(table + from + 32), vld1q_u8(table + from + 48)}};
#pragma GCC unroll 4
        for (size_t v = 0; v < VECTORS; v++) {
            uint8x16_t index = vandq_u8(x[v], vdupq_n_u8((uint8_t)(entries - 1)));
            if (entries == 16)
                found[v] = vqtbl1q_u8(quarter.val[0], index);
            else if (from == 0)
                found[v] = vqtbl4q_u8(quarter, index);
            else /* which keeps the lanes whose index lies outside the quarter */
                found[v] =
                    vqtbx4q_u8(found[v], quarter, vsubq_u8(index, vdupq_n_u8((uint8_t)from)));
        }
    }
}

DCK_SPECIALISED void cover(uint8x16x4_t *dots, const dck_lut *lut, uint8x16_t values) {
    values = vandq_u8(values, vdupq_n_u8(15));
    uint8x16_t opaque = vqtbl1q_u8(vld1q_u8(lut->overlay_gun[3]), values);
#pragma GCC unroll 3
    for (size_t g = 0; g < 3; g++)
        dots->val[g] =
            vbslq_u8(opaque, vqtbl1q_u8(vld1q_u8(lut->overlay_gun[g]), values), dots->val[g]);
}

DCK_SPECIALISED void store(uint32_t *out, uint8x16x4_t dots, bool merge) {
    if (merge) {
        uint8x16x4_t drawn = vld4q_u8((const uint8_t *)out);
#pragma GCC unroll 4
        for (size_t g = 0; g < 4; g++)
            dots.val[g] = vorrq_u8(dots.val[g], drawn.val[g]);
    }
    vst4q_u8((uint8_t *)out, dots);
}

DCK_SPECIALISED void draw_as(const dck_lut *lut, dck_run run, uint32_t entries) {
    for (size_t dot = 0; dot + GROUP <= run.dots; dot += GROUP) {
        uint8x16_t x[VECTORS], gun[3][VECTORS];
#pragma GCC unroll 4
        for (size_t v = 0; v < VECTORS; v++)
            x[v] = take(run.pixels + (dot + v * LANES) * run.pixel_bits / 8, run.pixel_bits);
#pragma GCC unroll 3
        for (size_t g = 0; g < 3; g++)
            look_up(gun[g], lut->gun[g], x, entries);
#pragma GCC unroll 4
        for (size_t v = 0; v < VECTORS; v++) {
            size_t first = dot + v * LANES;
            uint8x16x4_t dots = {{gun[0][v], gun[1][v], gun[2][v], vdupq_n_u8(0)}};
            if (run.overlay)
                cover(&dots, lut,
                      take(run.overlay + first * run.overlay_bits / 8, run.overlay_bits));
            store(run.out + first, dots, run.merge);
        }
    }
}

void dck_kernel_neon(const dck_lut *lut, const dck_run *run) {
    if (run->pixel_bits < 8 || lut->entries <= 16)
        draw_as(lut, *run, 16);
    else if (lut->entries <= 64)
        draw_as(lut, *run, 64);
    else
        draw_as(lut, *run, 256);
    dck_kernel_finish(lut, run, run->dots - run->dots % GROUP);
}
#endif
