/* Opens a font file with FreeType, and selects its size and character map. */
#include "font.h"

#ifdef HAVE_FREETYPE

#include "font_face.h"

#include FT_BDF_H
#include FT_WINFONTS_H

#include <stdlib.h>

enum { MAX_FACES = 64 };

typedef struct strike {
    FT_Face face;
    int index;
    long size, count;
} strike;

/* Of two that are equally near, the smaller is the likelier to fit. */
static void offer_strikes(FT_Face face, long wanted, strike *best) {
    for (int i = 0; i < face->num_fixed_sizes; i++) {
        const FT_Bitmap_Size *own = &face->available_sizes[i];
        long size = own->y_ppem ? (own->y_ppem + 32) / 64 : own->height;
        long nearer = labs(best->size - wanted) - labs(size - wanted);
        if (!best->count++ || nearer > 0 || (nearer == 0 && size < best->size))
            *best = (strike){face, i, size, best->count};
    }
}

/* An OpenType bitmap font has its sizes in one face, and a Windows .fon has a face for each. */
static bool select_strike(FT_Library library, const char *path, uint32_t size, font_face *result) {
    strike best = {0};
    offer_strikes(result->face, (long)size, &best);
    for (FT_Long i = 1; i < result->face->num_faces && i < MAX_FACES; i++) {
        FT_Face other;
        if (!FT_New_Face(library, path, i, &other))
            offer_strikes(other, (long)size, &best);
    }
    if (!best.count)
        return false;
    result->face = best.face;
    result->other_size = best.count > 1 && best.size != (long)size ? (uint32_t)best.size : 0;
    return !FT_Select_Size(best.face, best.index);
}

/* A font that declares no encoding is taken at its codes, and Windows 1252 includes Latin-1. */
static void name_encoding(FT_Face face, char name[ENCODING_NAME_SIZE]) {
    const char *encoding, *registry;
    FT_WinFNT_HeaderRec windows;
    if (!FT_Get_BDF_Charset_ID(face, &encoding, &registry) && !FT_IS_SFNT(face)) {
        if (registry && *registry && !(encoding && dck_same_name(encoding, "cp1252")))
            snprintf(name, ENCODING_NAME_SIZE, "%s-%s", registry, encoding ? encoding : "");
    } else if (!FT_Get_WinFNT_Header(face, &windows)) {
        if (windows.charset != FT_WinFNT_ID_CP1252)
            snprintf(name, ENCODING_NAME_SIZE, "Windows character set %u", windows.charset);
    } else {
        FT_Encoding tag = face->charmaps[0]->encoding;
        snprintf(name, ENCODING_NAME_SIZE, "%s",
                 tag == FT_ENCODING_MS_SYMBOL     ? "Microsoft Symbol"
                 : tag == FT_ENCODING_APPLE_ROMAN ? "Apple Roman"
                                                  : "a private one");
    }
}

bool font_face_open(FT_Library library, const char *path, uint32_t size, font_face *result) {
    *result = (font_face){0};
    if (FT_New_Face(library, path, 0, &result->face) ||
        (FT_IS_SCALABLE(result->face) ? FT_Set_Pixel_Sizes(result->face, 0, size) != 0
                                      : !select_strike(library, path, size, result)))
        return false;
    FT_Face face = result->face;
    if (face->num_charmaps && (!face->charmap || face->charmap->encoding != FT_ENCODING_UNICODE)) {
        FT_Set_Charmap(face, face->charmaps[0]);
        name_encoding(face, result->foreign);
    }
    return true;
}

#endif
