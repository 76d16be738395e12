/* AVX2: 32 dots at a time. A byte shuffle looks up 16 entries, which suits tables of 16 or 64. For
 * 256, both shuffles and gathers are slower than the portable kernel, so each dot has a load. */
#include "avx2.h"
#include "kernel.h"

#ifdef DCK_X86_KERNELS
#include <string.h>

/* ---- By shuffles ---- */

/* 32 values of 4 or 8 bits, in the order that dck_avx2_store_guns needs. */
DCK_AVX2 DCK_SPECIALISED __m256i take(const uint8_t *at, uint32_t bits) {
    __m256i values;
    if (bits == 8) {
        values = _mm256_loadu_si256((const __m256i *)at);
    } else {
        __m256i pairs = _mm256_cvtepu8_epi16(_mm_loadu_si128((const __m128i *)at));
        values = _mm256_and_si256(
            _mm256_or_si256(_mm256_srli_epi16(pairs, 4), _mm256_slli_epi16(pairs, 8)),
            _mm256_set1_epi8(15));
    }
    return _mm256_permutevar8x32_epi32(values, _mm256_setr_epi32(0, 2, 4, 6, 1, 3, 5, 7));
}

DCK_AVX2 DCK_SPECIALISED __m256i look_up(const uint8_t *sixteen, __m256i nibbles) {
    return _mm256_shuffle_epi8(
        _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)sixteen)), nibbles);
}

DCK_AVX2 DCK_SPECIALISED __m256i gun_of(const uint8_t *table, __m256i x, bool sixty_four) {
    __m256i nibbles = _mm256_and_si256(x, _mm256_set1_epi8(15));
    if (!sixty_four)
        return look_up(table, nibbles);
    __m256i bit4 = _mm256_slli_epi16(x, 3), bit5 = _mm256_slli_epi16(x, 2);
    return _mm256_blendv_epi8(
        _mm256_blendv_epi8(look_up(table, nibbles), look_up(table + 16, nibbles), bit4),
        _mm256_blendv_epi8(look_up(table + 32, nibbles), look_up(table + 48, nibbles), bit4), bit5);
}

DCK_AVX2 DCK_SPECIALISED void draw_by_shuffles(const dck_lut *lut, const dck_run *run,
                                               uint32_t pixel_bits, uint32_t overlay_bits) {
    const uint8_t *pixels = run->pixels, *overlay = run->overlay;
    uint32_t *out = run->out;
    for (size_t groups = run->dots / 32; groups;
         groups--, pixels += 4 * (size_t)pixel_bits, out += 32) {
        __m256i x = take(pixels, pixel_bits), gun[3], over = _mm256_setzero_si256();
        if (overlay_bits) {
            over = _mm256_and_si256(take(overlay, overlay_bits), _mm256_set1_epi8(15));
            overlay += 4 * (size_t)overlay_bits;
        }
#pragma GCC unroll 3
        for (int g = 0; g < 3; g++) {
            gun[g] = gun_of(lut->gun[g], x, pixel_bits == 8);
            if (overlay_bits)
                gun[g] = _mm256_blendv_epi8(gun[g], look_up(lut->overlay_gun[g], over),
                                            look_up(lut->overlay_gun[3], over));
        }
        dck_avx2_store_guns(out, gun);
    }
}

/* ---- By loads ---- */

/* Four dots, in both halves. A load that broadcasts and a blend need no shuffle unit, and one load
 * of the four pixels leaves the load units to the table. */
DCK_AVX2 DCK_SPECIALISED __m256i load_four(const uint32_t *table, const uint8_t *pixels) {
    uint32_t four;
    __m256i dot[4];
    memcpy(&four, pixels, sizeof four);
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        dot[i] = _mm256_set1_epi32((int32_t)table[four >> 8 * i & 255]);
    return _mm256_blend_epi32(_mm256_blend_epi32(dot[0], dot[1], 0x22),
                              _mm256_blend_epi32(dot[2], dot[3], 0x88), 0xcc);
}

/* Eight overlay values' colours, from that one on. An opaque one has its high byte set. */
DCK_AVX2 DCK_SPECIALISED __m256i overlay_colors(const dck_lut *lut, size_t from) {
    __m256i colors = _mm256_setzero_si256();
    for (size_t gun = 4; gun > 0; gun--)
        colors = _mm256_or_si256(_mm256_slli_epi32(colors, 8),
                                 _mm256_cvtepu8_epi32(_mm_loadl_epi64(
                                     (const __m128i *)(lut->overlay_gun[gun - 1] + from))));
    return colors;
}

