/* Fitting a picture to a palette chip.
 *
 * This is our own because libimagequant is under the GPL, and because the permissive quantisers
 * cannot keep their colours to the levels that a 4-bit DAC has. */
#ifndef HOST_QUANTIZE_H
#define HOST_QUANTIZE_H

#include "picture.h"

/* What a chip can show. */
typedef struct gamut {
    uint32_t entries; /* at most 256 are used, or 65536 if `fixed` is set */
    uint32_t gun_bits;
    const uint32_t *fixed; /* the colours of a chip without a table; else NULL */
} gamut;

typedef struct quantized {
    uint16_t *indices; /* release with free() */
    uint32_t palette[256];
    uint32_t count;
    bool exact; /* every dot has kept its colour */
} quantized;

void quantize(const picture *image, const gamut *chip, bool dither, quantized *result);

/* Fibonacci hashing: the factor is close to 2^32 divided by the golden ratio. */
static inline uint32_t color_hash(uint32_t xrgb, uint32_t bits) {
    return xrgb * 2654435761U >> (32 - bits);
}

#endif
