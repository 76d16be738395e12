/* Am8152A/B: kernels that draw whole cells. They differ only in their brush, which paints 16 dots
 * whatever the cell's width. The next cell covers the excess. */
#include "cells.h"

#include "../../render/avx2.h"

#ifdef DCK_NEON_KERNELS
#include <arm_neon.h>
#endif

enum { STROKE = 16 };

static const uint32_t bit[STROKE] = {1 << 0,  1 << 1,  1 << 2,  1 << 3, 1 << 4,  1 << 5,
                                     1 << 6,  1 << 7,  1 << 8,  1 << 9, 1 << 10, 1 << 11,
                                     1 << 12, 1 << 13, 1 << 14, 1 << 15};

/* Dot n gets colors[1] if the pattern has bit n, and else colors[0]. */
typedef void brush(uint32_t *out, uint32_t pattern, const uint32_t colors[2]);

/* Each of the low 32 bits twice, for DW. */
static uint64_t doubled(uint64_t pattern) {
    pattern = (pattern | pattern << 16) & UINT64_C(0x0000ffff0000ffff);
    pattern = (pattern | pattern << 8) & UINT64_C(0x00ff00ff00ff00ff);
    pattern = (pattern | pattern << 4) & UINT64_C(0x0f0f0f0f0f0f0f0f);
    pattern = (pattern | pattern << 2) & UINT64_C(0x3333333333333333);
    return ((pattern | pattern << 1) & UINT64_C(0x5555555555555555)) * 3;
}

DCK_SPECIALISED uint32_t draw_with(dck_am8152_stretch *stretch, brush *paint) {
    enum { RESHAPED = DCK_CELL_DOUBLE | DCK_CELL_FORE | DCK_CELL_BLANK };
    const dck_cell *cell = stretch->next, *end = stretch->end;
    uint32_t *out = stretch->out;
    size_t done = 0, dots = stretch->dots;
    for (size_t last = dots > STROKE ? dots - STROKE : 0; cell != end && done < last; cell++) {
        const uint32_t *colors = stretch->colors[dck_am8152_attributes(cell)];
        size_t period = dck_am8152_period(cell);
        if (period > STROKE || cell->flags & RESHAPED) {
            uint64_t pattern = dck_am8152_pattern(cell);
            if (cell->flags & DCK_CELL_DOUBLE) {
                pattern = doubled(pattern);
                period *= 2;
            }
            if (done + period + STROKE > dots)
                break;
            for (size_t i = 0; paint && i < period; i += STROKE)
                paint(out + done + i, (uint32_t)(pattern >> i), colors);
        } else if (paint) {
            paint(out + done, cell->dots, colors);
        }
        done += period;
    }
    stretch->next = cell;
    if (cell != end || done + STROKE >= dots)
        return (uint32_t)done;
    for (size_t i = done; paint && i < dots; i += STROKE)
        paint(out + (i + STROKE < dots ? i : dots - STROKE), 0, stretch->colors[0]);
    return (uint32_t)(dots - 1) - (uint32_t)(dots - 1 - done) % stretch->empty;
}

/* A fixed count and no branch, so that compilers make vectors of it. */
static inline void paint_scalar(uint32_t *DCK_RESTRICT out, uint32_t pattern,
                                const uint32_t colors[2]) {
    uint32_t background = colors[0], difference = background ^ colors[1];
#pragma GCC unroll 4
    for (size_t i = 0; i < STROKE; i++)
        out[i] = background ^ (difference & -(uint32_t)((pattern & bit[i]) == bit[i]));
}

static uint32_t draw_scalar(dck_am8152_stretch *stretch) {
    return draw_with(stretch, paint_scalar);
}

#ifdef DCK_X86_KERNELS
/* The colours alternate, so of the three bits that the permute goes by, only one counts. */
DCK_AVX2 static inline void paint_avx2(uint32_t *out, uint32_t pattern, const uint32_t colors[2]) {
    __m256i both = _mm256_broadcastq_epi64(_mm_loadl_epi64((const __m128i *)colors));
    __m256i bits = _mm256_srlv_epi32(_mm256_set1_epi32((int32_t)pattern),
                                     _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    _mm256_storeu_si256((__m256i *)out, _mm256_permutevar8x32_epi32(both, bits));
    _mm256_storeu_si256((__m256i *)out + 1,
                        _mm256_permutevar8x32_epi32(both, _mm256_srli_epi32(bits, 8)));
}

DCK_AVX2 static uint32_t draw_avx2(dck_am8152_stretch *stretch) {
    return draw_with(stretch, paint_avx2);
}

DCK_VBMI static inline void paint_vbmi(uint32_t *out, uint32_t pattern, const uint32_t colors[2]) {
    _mm512_storeu_si512(out, _mm512_mask_blend_epi32((__mmask16)pattern,
                                                     _mm512_set1_epi32((int32_t)colors[0]),
                                                     _mm512_set1_epi32((int32_t)colors[1])));
}

DCK_VBMI static uint32_t draw_vbmi(dck_am8152_stretch *stretch) {
    return draw_with(stretch, paint_vbmi);
}
#endif

#ifdef DCK_NEON_KERNELS
static inline void paint_neon(uint32_t *out, uint32_t pattern, const uint32_t colors[2]) {
    uint32x4_t background = vdupq_n_u32(colors[0]), foreground = vdupq_n_u32(colors[1]);
#pragma GCC unroll 4
    for (size_t i = 0; i < STROKE; i += 4)
        vst1q_u32(out + i, vbslq_u32(vtstq_u32(vdupq_n_u32(pattern), vld1q_u32(bit + i)),
                                     foreground, background));
}

static uint32_t draw_neon(dck_am8152_stretch *stretch) {
    return draw_with(stretch, paint_neon);
}
#endif

uint32_t dck_am8152_draw_cells(uint32_t kernel, dck_am8152_stretch *stretch) {
    static uint32_t (*const kernels[DCK_SIMD_COUNT])(dck_am8152_stretch *) = {
        draw_scalar,
#ifdef DCK_X86_KERNELS
        draw_avx2,
        draw_vbmi,
#endif
#ifdef DCK_NEON_KERNELS
        draw_neon,
#endif
    };
    return stretch->out ? kernels[kernel](stretch) : draw_with(stretch, NULL);
}