/* `when` chooses by each dot's highest bit. */
DCK_AVX2 DCK_SPECIALISED __m256i choose(__m256i when, __m256i then, __m256i otherwise) {
    return _mm256_castps_si256(_mm256_blendv_ps(
        _mm256_castsi256_ps(otherwise), _mm256_castsi256_ps(then), _mm256_castsi256_ps(when)));
}

/* Eight values, one to a dot. */
DCK_AVX2 DCK_SPECIALISED __m256i spread(const uint8_t *at, uint32_t bits) {
    if (bits == 8)
        return _mm256_cvtepu8_epi32(_mm_loadl_epi64((const __m128i *)at));
    uint32_t packed = 0;
    memcpy(&packed, at, bits % 8); /* without optimisation, GCC warns of the 8 that cannot come */
    __m256i shifts = _mm256_mullo_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                                        _mm256_set1_epi32((int32_t)bits));
    __m256i leftmost_first = _mm256_set1_epi32((int32_t)__builtin_bswap32(packed));
    return _mm256_srli_epi32(_mm256_sllv_epi32(leftmost_first, shifts), 32 - (int)bits);
}

DCK_AVX2 DCK_SPECIALISED void draw_by_loads(const dck_lut *lut, const dck_run *run,
                                            uint32_t overlay_bits, bool merge) {
    /* Any clear row has the palette. If there is none, no dot shows the palette. */
    const uint32_t *table = lut->xrgb[overlay_bits ? __builtin_ctz(lut->clear | 0x8000) : 0];
    const uint8_t *pixels = run->pixels, *overlay = run->overlay;
    __m256i low = overlay_colors(lut, 0), high = overlay_colors(lut, 8);
    __m256i *out = (__m256i *)run->out;
    for (size_t groups = run->dots / 32; groups; groups--) {
#pragma GCC unroll 4
        for (size_t i = 0; i < 4; i++, pixels += 8, out++) {
            __m256i xrgb =
                _mm256_blend_epi32(load_four(table, pixels), load_four(table, pixels + 4), 0xf0);
            if (overlay_bits) {
                __m256i values = spread(overlay, overlay_bits);
                __m256i over = _mm256_permutevar8x32_epi32(low, values);
                if (overlay_bits > 2)
                    over = choose(_mm256_slli_epi32(values, 28),
                                  _mm256_permutevar8x32_epi32(high, values), over);
                xrgb = choose(over, _mm256_and_si256(over, _mm256_set1_epi32(0xffffff)), xrgb);
                overlay += overlay_bits;
            }
            _mm256_storeu_si256(out, merge ? _mm256_or_si256(xrgb, _mm256_loadu_si256(out)) : xrgb);
        }
    }
}

DCK_AVX2 DCK_SPECIALISED void draw_overlays_by_loads(const dck_lut *lut, const dck_run *run,
                                                     bool merge) {
    switch (run->overlay ? run->overlay_bits : 0) {
    case 0: draw_by_loads(lut, run, 0, merge); break;
    case 1: draw_by_loads(lut, run, 1, merge); break;
    case 2: draw_by_loads(lut, run, 2, merge); break;
    case 4: draw_by_loads(lut, run, 4, merge); break;
    default: draw_by_loads(lut, run, 8, merge);
    }
}

DCK_AVX2 void dck_kernel_avx2(const dck_lut *lut, const dck_run *run) {
    uint32_t overlay_bits = run->overlay ? run->overlay_bits : 0;
    bool few = run->pixel_bits == 8 && lut->entries <= 64 && !run->merge;
    size_t done = run->dots - run->dots % 32;
    if (run->pixel_bits == 4 && !overlay_bits && !run->merge)
        draw_by_shuffles(lut, run, 4, 0);
    else if (run->pixel_bits != 8)
        done = 0;
    else if (few && overlay_bits == 0)
        draw_by_shuffles(lut, run, 8, 0);
    else if (few && overlay_bits == 4)
        draw_by_shuffles(lut, run, 8, 4);
    else if (few && overlay_bits == 8)
        draw_by_shuffles(lut, run, 8, 8);
    else if (run->merge)
        draw_overlays_by_loads(lut, run, true);
    else
        draw_overlays_by_loads(lut, run, false);
    dck_kernel_finish(lut, run, done);
}
#endif
