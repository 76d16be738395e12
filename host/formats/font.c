/* Reads Dotclock's own font format: `height N` and `ascent N`, then blocks of glyphs side by side.
 * A block is a line `glyphs` with their characters, and `height` lines that draw each in . and
 * #. */
#include "font.h"

#include "text.h"

#include <string.h>

typedef struct block {
    uint8_t codes[64];
    uint32_t count, row;
} block;

static bool read_codes(text_reader *text, char *rest, block *glyphs) {
    *glyphs = (block){0};
    for (const char *word; (word = text_word(&rest));) {
        const char *after = word;
        uint64_t code = text_decode(&after);
        if ((*after && !dck_parse_number(word, &code)) || code > 255)
            return text_fail(text, "'%s' is neither a character of Latin-1 nor its number", word);
        if (glyphs->count == DCK_COUNT(glyphs->codes))
            return text_fail(text, "a block has at most %zu glyphs", DCK_COUNT(glyphs->codes));
        glyphs->codes[glyphs->count++] = (uint8_t)code;
    }
    return true;
}

static bool read_row(text_reader *text, char *rest, block *glyphs, font *face) {
    for (uint32_t i = 0; i < glyphs->count; i++) {
        uint8_t code = glyphs->codes[i], *width = &face->rom[DCK_FONT_WIDTHS + code];
        const char *dots = text_word(&rest);
        size_t length = dots ? strlen(dots) : 0;
        if (!dots || strspn(dots, ".#") != length || (glyphs->row && length != *width))
            return text_fail(text, "glyph %u needs a row of . and #, as wide as its first", code);
        if (length > DCK_FONT_DOTS)
            return text_fail(text, "glyph %u is %zu dots wide; the most is %d", code, length,
                             DCK_FONT_DOTS);
        *width = (uint8_t)length;
        for (uint32_t x = 0; x < length; x++)
            if (dots[x] == '#')
                font_set_dot(face, code, x, glyphs->row);
    }
    if (++glyphs->row == face->rom[DCK_FONT_HEIGHT])
        glyphs->count = 0;
    return !text_word(&rest) || text_fail(text, "the row has more glyphs than its block names");
}

static bool read_keyword(text_reader *text, char *rest, block *glyphs, font *face) {
    const char *word = text_word(&rest);
    if (!word || *word == ';')
        return true;
    if (dck_same_name(word, "glyphs"))
        return face->rom[DCK_FONT_HEIGHT] ? read_codes(text, rest, glyphs)
                                          : text_fail(text, "the height must come first");
    uint64_t rows;
    bool height = dck_same_name(word, "height");
    if (!height && !dck_same_name(word, "ascent"))
        return text_fail(text, "this is no font: expected height, ascent or glyphs");
    if (!dck_parse_number(text_trim(rest), &rows) || !rows || rows > DCK_FONT_ROWS)
        return text_fail(text, "%s is 1 to %d rows", word, DCK_FONT_ROWS);
    face->rom[height ? DCK_FONT_HEIGHT : DCK_FONT_ASCENT] = (uint8_t)rows;
    return true;
}

bool font_read(const char *path, uint32_t size, font *result, dck_error *error) {
    memset(result, 0, sizeof *result);
    if (!path_has_extension(path, "font"))
        return font_read_freetype(path, size, result, error);

    text_reader text;
    block glyphs = {0};
    if (!text_open(&text, path, error))
        return false;
    for (char *line; (line = text_line(&text));) {
        if (glyphs.count)
            read_row(&text, line, &glyphs, result);
        else
            read_keyword(&text, line, &glyphs, result);
    }
    if (!text.failed && (glyphs.count || !glyphs.row))
        text_fail(&text, glyphs.count ? "the last block is cut short" : "the font has no glyphs");
    return text_close(&text);
}
