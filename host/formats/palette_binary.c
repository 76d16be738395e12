/* Reads ACT, RIFF and raw palettes. */
#include "palette_binary.h"

#include "signature.h"

#include <dotclock/bus.h>

#include <stdlib.h>
#include <string.h>

enum { TRIPLES_SIZE = 768, ACT_SIZE = 772, QUADS_SIZE = 1024, LONGEST_FILE = 16 << 20 };

/* Offsets in a RIFF file, and in each of its chunks. */
enum { RIFF_FORM_AT = 8, RIFF_CHUNKS_AT = 12 };
enum { CHUNK_LENGTH_AT = 4, CHUNK_BODY_AT = 8, CHUNK_COUNT_AT = 10, CHUNK_COLORS_AT = 12 };

/* Each colour starts with its red, green and blue bytes. */
static void take_colors(palette_file *palette, const uint8_t *data, size_t count, size_t stride) {
    palette->count = (uint32_t)count;
    for (size_t i = 0; i < count && i < PALETTE_COLORS; i++)
        palette->colors[i] = (uint32_t)dck_unpack(data + stride * i, 3, true);
}

static void take_act(palette_file *palette, const blob *file) {
    size_t count = file->size == ACT_SIZE ? dck_unpack(file->data + TRIPLES_SIZE, 2, true) : 0;
    take_colors(palette, file->data, count && count < PALETTE_COLORS ? count : PALETTE_COLORS, 3);
}

bool palette_read_act(const char *path, palette_file *palette, dck_error *error) {
    blob file;
    if (!file_read(path, ACT_SIZE, &file, error))
        return false;
    bool ok = file.size == TRIPLES_SIZE || file.size == ACT_SIZE;
    if (ok)
        take_act(palette, &file);
    free(file.data);
    return ok ||
           dck_fail(error, "%s: has %zu bytes, but an ACT file has 768 or 772", path, file.size);
}

/* The data chunk is a LOGPALETTE: a version, a count, and four bytes for each colour. Writers
 * disagree about that chunk's length, so the count rules. */
static bool take_riff(const char *path, const blob *file, palette_file *palette, dck_error *error) {
    for (uint64_t at = RIFF_CHUNKS_AT; at + CHUNK_COLORS_AT <= file->size;) {
        const uint8_t *chunk = file->data + at;
        if (memcmp(chunk, "data", 4) != 0) {
            at += CHUNK_BODY_AT +
                  ((dck_unpack(chunk + CHUNK_LENGTH_AT, 4, false) + 1) & ~UINT64_C(1));
            continue;
        }
        size_t count = dck_unpack(chunk + CHUNK_COUNT_AT, 2, false),
               room = (file->size - at - CHUNK_COLORS_AT) / 4;
        if (count > room)
            return dck_fail(error, "%s: the RIFF palette announces %zu colours, but has %zu", path,
                            count, room);
        take_colors(palette, chunk + CHUNK_COLORS_AT, count, 4);
        break;
    }
    return palette->count || dck_fail(error, "%s: the RIFF palette has no colours", path);
}

/* A dump of a VGA's DAC has six bits a gun, and nothing but its values says so. */
static void widen_vga_levels(palette_file *palette) {
    uint32_t bits = 0;
    for (uint32_t i = 0; i < palette->count; i++)
        bits |= palette->colors[i];
    if (!bits || bits & 0xc0c0c0)
        return;
    for (uint32_t i = 0; i < palette->count; i++)
        palette->colors[i] = palette->colors[i] << 2 | (palette->colors[i] >> 4 & 0x030303);
    palette->guess = "has no value above 63, so it was taken as VGA's 6 bits a gun; "
                     "an .act file is taken as it is";
}

/* Lines without control characters. Behind a byte-order mark, zeros are halves of characters. */
static bool is_text(const blob *file) {
    uint64_t mark = file->size >= 2 ? dck_unpack(file->data, 2, true) : 0;
    bool wide = mark == 0xfffe || mark == 0xfeff, lines = false;
    for (size_t i = 0; i < file->size; i++) {
        uint8_t byte = file->data[i];
        if (byte < ' ' && (byte ? !strchr("\t\n\f\r\x1a", byte) : !wide))
            return false;
        lines |= byte == '\n' || byte == '\r';
    }
    return lines || file->size < TRIPLES_SIZE;
}

static bool take_any(const char *path, const blob *file, palette_file *palette, dck_error *error) {
    size_t size = file->size;
    bool named = path_has_extension(path, "pal");
    const char *picture = named ? NULL : signature_of_picture(file->data, size);
    if (size >= RIFF_CHUNKS_AT && memcmp(file->data, "RIFF", 4) == 0 &&
        memcmp(file->data + RIFF_FORM_AT, "PAL ", 4) == 0)
        return take_riff(path, file, palette, error);
    if (is_text(file))
        return false;
    if (picture)
        return dck_fail(error, "%s: is %s, not a palette", path, picture);
    if (size == ACT_SIZE) {
        take_act(palette, file);
    } else if (size == QUADS_SIZE) {
        take_colors(palette, file->data, PALETTE_COLORS, 4);
        palette->guess = "was taken as red, green, blue and a spare byte for each colour";
    } else if (size == TRIPLES_SIZE || (named && size < TRIPLES_SIZE && size % 3 == 0)) {
        take_colors(palette, file->data, size / 3, 3);
        widen_vga_levels(palette);
    }
    return palette->count ||
           dck_fail(error,
                    "%s: is no text or RIFF palette, and has %zu bytes where a raw one has 768 or "
                    "1024",
                    path, size);
}

bool palette_read_binary(const char *path, palette_file *palette, dck_error *error) {
    blob file;
    if (!file_read(path, LONGEST_FILE, &file, error))
        return false;
    bool ok = take_any(path, &file, palette, error);
    free(file.data);
    return ok;
}
