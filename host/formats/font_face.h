/* Choosing, in a font file, the face, the size and the map of characters. Needs FreeType. */
#ifndef HOST_FONT_FACE_H
#define HOST_FONT_FACE_H

#include "file.h"

#include <ft2build.h>
#include FT_FREETYPE_H

enum { ENCODING_NAME_SIZE = 64 };

typedef struct font_face {
    FT_Face face;                     /* the library frees it */
    uint32_t other_size;              /* the nearest of several strikes, if none is as asked */
    char foreign[ENCODING_NAME_SIZE]; /* the encoding, if its codes are not those of Latin-1 */
} font_face;

/* False if the file is no font. */
bool font_face_open(FT_Library library, const char *path, uint32_t size, font_face *result);

#endif
