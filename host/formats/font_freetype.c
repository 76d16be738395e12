/* Users' fonts: BDF, PCF, TrueType and whatever else FreeType reads. */
#include "font.h"

#ifdef HAVE_FREETYPE

#include <ft2build.h>
#include FT_FREETYPE_H

#include <string.h>

typedef struct extent {
    int ascent, descent;
} extent;

static int larger(int a, int b) {
    return a > b ? a : b;
}

static bool render(FT_Face face, uint32_t code) {
    FT_UInt index = FT_Get_Char_Index(face, code);
    return (code & 0x7f) >= ' ' && code != 0x7f && index &&
           !FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO);
}

static bool ink_at(const FT_Bitmap *bitmap, int x, int y) {
    const uint8_t *row = bitmap->buffer + (ptrdiff_t)y * bitmap->pitch;
    return bitmap->pixel_mode == FT_PIXEL_MODE_MONO   ? row[x / 8] >> (7 - x % 8) & 1
           : bitmap->pixel_mode == FT_PIXEL_MODE_GRAY ? row[x] * 2 >= bitmap->num_grays
                                                      : false;
}

/* A cell cannot overlap its neighbours, so ink outside the advance widens it. */
static int cell_width(const FT_GlyphSlotRec *glyph) {
    int left = larger(glyph->bitmap_left, 0);
    return larger((int)((glyph->advance.x + 32) >> 6), left + (int)glyph->bitmap.width);
}

static bool measure(const char *path, FT_Face face, extent *rows, dck_error *error) {
    bool any = false;
    for (uint32_t code = 0; code < 256; code++) {
        if (!render(face, code))
            continue;
        const FT_GlyphSlotRec *glyph = face->glyph;
        if (cell_width(glyph) > DCK_FONT_DOTS)
            return dck_fail(error, "%s: glyph U+%04X is %d dots wide, but a cell holds %d%s", path,
                            code, cell_width(glyph), DCK_FONT_DOTS,
                            FT_IS_SCALABLE(face) ? "; set a smaller size" : "");
        rows->ascent = larger(rows->ascent, glyph->bitmap_top);
        rows->descent = larger(rows->descent, (int)glyph->bitmap.rows - glyph->bitmap_top);
        any = true;
    }
    if (rows->ascent + rows->descent > DCK_FONT_ROWS)
        return dck_fail(error, "%s: is %d dots high, but the font ROM holds %d", path,
                        rows->ascent + rows->descent, DCK_FONT_ROWS);
    return any || dck_fail(error, "%s: has no character of Latin-1", path);
}

static bool copy_glyphs(const char *path, FT_Face face, font *result, dck_error *error) {
    extent rows = {0};
    if (!measure(path, face, &rows, error))
        return false;
    result->rom[DCK_FONT_HEIGHT] = (uint8_t)(rows.ascent + rows.descent);
    result->rom[DCK_FONT_ASCENT] = (uint8_t)rows.ascent;
    for (uint32_t code = 0; code < 256; code++) {
        if (!render(face, code))
            continue;
        const FT_GlyphSlotRec *glyph = face->glyph;
        result->rom[DCK_FONT_WIDTHS + code] = (uint8_t)cell_width(glyph);
        for (int y = 0; y < (int)glyph->bitmap.rows; y++)
            for (int x = 0; x < (int)glyph->bitmap.width; x++)
                if (ink_at(&glyph->bitmap, x, y))
                    font_set_dot(result, (uint8_t)code,
                                 (uint32_t)(larger(glyph->bitmap_left, 0) + x),
                                 (uint32_t)(rows.ascent - glyph->bitmap_top + y));
    }
    return true;
}

bool font_read_freetype(const char *path, uint32_t size, font *result, dck_error *error) {
    FILE *probe = fopen(path, "rb");
    if (!probe)
        return file_fail(path, error);
    fclose(probe);

    FT_Library library;
    FT_Face face;
    if (FT_Init_FreeType(&library))
        return dck_fail(error, "FreeType did not start");
    bool ok = !FT_New_Face(library, path, 0, &face) &&
              !(FT_IS_SCALABLE(face) ? FT_Set_Pixel_Sizes(face, 0, size) : FT_Select_Size(face, 0));
    if (ok && !face->charmap && face->num_charmaps) /* an encoding other than Unicode */
        FT_Set_Charmap(face, face->charmaps[0]);
    ok = ok ? copy_glyphs(path, face, result, error)
            : dck_fail(error, "%s: is no font (BDF, PCF, TrueType or .font)", path);
    FT_Done_FreeType(library);
    return ok;
}

#else

bool font_read_freetype(const char *path, uint32_t size, font *result, dck_error *error) {
    (void)size, (void)result;
    return dck_fail(
        error, "%s: this dotclock was built without FreeType, and reads only .font files", path);
}

#endif
