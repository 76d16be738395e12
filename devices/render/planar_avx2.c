/* The AVX2 planar kernel: 256 dots at a time. A register holds 32 bytes of one plane, so the same
 * byte of the eight registers is a matrix of 8x8 bits, and all 32 are transposed at once. */
#include "planar.h"
#include "simd.h"

#ifdef DCK_X86_KERNELS
#include <immintrin.h>

enum { BLOCK = sizeof(__m256i) };

/* One of a transposition's three steps. Registers that are `distance` apart exchange the bits that
 * are as far apart. `lower` has the lower bit of each such pair. */
DCK_AVX2 DCK_SPECIALISED void exchange(__m256i *r, int distance, char lower) {
#pragma GCC unroll 8
    for (int n = 0; n < DCK_PLANES; n++) {
        if (n & distance)
            continue;
        __m256i differing =
            _mm256_and_si256(_mm256_xor_si256(_mm256_srli_epi16(r[n], distance), r[n + distance]),
                             _mm256_set1_epi8(lower));
        r[n] = _mm256_xor_si256(r[n], _mm256_slli_epi16(differing, distance));
        r[n + distance] = _mm256_xor_si256(r[n + distance], differing);
    }
}

/* A perfect shuffle of the bytes. Three of them make neighbours of the same byte of each register,
 * the last register's first. */
DCK_AVX2 DCK_SPECIALISED void shuffle(__m256i *r) {
    __m256i was[DCK_PLANES];
#pragma GCC unroll 8
    for (size_t n = 0; n < DCK_PLANES; n++)
        was[n] = r[n];
#pragma GCC unroll 4
    for (size_t n = 0; n < DCK_PLANES / 2; n++) {
        r[2 * n + 1] = _mm256_unpacklo_epi8(was[n + DCK_PLANES / 2], was[n]);
        r[2 * n] = _mm256_unpackhi_epi8(was[n + DCK_PLANES / 2], was[n]);
    }
}

DCK_AVX2 DCK_SPECIALISED void convert_block(uint8_t *pixels, const uint8_t *planes, size_t stride) {
    __m256i r[DCK_PLANES], *out = (__m256i *)pixels;
#pragma GCC unroll 8
    for (size_t n = 0; n < DCK_PLANES; n++)
        r[n] = _mm256_loadu_si256((const __m256i *)(planes + n * stride));
    exchange(r, 1, 0x55);
    exchange(r, 2, 0x33);
    exchange(r, 4, 0x0f);
    /* Register n now has the pixel of each byte's bit n. */
    shuffle(r);
    shuffle(r);
    shuffle(r);
    /* Shuffles keep to 128-bit lanes: the low lanes have the first 128 dots, from r[7] down. */
#pragma GCC unroll 4
    for (size_t n = 0; n < 4; n++) {
        __m256i left = r[7 - 2 * n], right = r[6 - 2 * n];
        _mm256_storeu_si256(out + n, _mm256_permute2x128_si256(left, right, 0x20));
        _mm256_storeu_si256(out + n + 4, _mm256_permute2x128_si256(left, right, 0x31));
    }
}

DCK_AVX2 void dck_planar_avx2(uint8_t *restrict pixels, const uint8_t *restrict planes,
                              size_t stride, size_t bytes) {
    if (bytes < BLOCK) {
        dck_planar_scalar(pixels, planes, stride, bytes);
        return;
    }
    for (size_t done = 0; done < bytes; done += BLOCK) {
        size_t at = bytes - done < BLOCK ? bytes - BLOCK : done; /* the last block may overlap */
        convert_block(pixels + 8 * at, planes + at, stride);
    }
}
#endif
