/* What the AVX2 kernels share. */
#ifndef DOTCLOCK_AVX2_H
#define DOTCLOCK_AVX2_H

#include "simd.h"

#ifdef DCK_X86_KERNELS
#include <immintrin.h>

/* Stores 32 dots from their blue, green and red. Unpacks keep to 128-bit lanes, so the low lanes
 * must have the first four of every eight dots, and the high lanes the others. */
DCK_AVX2 DCK_SPECIALISED void dck_avx2_store_guns(uint32_t *out, const __m256i gun[3]) {
    __m256i zero = _mm256_setzero_si256();
    __m256i bg[2] = {_mm256_unpacklo_epi8(gun[0], gun[1]), _mm256_unpackhi_epi8(gun[0], gun[1])};
    __m256i r[2] = {_mm256_unpacklo_epi8(gun[2], zero), _mm256_unpackhi_epi8(gun[2], zero)};
#pragma GCC unroll 2
    for (size_t i = 0; i < 2; i++) {
        _mm256_storeu_si256((__m256i *)(out + 16 * i), _mm256_unpacklo_epi16(bg[i], r[i]));
        _mm256_storeu_si256((__m256i *)(out + 16 * i + 8), _mm256_unpackhi_epi16(bg[i], r[i]));
    }
}
#endif

#endif
