/* NE5151: kernels that draw its 16-bit pixels. A gun has 16 codes at each of two brightnesses, so
 * the vector ones look it up with byte shuffles. Each returns how many dots it has drawn. */
#include "direct.h"

#include "../../render/avx2.h"

#ifdef DCK_NEON_KERNELS
#include <arm_neon.h>
#endif

enum { CODE = 0x0f, BRIGHT = 0x10, WHITE = 0x20 }; /* in a pixel's high byte; the code is red's */

static void draw_scalar(const dck_ne5150 *chip, const uint8_t *DCK_RESTRICT words,
                        uint32_t *DCK_RESTRICT out, size_t dots) {
#pragma GCC unroll 4
    for (size_t i = 0; i < dots; i++) {
        size_t low = words[2 * i], high = words[2 * i + 1];
        out[i] = chip->by_high[high & (WHITE | BRIGHT | CODE)] |
                 chip->by_low[(high & (WHITE | BRIGHT)) << 4 | low];
    }
}

#ifdef DCK_X86_KERNELS
/* 32 dots at a time, which already goes at the speed of the stores. */
DCK_AVX2 static size_t draw_avx2(const dck_ne5150 *chip, const uint8_t *words, uint32_t *out,
                                 size_t dots) {
    __m256i dim = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)chip->gun[0]));
    __m256i lit = _mm256_broadcastsi128_si256(_mm_loadu_si128((const __m128i *)chip->gun[1]));
    __m256i byte = _mm256_set1_epi16(0xff), zero = _mm256_setzero_si256();
    size_t done = 0;
    for (; done + 32 <= dots; done += 32) {
        /* The permutes and the packs give the order that dck_avx2_store_guns needs. */
        const __m256i *in = (const __m256i *)(words + 2 * done);
        __m256i a = _mm256_permute4x64_epi64(_mm256_loadu_si256(in), 0xd8);
        __m256i b = _mm256_permute4x64_epi64(_mm256_loadu_si256(in + 1), 0xd8);
        __m256i low = _mm256_packus_epi16(_mm256_and_si256(a, byte), _mm256_and_si256(b, byte));
        __m256i high = _mm256_packus_epi16(_mm256_srli_epi16(a, 8), _mm256_srli_epi16(b, 8));
        __m256i white = _mm256_cmpgt_epi8(zero, _mm256_slli_epi16(high, 2));
        __m256i bright = _mm256_slli_epi16(high, 3); /* as each byte's highest bit */
        __m256i gun[3] = {low, _mm256_srli_epi16(low, 4), high};
#pragma GCC unroll 3
        for (size_t g = 0; g < 3; g++) {
            __m256i code = _mm256_and_si256(_mm256_or_si256(gun[g], white), _mm256_set1_epi8(CODE));
            gun[g] = _mm256_blendv_epi8(_mm256_shuffle_epi8(dim, code),
                                        _mm256_shuffle_epi8(lit, code), bright);
        }
        dck_avx2_store_guns(out + done, gun);
    }
    return done;
}
#endif

#ifdef DCK_NEON_KERNELS
static size_t draw_neon(const dck_ne5150 *chip, const uint8_t *words, uint32_t *out, size_t dots) {
    uint8x16x2_t levels = {{vld1q_u8(chip->gun[0]), vld1q_u8(chip->gun[1])}};
    size_t done = 0;
    for (; done + 16 <= dots; done += 16) {
        uint8x16x2_t in = vld2q_u8(words + 2 * done);
        uint8x16_t low = in.val[0], high = in.val[1], white = vtstq_u8(high, vdupq_n_u8(WHITE));
        uint8x16_t bright = vandq_u8(high, vdupq_n_u8(BRIGHT));
        uint8x16x4_t gun = {{low, vshrq_n_u8(low, 4), high, vdupq_n_u8(0)}};
#pragma GCC unroll 3
        for (size_t g = 0; g < 3; g++)
            gun.val[g] =
                vqtbl2q_u8(levels, vbslq_u8(vdupq_n_u8(CODE), vorrq_u8(gun.val[g], white), bright));
        vst4q_u8((uint8_t *)(out + done), gun);
    }
    return done;
}
#endif

void dck_ne5151_draw(const dck_ne5150 *chip, const uint8_t *words, uint32_t *out, size_t dots) {
    size_t done = 0;
#if defined(DCK_X86_KERNELS)
    if (chip->lut.kernel >= DCK_SIMD_AVX2)
        done = draw_avx2(chip, words, out, dots);
#elif defined(DCK_NEON_KERNELS)
    if (chip->lut.kernel == DCK_SIMD_NEON)
        done = draw_neon(chip, words, out, dots);
#endif
    draw_scalar(chip, words + 2 * done, out + done, dots - done);
}
