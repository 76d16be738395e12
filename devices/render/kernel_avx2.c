/* AVX2: 32 dots at a time, for tables of 16 or 64 entries. A byte shuffle looks up 16 entries, so
 * 256 would take longer than the portable kernel, and go to that. */
#include "kernel.h"

#ifdef DCK_X86_KERNELS
#include <immintrin.h>

/* 32 values of 4 or 8 bits, ordered so that the unpacks below leave consecutive dots. */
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

DCK_AVX2 DCK_SPECIALISED void draw_as(const dck_lut *lut, dck_run *run, uint32_t pixel_bits,
                                      uint32_t overlay_bits) {
    const uint8_t *pixels = run->pixels, *overlay = run->overlay;
    uint32_t *out = run->out;
    for (size_t groups = run->dots / 32; groups;
         groups--, pixels += 4 * (size_t)pixel_bits, out += 32) {
        __m256i x = take(pixels, pixel_bits), gun[3], zero = _mm256_setzero_si256(), over = zero;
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
        __m256i bg[2] = {_mm256_unpacklo_epi8(gun[0], gun[1]),
                         _mm256_unpackhi_epi8(gun[0], gun[1])};
        __m256i r[2] = {_mm256_unpacklo_epi8(gun[2], zero), _mm256_unpackhi_epi8(gun[2], zero)};
#pragma GCC unroll 2
        for (size_t i = 0; i < 2; i++) {
            _mm256_storeu_si256((__m256i *)(out + 16 * i), _mm256_unpacklo_epi16(bg[i], r[i]));
            _mm256_storeu_si256((__m256i *)(out + 16 * i + 8), _mm256_unpackhi_epi16(bg[i], r[i]));
        }
    }
    run->pixels = pixels; /* what is left, for the portable kernel */
    run->overlay = overlay;
    run->out = out;
    run->dots %= 32;
}

DCK_AVX2 void dck_kernel_avx2(const dck_lut *lut, const dck_run *run) {
    dck_run rest = *run;
    uint32_t overlay_bits = run->overlay ? run->overlay_bits : 0;
    bool bytes = run->pixel_bits == 8 && lut->entries <= 64 && !run->merge;
    if (run->pixel_bits == 4 && !overlay_bits && !run->merge)
        draw_as(lut, &rest, 4, 0);
    else if (bytes && overlay_bits == 0)
        draw_as(lut, &rest, 8, 0);
    else if (bytes && overlay_bits == 4)
        draw_as(lut, &rest, 8, 4);
    else if (bytes && overlay_bits == 8)
        draw_as(lut, &rest, 8, 8);
    if (rest.dots)
        dck_kernel_scalar(lut, &rest);
}
#endif
