/* Commands that put pictures and palettes on the board. */
#include "command.h"

#include "board/colors.h"
#include "board/pixels.h"
#include "formats/palette.h"
#include "formats/quantize.h"

#include <stdlib.h>
#include <string.h>

/* A frame buffer, as much of it as the picture shows. */
typedef struct target {
    const dck_device *device;
    dck_surface memory;
    uint32_t width, height;
} target;

static bool has_size(console *c) {
    const dck_raster *raster = &c->board->machine->raster;
    return raster->running ||
           dck_fail(&c->error, "the raster is stopped, so the picture has no size: %s",
                    dck_raster_fault(raster));
}

/* A NULL device is a look-up that has failed, and has set c->error. */
static bool target_of(console *c, const dck_device *device, target *to) {
    const dck_machine *machine = c->board->machine;
    *to = (target){0};
    if (!device)
        return false;
    if (!device->cls->surface)
        return dck_fail(&c->error, "%s is no frame buffer", device->tag);
    if (!has_size(c))
        return false;
    *to = (target){device, device->cls->surface(device), machine->raster.mode.width,
                   machine->raster.mode.height};
    return true;
}

static bool find_target(console *c, const char *tag, target *to) {
    return target_of(c, find_device(c->board->machine, tag, &c->error), to);
}

static void put_packed(const dck_surface *memory, uint64_t x, uint64_t y, uint32_t value) {
    uint32_t bits = memory->bits;
    uint64_t offset = y * memory->pitch + x * bits / 8;
    if (offset + (bits + 7) / 8 > memory->size)
        return;
    uint8_t *at = memory->data + offset;
    if (bits >= 8) {
        dck_pack(at, bits / 8, false, value);
    } else {
        uint32_t shift = 8 - bits - (uint32_t)(x * bits % 8);
        *at = (uint8_t)((*at & ~(((1U << bits) - 1) << shift)) | value << shift);
    }
}

/* Leaves out what lies beyond the picture. */
static void put_block(const target *to, uint64_t x, uint64_t y, uint64_t width, uint64_t height,
                      uint32_t value) {
    const dck_class *cls = to->device->cls;
    uint64_t end = x + width < to->width ? x + width : to->width;
    for (uint64_t row = y; x < end && row < y + height && row < to->height; row++) {
        if (cls->paint)
            cls->paint(to->device, (uint32_t)x, (uint32_t)row, (uint32_t)(end - x), value);
        else if (to->memory.bits == 8 && row * to->memory.pitch + end <= to->memory.size)
            memset(to->memory.data + row * to->memory.pitch + x, (int)value, end - x);
        else
            for (uint64_t column = x; column < end; column++)
                put_packed(&to->memory, column, row, value);
    }
}

/* Reads the `count` numbers after the tag. Those from index `first_value` on are pixel values. */
static bool parse_numbers(console *c, const call *with, const target *to, size_t count,
                          size_t first_value, uint64_t *numbers) {
    for (size_t i = 0; i < count; i++)
        if (!parse_value(
                with->args[1 + i], i < first_value ? DCK_MAX_WIDTH : (1U << to->memory.bits) - 1,
                i < first_value ? "a position or size" : "a pixel", &numbers[i], &c->error))
            return false;
    return true;
}

static bool do_rect(console *c, const call *with) {
    enum { X, Y, W, H, FIRST, LAST, NUMBERS };
    uint64_t n[NUMBERS] = {0};
    target to;
    if (!find_target(c, with->args[0], &to) ||
        !parse_numbers(c, with, &to, with->count - 1, FIRST, n))
        return false;
    int64_t span = with->count - 1 == NUMBERS ? (int64_t)n[LAST] - (int64_t)n[FIRST] : 0;
    span += span < 0 ? -1 : 1;
    /* A band for each value: step n of the ramp has the columns i for which steps * i / W is n. */
    uint64_t steps = (uint64_t)llabs(span);
    for (uint64_t i = 0, next; i < n[W]; i = next) {
        uint64_t step = steps * i / n[W];
        next = ((step + 1) * n[W] + steps - 1) / steps;
        put_block(&to, n[X] + i, n[Y], next - i, n[H],
                  (uint32_t)(span < 0 ? n[FIRST] - step : n[FIRST] + step));
    }
    return true;
}

static bool do_label(console *c, const call *with) {
    enum { X, Y, SCALE, VALUE, NUMBERS };
    uint64_t n[NUMBERS];
    target to;
    if (!find_target(c, with->args[0], &to) || !parse_numbers(c, with, &to, NUMBERS, VALUE, n) ||
        !console_font(c))
        return false;
    const uint8_t *rom = c->face->rom;
    for (const char *text = with->args[1 + NUMBERS]; *text && n[X] < to.width;) {
        uint8_t glyph = font_glyph(c->face, text_decode(&text));
        for (uint32_t row = 0; row < rom[DCK_FONT_HEIGHT]; row++)
            for (uint32_t dot = 0; dot < DCK_FONT_DOTS; dot++)
                if (dck_font_row(rom, glyph, row) >> dot & 1)
                    put_block(&to, n[X] + dot * n[SCALE], n[Y] + row * n[SCALE], n[SCALE], n[SCALE],
                              (uint32_t)n[VALUE]);
        n[X] += rom[DCK_FONT_WIDTHS + glyph] * n[SCALE];
    }
    return true;
}

