/* AVX-512 VBMI: 64 dots at a time. Each gun's 256 entries live in four registers, so a look-up is
 * two byte permutes and a blend, with no loads. */
#include "kernel.h"

#ifdef DCK_X86_KERNELS
#include <immintrin.h>

/* A mask that costs nothing. In C++, GCC 12 warns about its own intrinsics that take no mask. */
#define ALL UINT64_MAX

/* The dot that each byte lane holds. In this order, the unpacks that interleave the guns within
 * 128-bit lanes leave four runs of 16 consecutive dots. */
#define DOT(i) (((i)&3) | ((i) >> 4 & 3) << 2 | ((i) >> 2 & 3) << 4)

/* For packed planes: the byte that holds each lane's dot, and where in its 64-bit word the dot's
 * bits then are. */
#define BYTE_OF(i, bits) (DOT(i) * (bits) / 8)
#define BIT_OF(i, bits) ((i) % 8 * 8 + 8 - (bits)-DOT(i) * (bits) % 8)

/* clang-format off */
#define FOUR(f, i, n) f(i, n), f((i) + 1, n), f((i) + 2, n), f((i) + 3, n)
#define SIXTEEN(f, i, n) FOUR(f, i, n), FOUR(f, (i) + 4, n), FOUR(f, (i) + 8, n), FOUR(f, (i) + 12, n)
#define LANES(f, n) {SIXTEEN(f, 0, n), SIXTEEN(f, 16, n), SIXTEEN(f, 32, n), SIXTEEN(f, 48, n)}
static const uint8_t lane_bytes[4][64] = {LANES(BYTE_OF, 1), LANES(BYTE_OF, 2), LANES(BYTE_OF, 4), LANES(BYTE_OF, 8)};
static const uint8_t lane_bits[4][64] = {LANES(BIT_OF, 1), LANES(BIT_OF, 2), LANES(BIT_OF, 4), LANES(BIT_OF, 8)};
/* clang-format on */

typedef struct tables {
    __m512i gun[3][4], overlay[4];
} tables;

typedef struct plane {
    const uint8_t *at;
    __m512i byte_of, bit_of, mask;
    __mmask64 group; /* the bytes of 64 dots */
    uint32_t bits;
} plane;

DCK_SPECIALISED __mmask64 first(size_t lanes) {
    return lanes < 64 ? (UINT64_C(1) << lanes) - 1 : UINT64_MAX;
}

DCK_VBMI DCK_SPECIALISED plane plane_of(const uint8_t *at, uint32_t bits, uint32_t most) {
    int depth = __builtin_ctz(bits | 8);
    plane from = {at,
                  _mm512_loadu_si512(lane_bytes[depth]),
                  _mm512_loadu_si512(lane_bits[depth]),
                  _mm512_set1_epi8((char)(((1U << bits) - 1) & most)),
                  first(8 * (size_t)bits),
                  bits};
    return from;
}

DCK_VBMI DCK_SPECIALISED __m512i take(plane *from, bool packed, size_t dots) {
    __m512i bytes = !packed && dots == 64
                        ? _mm512_loadu_si512(from->at)
                        : _mm512_maskz_loadu_epi8(
                              dots == 64 ? from->group : first(dots * from->bits / 8), from->at);
    __m512i values = _mm512_maskz_permutexvar_epi8(ALL, from->byte_of, bytes);
    from->at += dots * from->bits / 8;
    return packed ? _mm512_and_si512(_mm512_maskz_multishift_epi64_epi8(ALL, from->bit_of, values),
                                     from->mask)
                  : values;
}

typedef struct shape {
    bool few_entries, packed, overlaid, merge; /* few: 64 at most */
} shape;

DCK_VBMI DCK_SPECIALISED void draw_group(const tables *t, plane *pixels, plane *overlay,
                                         uint32_t *out, size_t dots, shape as) {
    __m512i x = take(pixels, as.packed, dots), gun[3], zero = _mm512_setzero_si512();
    __m512i over = as.overlaid ? take(overlay, true, dots) : zero;
    __mmask64 high = _mm512_movepi8_mask(x);
    __mmask64 opaque = _mm512_movepi8_mask(_mm512_shuffle_epi8(t->overlay[3], over));
#pragma GCC unroll 3
    for (int g = 0; g < 3; g++) {
        const __m512i *q = t->gun[g];
        gun[g] = as.few_entries
                     ? _mm512_maskz_permutexvar_epi8(ALL, x, q[0])
                     : _mm512_mask_blend_epi8(high, _mm512_permutex2var_epi8(q[0], x, q[1]),
                                              _mm512_permutex2var_epi8(q[2], x, q[3]));
        if (as.overlaid)
            gun[g] = _mm512_mask_shuffle_epi8(gun[g], opaque, t->overlay[g], over);
    }
    __m512i bg[2] = {_mm512_unpacklo_epi8(gun[0], gun[1]), _mm512_unpackhi_epi8(gun[0], gun[1])};
    __m512i r[2] = {_mm512_unpacklo_epi8(gun[2], zero), _mm512_unpackhi_epi8(gun[2], zero)};
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++) {
        __m512i xrgb = i % 2 ? _mm512_unpackhi_epi16(bg[i / 2], r[i / 2])
                             : _mm512_unpacklo_epi16(bg[i / 2], r[i / 2]);
        __mmask16 lanes = (__mmask16)(first(dots) >> 16 * i);
        if (as.merge)
            xrgb = _mm512_or_si512(xrgb, _mm512_maskz_loadu_epi32(lanes, out + 16 * i));
        _mm512_mask_storeu_epi32(out + 16 * i, lanes, xrgb);
    }
}

DCK_VBMI DCK_SPECIALISED void draw_as(const dck_lut *lut, const dck_run *run, shape as) {
    tables t;
#pragma GCC unroll 12
    for (size_t i = 0; i < 12; i++)
        t.gun[i / 4][i % 4] = _mm512_loadu_si512(lut->gun[i / 4] + 64 * (i % 4));
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        t.overlay[i] = _mm512_maskz_broadcast_i32x4(
            (__mmask16)ALL, _mm_loadu_si128((const __m128i *)lut->overlay_gun[i]));
    plane pixels = plane_of(run->pixels, as.packed ? run->pixel_bits : 8, 255);
    plane overlay = plane_of(run->overlay, as.overlaid ? run->overlay_bits : 8, 15);

    uint32_t *out = run->out;
    size_t dots = run->dots;
    for (; dots >= 64; dots -= 64, out += 64)
        draw_group(&t, &pixels, &overlay, out, 64, as);
    if (dots)
        draw_group(&t, &pixels, &overlay, out, dots, as);
}

DCK_VBMI DCK_SPECIALISED void draw_shapes(const dck_lut *lut, const dck_run *run, bool overlaid,
                                          bool merge) {
    const shape packed = {true, true, overlaid, merge}, few = {true, false, overlaid, merge},
                many = {false, false, overlaid, merge};
    if (run->pixel_bits < 8)
        draw_as(lut, run, packed);
    else if (lut->entries <= 64)
        draw_as(lut, run, few);
    else
        draw_as(lut, run, many);
}

DCK_VBMI void dck_kernel_vbmi(const dck_lut *lut, const dck_run *run) {
    if (run->merge)
        run->overlay ? draw_shapes(lut, run, true, true) : draw_shapes(lut, run, false, true);
    else
        run->overlay ? draw_shapes(lut, run, true, false) : draw_shapes(lut, run, false, false);
}
#endif
