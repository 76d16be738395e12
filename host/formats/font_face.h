/* Choosing the face, the size and the character map in a font file. Needs FreeType. */
#ifndef HOST_FONT_FACE_H
#define HOST_FONT_FACE_H

#include "file.h"

#include <ft2build.h>
#include FT_FREETYPE_H

enum { ENCODING_NAME_SIZE = 64 };

typedef struct font_face {
    FT_Face face;                     /* freed with the FT_Library */
    uint32_t other_size;              /* the size taken in place of a missing one, or 0 */
    char foreign[ENCODING_NAME_SIZE]; /* the encoding, if its codes are not those of Latin-1 */
} font_face;

/* Opens the file at `size`, or at the nearest size that it has. False if it is not a font. */
bool font_face_open(FT_Library library, const char *path, uint32_t size, font_face *result);

#endif
