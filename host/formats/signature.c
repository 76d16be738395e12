/* Recognises picture formats by their first bytes. */
#include "signature.h"

#include <dotclock/base.h>

#include <string.h>

const char *signature_of_picture(const uint8_t *start, size_t size) {
    static const struct {
        size_t at, length;
        const char *bytes, *name;
    } known[] = {
        {0, 4, "\x89PNG", "a PNG"}, {0, 2, "\xff\xd8", "a JPEG"},    {0, 4, "GIF8", "a GIF"},
        {0, 2, "BM", "a BMP"},      {0, 4, "II*\0", "a TIFF"},       {0, 4, "MM\0*", "a TIFF"},
        {8, 4, "WEBP", "a WebP"},   {8, 4, "ILBM", "an IFF ILBM"},   {0, 3, "\n\5\1", "a PCX"},
        {0, 3, "P1\n", "a PBM"},    {0, 3, "P4\n", "a PBM"},         {0, 3, "P2\n", "a PGM"},
        {0, 3, "P5\n", "a PGM"},    {0, 3, "P3\n", "a PPM in text"},
    };
    for (size_t i = 0; i < DCK_COUNT(known); i++)
        if (size >= known[i].at + known[i].length &&
            memcmp(start + known[i].at, known[i].bytes, known[i].length) == 0)
            return known[i].name;
    return NULL;
}