static void show_picture(console *c, const picture *image, const target *to, const colors *table,
                         bool dither) {
    gamut chip = {dck_min(table->entries, 1U << to->memory.bits), table->gun_bits, NULL};
    uint32_t *fixed = table->fixed ? must_alloc(chip.entries, sizeof(uint32_t)) : NULL;
    for (uint32_t i = 0; fixed && i < chip.entries; i++)
        fixed[i] = colors_get(table, i);
    chip.fixed = fixed;

    quantized result;
    quantize(image, &chip, dither, &result);
    for (uint32_t i = 0; !fixed && i < result.count; i++)
        colors_set(table, i, result.palette[i]);
    colors_reveal(table);
    for (size_t y = 0; y < image->frame.height; y++)
        for (size_t x = 0; x < image->frame.width; x++)
            put_block(to, x, y, 1, 1, result.indices[y * image->frame.width + x]);
    if (!result.exact)
        console_print(c, CHANNEL_NOTE, "note: quantised to %u colours of %u bits a gun",
                      result.count, chip.gun_bits);
    free(result.indices);
    free(fixed);
}

static bool do_image(console *c, const call *with) {
    char path[MAX_PATH];
    target to;
    colors table;
    picture image;
    if (with->count == 2 && !dck_same_name(with->args[1], "dither"))
        return dck_fail(&c->error, "usage: image FILE [dither]; put a name with spaces in quotes");
    if (!has_size(c)) /* before the classes are asked about a dot */
        return false;
    const dck_device *memory = pixels_find(c->board->machine);
    if (!memory)
        return dck_fail(&c->error, "%s has no frame buffer that feeds pixels to a palette",
                        c->board->machine->name);
    console_input_path(c, with->args[0], path);
    if (!target_of(c, memory, &to) || !colors_find(c->board->machine, &table, &c->error) ||
        !picture_read(path, to.width, to.height, &image, &c->error))
        return false;
    if (image.full_width > to.width || image.full_height > to.height)
        console_print(c, CHANNEL_NOTE, "note: %s is %ux%u, and was cropped to %ux%u", path,
                      image.full_width, image.full_height, image.frame.width, image.frame.height);
    console_note_unrepeatable(c);
    show_picture(c, &image, &to, &table, with->count == 2);
    picture_free(&image);
    return true;
}

static bool load_palette(console *c, const colors *table, const char *name) {
    char path[MAX_PATH];
    palette_file file;
    console_input_path(c, name, path);
    if (!palette_read(path, &file, &c->error))
        return false;
    console_note_unrepeatable(c);
    if (file.guess)
        console_print(c, CHANNEL_NOTE, "note: %s %s", path, file.guess);
    if (file.count > table->entries)
        console_print(c, CHANNEL_NOTE, "note: %s has %u colours, of which the first %u fit", path,
                      file.count, table->entries);
    for (uint32_t i = 0; i < file.count && i < table->entries && i < PALETTE_COLORS; i++)
        colors_set(table, i, file.colors[i]);
    return true;
}

static bool save_palette(console *c, const colors *table, const char *path) {
    palette_file file = {.count = dck_min(table->entries, PALETTE_COLORS)};
    if (c->in_demo)
        return dck_fail(&c->error, "a board's demo may not use `palette save`");
    for (uint32_t i = 0; i < file.count; i++)
        file.colors[i] = colors_get(table, i);
    return palette_write(path, &file, &c->error);
}

static bool set_entry(console *c, const colors *table, const call *with) {
    uint64_t index, xrgb;
    if (!parse_value(with->args[1], table->entries + table->overlays - 1, "the index", &index,
                     &c->error) ||
        !parse_value(with->args[2], 0xffffff, "a colour", &xrgb, &c->error))
        return false;
    colors_set(table, (uint32_t)index, (uint32_t)xrgb);
    return true;
}

static bool do_palette(console *c, const call *with) {
    enum { LOAD, SAVE, SET };
    colors table;
    int32_t verb = dck_list_find("load|save|set", with->args[0]);
    if (verb < 0 || with->count != (verb == SET ? 3U : 2U))
        return dck_fail(&c->error,
                        "usage: palette load FILE, palette save FILE or palette set N 0xRRGGBB");
    if (verb != SET && !c->debugger)
        return true; /* a replay, which has a snapshot in place of the file */
    if (!colors_find_writable(c->board->machine, &table, &c->error))
        return false;
    return verb == LOAD   ? load_palette(c, &table, with->args[1])
           : verb == SAVE ? save_palette(c, &table, with->args[1])
                          : set_entry(c, &table, with);
}

const command picture_commands[] = {
    {"image", "FILE [dither]", "Show a PNG: set the pixels and the palette", 1, 2, 0, do_image,
     .details = "Exact where its colours fit the chip, else quantised.\n"
                "An indexed picture keeps its indices. A larger one is cropped."},
    {"palette", "load|save FILE | set N RGB", "Move colours to or from the palette", 2, 3,
     CHANGES_BOARD, do_palette,
     "Files: GIMP .gpl, JASC .pal, Adobe .act, or a .hex list.\n"
     "RIFF and raw palettes load too.\n"
     "Overlay colours are numbered after the entries.\nExample: palette set 1 0xff8000",
     "load|save|set"},
    {"rect", "TAG X Y W H V [LAST]", "Fill a rectangle of a frame buffer", 6, 7, CHANGES_BOARD,
     do_rect,
     .details = "With LAST, the value steps from V at the left to LAST at the right.\n"
                "Example: rect vram 100 100 512 64 0 255"},
    {"label", "TAG X Y SCALE V TEXT", "Write text into a frame buffer", 6, 6, CHANGES_BOARD,
     do_label, .details = "Example: label vram 40 40 2 1 \"Hello, world\""},
    {0},
};
