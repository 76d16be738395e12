/* Fills a font ROM from BDF, PCF, TrueType or any other format that FreeType reads. */
#include "font.h"

#ifdef HAVE_FREETYPE

#include "font_face.h"

/* So many glyphs of one advance are no accident, even where the font does not declare it. */
enum { SURELY_FIXED = 26 };

typedef struct layout {
    int ascent, descent;
    int pitch; /* the advance of a fixed-width font; else 0 */
} layout;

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
    switch (bitmap->pixel_mode) { /* from half its full level up, a dot is ink */
    case FT_PIXEL_MODE_MONO: return row[x / 8] << x % 8 & 0x80;
    case FT_PIXEL_MODE_GRAY2: return row[x / 4] << 2 * (x % 4) & 0x80;
    case FT_PIXEL_MODE_GRAY4: return row[x / 2] << 4 * (x % 2) & 0x80;
    case FT_PIXEL_MODE_GRAY: return row[x] * 2 >= bitmap->num_grays;
    default: return false;
    }
}

static int advance(const FT_GlyphSlotRec *glyph) {
    return (int)((glyph->advance.x + 32) >> 6);
}

/* The commonest advance, since hinting may round a few glyphs the other way. */
static int find_pitch(FT_Face face) {
    uint32_t counts[DCK_FONT_DOTS + 1] = {0}, total = 0;
    int pitch = 0;
    for (uint32_t code = 0; code < 256; code++) {
        int own = render(face, code) ? advance(face->glyph) : 0;
        if (own > DCK_FONT_DOTS)
            return 0;
        total += own > 0;
        if (own > 0 && ++counts[own] > counts[pitch])
            pitch = own;
    }
    return FT_IS_FIXED_WIDTH(face) || (counts[pitch] == total && total >= SURELY_FIXED) ? pitch : 0;
}

/* A cell cannot overlap its neighbours, so ink outside the advance widens it, unless that would
 * break a fixed-width font's columns. */
static int cell_width(FT_Face face, const layout *cells) {
    const FT_GlyphSlotRec *glyph = face->glyph;
    if (cells->pitch)
        return FT_IS_SCALABLE(face) || advance(glyph) <= 0 ? cells->pitch : advance(glyph);
    return larger(advance(glyph), larger(glyph->bitmap_left, 0) + (int)glyph->bitmap.width);
}

/* Where the bitmap starts in a cell of fixed width: moved, if that brings all its ink inside. */
static int fitted_left(const FT_GlyphSlotRec *glyph, int width) {
    int first = (int)glyph->bitmap.width, end = 0;
    for (int y = 0; y < (int)glyph->bitmap.rows; y++) {
        for (int x = 0; x < (int)glyph->bitmap.width; x++) {
            if (ink_at(&glyph->bitmap, x, y)) {
                first = x < first ? x : first;
                end = larger(end, x + 1);
            }
        }
    }
    /* Ink that is wider than the cell covers it, and loses as little as it can. */
    int flush_left = -first, flush_right = width - end, left = glyph->bitmap_left;
    int most = larger(flush_left, flush_right), least = flush_left + flush_right - most;
    return left < least ? least : left > most ? most : left;
}

/* A bitmap font's lines are as high as it declares, however little its glyphs fill them. */
static void add_declared_rows(FT_Face face, layout *cells) {
    int ascent = larger(cells->ascent, (int)(face->size->metrics.ascender / 64));
    int descent = larger(cells->descent, (int)(-face->size->metrics.descender / 64));
    if (!FT_IS_SCALABLE(face) && ascent + descent <= DCK_FONT_ROWS) {
        cells->ascent = ascent;
        cells->descent = descent;
    }
}

static bool measure(const char *path, const font_face *chosen, layout *cells, dck_error *error) {
    FT_Face face = chosen->face;
    bool any = false;
    *cells = (layout){.pitch = find_pitch(face)};
    for (uint32_t code = 0; code < 256; code++) {
        if (!render(face, code))
            continue;
        const FT_GlyphSlotRec *glyph = face->glyph;
        if (cell_width(face, cells) > DCK_FONT_DOTS)
            return dck_fail(
                error, "%s: glyph U+%04X is %d dots wide, but a cell holds %d%s", path, code,
                cell_width(face, cells), DCK_FONT_DOTS,
                FT_IS_SCALABLE(face) || face->num_fixed_sizes > 1 ? "; set a smaller size" : "");
        cells->ascent = larger(cells->ascent, glyph->bitmap_top);
        cells->descent = larger(cells->descent, (int)glyph->bitmap.rows - glyph->bitmap_top);
        any = true;
    }
    if (cells->ascent + cells->descent > DCK_FONT_ROWS)
        return dck_fail(error, "%s: is %d dots high, but the font ROM holds %d", path,
                        cells->ascent + cells->descent, DCK_FONT_ROWS);
    add_declared_rows(face, cells);
    if (!any && *chosen->foreign)
        return dck_fail(error, "%s: its encoding, %s, is not mapped to Latin-1; use a Unicode font",
                        path, chosen->foreign);
    return any || dck_fail(error, "%s: has no character of Latin-1", path);
}

static void copy_glyph(FT_Face face, const layout *cells, uint8_t code, font *result) {
    const FT_GlyphSlotRec *glyph = face->glyph;
    int width = cell_width(face, cells), top = cells->ascent - glyph->bitmap_top;
    int left = cells->pitch ? fitted_left(glyph, width) : larger(glyph->bitmap_left, 0);
    result->rom[DCK_FONT_WIDTHS + code] = (uint8_t)width;
    for (int y = 0; y < (int)glyph->bitmap.rows; y++)
        for (int x = 0; x < (int)glyph->bitmap.width; x++)
            if (left + x >= 0 && left + x < width && ink_at(&glyph->bitmap, x, y))
                font_set_dot(result, code, (uint32_t)(left + x), (uint32_t)(top + y));
}

static bool copy_glyphs(const char *path, const font_face *chosen, font *result, dck_error *error) {
    layout cells;
    if (!measure(path, chosen, &cells, error))
        return false;
    result->rom[DCK_FONT_HEIGHT] = (uint8_t)(cells.ascent + cells.descent);
    result->rom[DCK_FONT_ASCENT] = (uint8_t)cells.ascent;
    for (uint32_t code = 0; code < 256; code++)
        if (render(chosen->face, code))
            copy_glyph(chosen->face, &cells, (uint8_t)code, result);
    return true;
}

static void write_note(const char *path, uint32_t size, const font_face *chosen, dck_error *note) {
    if (*chosen->foreign)
        dck_fail(
            note,
            "%s: its encoding, %s, is not mapped to Latin-1, so its glyphs keep their own codes",
            path, chosen->foreign);
    if (chosen->other_size)
        dck_fail(note, "%s%s has no size %u, and the nearest is %u",
                 *note->text ? note->text : path, *note->text ? "; it" : ":", size,
                 chosen->other_size);
}

bool font_read_freetype(const char *path, uint32_t size, font *result, dck_error *error) {
    FILE *probe = fopen(path, "rb");
    if (!probe)
        return file_fail(path, error);
    fclose(probe);

    FT_Library library;
    font_face chosen;
    if (FT_Init_FreeType(&library))
        return dck_fail(error, "FreeType did not start");
    bool ok = font_face_open(library, path, size, &chosen)
                  ? copy_glyphs(path, &chosen, result, error)
                  : dck_fail(error, "%s: is no font (BDF, PCF, TrueType or .font)", path);
    write_note(path, size, &chosen, &result->note);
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
