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

#endif
