/* Reads the text formats of palettes, and writes palette files. */
#include "palette.h"

#include "palette_binary.h"
#include "records.h"
#include "text.h"

#include <dotclock/device.h>

#include <stdlib.h>
#include <string.h>

enum { MAX_COLORS = 1 << 20 };

typedef enum format { GIMP, JASC, ACT, HEX } format;

static bool add(text_reader *text, palette_file *palette, uint32_t xrgb) {
    if (palette->count < PALETTE_COLORS)
        palette->colors[palette->count] = xrgb;
    return ++palette->count <= MAX_COLORS ||
           text_fail(text, "there are more than %d colours", MAX_COLORS);
}

/* What follows the three numbers is a name or an alpha, and is ignored. */
static bool read_triple(text_reader *text, char *rest, palette_file *palette) {
    uint32_t xrgb = 0;
    for (int gun = 0; gun < 3; gun++) {
        const char *word = text_word(&rest);
        uint64_t value;
        if (!word || !dck_parse_number(word, &value) || value > 255)
            return text_fail(text, "a colour is three numbers from 0 to 255");
        xrgb = xrgb << 8 | (uint32_t)value;
    }
    return add(text, palette, xrgb);
}

static void read_gimp(text_reader *text, palette_file *palette) {
    for (char *line; (line = text_line(text));)
        if (*line && *line != '#' && !text_starts_with_any_case(line, "Name:") &&
            !text_starts_with_any_case(line, "Columns:") &&
            !text_starts_with_any_case(line, "Channels:"))
            read_triple(text, line, palette);
}

static char *next_filled_line(text_reader *text) {
    char *line;
    while ((line = text_line(text)) && !*line)
        continue;
    return line;
}

static void read_jasc(text_reader *text, palette_file *palette) {
    uint64_t count = 0;
    char *line = next_filled_line(text) ? next_filled_line(text) : NULL;
    if (!text->failed && (!line || !dck_parse_number(line, &count)))
        text_fail(text, "a version and the number of colours must follow JASC-PAL");
    while ((line = next_filled_line(text)))
        read_triple(text, line, palette);
    if (!text->failed && palette->count != count)
        text_fail(text, "the file announces %llu colours, but has %u", (unsigned long long)count,
                  palette->count);
}

static void read_hex_line(text_reader *text, char *rest, palette_file *palette) {
    for (char *comma = rest; (comma = strchr(comma, ','));)
        *comma = ' ';
    for (const char *word; !text->failed && (word = text_word(&rest));) {
        const char *digits = word + (strchr("#$", *word)                     ? 1
                                     : text_starts_with_any_case(word, "0x") ? 2
                                                                             : 0);
        size_t length = strspn(digits, HEX_DIGITS);
        if (length == 6 && !digits[length])
            add(text, palette, (uint32_t)strtoul(digits, NULL, 16));
        else if (*word == ';' || (*word == '#' && (digits[length] || !length)))
            return; /* a comment */
        else
            text_fail(text,
                      "'%.40s' is no colour: a hex list has RRGGBB, and a GIMP or JASC "
                      "palette names itself on its first line",
                      word);
    }
}

/* `begun` tells whether the file started as a text palette does. */
static bool read_text(const char *path, palette_file *palette, bool *begun, dck_error *error) {
    text_reader text;
    if (!text_open(&text, path, error))
        return false;
    char *line = next_filled_line(&text);
    bool gimp = line && dck_same_name(line, "GIMP Palette");
    bool jasc = line && dck_same_name(line, "JASC-PAL");
    if (gimp)
        read_gimp(&text, palette);
    else if (jasc)
        read_jasc(&text, palette);
    else
        for (; line; line = text_line(&text))
            read_hex_line(&text, line, palette);
    *begun = gimp || jasc || palette->count;
    if (!text.failed && !palette->count)
        text_fail(&text, "the palette has no colours");
    return text_close(&text);
}

/* Text goes first, since any bytes at all would pass for a raw palette. */
bool palette_read(const char *path, palette_file *palette, dck_error *error) {
    bool begun = false;
    *palette = (palette_file){0};
    if (path_has_extension(path, "act"))
        return palette_read_act(path, palette, error);
    if (read_text(path, palette, &begun, error))
        return true;
    if (begun || !file_is_regular(path))
        return false;
    if (records_recognise(path))
        return dck_fail(error, "%s: is Intel HEX or S-records, not a palette; use `load`", path);
    return palette_read_binary(path, palette, error);
}

static void write_color(FILE *stream, format kind, uint32_t index, uint32_t xrgb) {
    uint8_t rgb[3];
    dck_pack(rgb, 3, true, xrgb);
    switch (kind) {
    case GIMP: fprintf(stream, "%3d %3d %3d\tEntry %u\n", rgb[0], rgb[1], rgb[2], index); break;
    case JASC: fprintf(stream, "%d %d %d\r\n", rgb[0], rgb[1], rgb[2]); break;
    case ACT: fwrite(rgb, 1, sizeof rgb, stream); break;
    case HEX: fprintf(stream, "%06x\n", xrgb); break;
    }
}

bool palette_write(const char *path, const palette_file *palette, dck_error *error) {
    const char *dot = strrchr(path_base(path), '.');
    int32_t kind = dot ? dck_list_find("gpl|pal|act|hex", dot + 1) : -1;
    output out;
    if (kind < 0)
        return dck_fail(error, "%s: a palette's name ends in .gpl, .pal, .act or .hex", path);
    if (!output_open(&out, path, error))
        return false;
    if (kind == GIMP)
        fputs("GIMP Palette\nName: Dotclock\nColumns: 16\n#\n", out.stream);
    if (kind == JASC)
        fprintf(out.stream, "JASC-PAL\r\n0100\r\n%u\r\n", palette->count);
    for (uint32_t i = 0; i < (kind == ACT ? PALETTE_COLORS : palette->count); i++)
        write_color(out.stream, (format)kind, i, i < palette->count ? palette->colors[i] : 0);
    if (kind == ACT && palette->count < PALETTE_COLORS) /* the count, and no transparent entry */
        fwrite((uint8_t[]){0, (uint8_t)palette->count, 0xff, 0xff}, 1, 4, out.stream);
    return output_commit(&out, error);
}
