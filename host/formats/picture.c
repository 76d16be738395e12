/* Reads and writes PNG, through libpng, and binary PPM. */
#include "picture.h"

#include "signature.h"

#include <ctype.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>
#include <zlib.h>

typedef struct reading {
    const char *path;
    FILE *stream;
    uint32_t max_width, max_height;
    picture *image;
    uint8_t *row;
    dck_error *error;
} reading;

void picture_free(picture *image) {
    free(image->frame.pixels);
    free(image->indices);
    *image = (picture){0};
}

static bool make_room(reading *job, uint32_t width, uint32_t height) {
    if (!width || !height || width > MAX_PICTURE_SIDE || height > MAX_PICTURE_SIDE)
        return dck_fail(job->error, "%s: is %ux%u; a picture's sides are 1 to %d", job->path, width,
                        height, MAX_PICTURE_SIDE);
    picture *image = job->image;
    image->full_width = width;
    image->full_height = height;
    image->frame.width = dck_min(width, job->max_width);
    image->frame.height = dck_min(height, job->max_height);
    image->frame.pixels = must_alloc((size_t)image->frame.width * image->frame.height, 4);
    job->row = must_alloc(width, 4);
    return true;
}

static uint32_t over_black(uint32_t red, uint32_t green, uint32_t blue, uint32_t alpha) {
    return (red * alpha + 127) / 255 << 16 | (green * alpha + 127) / 255 << 8 |
           (blue * alpha + 127) / 255;
}

/* ---- PNG ---- */

static void on_read_error(png_structp png, png_const_charp message) {
    const reading *job = png_get_error_ptr(png);
    dck_fail(job->error, "%s: damaged PNG: %s", job->path,
             feof(job->stream) ? "the file is cut short" : message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message) {
    (void)png, (void)message; /* about chunks that do not touch the pixels */
}

static void set_grey_ramp(picture *image, uint32_t levels) {
    for (uint32_t i = 0; i < levels; i++)
        image->palette[i] = i * 255 / (levels - 1) * 0x010101;
    image->palette_size = levels;
}

/* Where a byte tells a pixel's colour, the picture is read as a byte of index for each pixel. */
static bool read_palette(png_structp png, png_infop info, picture *image) {
    png_bytep alpha = NULL;
    png_colorp colors = NULL;
    png_color_16p key = NULL;
    int alphas = 0, count = 0, type = png_get_color_type(png, info);
    uint32_t depth = png_get_bit_depth(png, info);
    bool transparent = png_get_tRNS(png, info, &alpha, &alphas, &key);
    if (type == PNG_COLOR_TYPE_PALETTE) {
        png_get_PLTE(png, info, &colors, &count);
        for (int i = 0; i < count; i++)
            image->palette[i] = over_black(colors[i].red, colors[i].green, colors[i].blue,
                                           alpha && i < alphas ? alpha[i] : 255);
        image->palette_size = (uint32_t)count;
    } else if (type == PNG_COLOR_TYPE_GRAY && (!transparent || depth <= 8)) {
        set_grey_ramp(image, 1U << dck_min(depth, 8));
        if (transparent)
            image->palette[key->gray & (image->palette_size - 1)] = 0;
    }
    return image->palette_size > 0;
}

/* Grey with an alpha for each pixel, given as RGBA. The levels are the indices, unless one level
 * shows in two ways: then the levels as they show over black are. */
static void index_greys(picture *image, const uint8_t *rgba, size_t count) {
    bool seen[256] = {false}, clash = false;
    set_grey_ramp(image, 256);
    image->indices = must_alloc(count, 1);
    for (size_t i = 0; i < count && !clash; i++) {
        uint8_t level = image->indices[i] = rgba[4 * i];
        uint32_t shown = over_black(level, level, level, rgba[4 * i + 3]);
        clash = seen[level] && image->palette[level] != shown;
        seen[level] = true;
        image->palette[level] = shown;
    }
    if (clash)
        set_grey_ramp(image, 256);
    for (size_t i = 0; i < count && clash; i++)
        image->indices[i] = (uint8_t)over_black(0, 0, rgba[4 * i], rgba[4 * i + 3]);
}

static bool check_indices(const reading *job, uint32_t y) {
    const picture *image = job->image;
    for (uint32_t x = 0; image->indices && x < image->full_width; x++)
        if (job->row[x] >= image->palette_size)
            return dck_fail(job->error,
                            "%s: damaged PNG: pixel %u,%u has index %u, but the palette ends at %u",
                            job->path, x, y, job->row[x], image->palette_size - 1);
    return true;
}

static bool read_rows(png_structp png, reading *job, int passes, uint8_t *kept, size_t pitch) {
    const picture *image = job->image;
    for (int pass = 0; pass < passes; pass++) {
        for (uint32_t y = 0; y < image->full_height; y++) {
            bool keep = y < image->frame.height;
            if (keep) /* an interlaced pass adds to what the earlier ones left */
                memcpy(job->row, kept + y * pitch, pitch);
            png_read_row(png, job->row, NULL);
            if (!check_indices(job, y))
                return false;
            if (keep)
                memcpy(kept + y * pitch, job->row, pitch);
        }
    }
    return true;
}

static bool decode_png(png_structp png, png_infop info, reading *job) {
    picture *image = job->image;
    png_init_io(png, job->stream);
    png_set_sig_bytes(png, 2);
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    if (!make_room(job, png_get_image_width(png, info), png_get_image_height(png, info)))
        return false;

    size_t width = image->frame.width, count = width * image->frame.height;
    bool grey = !(png_get_color_type(png, info) & PNG_COLOR_MASK_COLOR);
    png_set_scale_16(png);
    if (read_palette(png, info, image)) {
        png_set_packing(png);
        image->indices = must_alloc(count, 1);
    } else {
        png_set_expand(png);
        png_set_gray_to_rgb(png);
        png_set_add_alpha(png, 0xff, PNG_FILLER_AFTER);
    }
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    uint8_t *bytes = image->indices ? image->indices : (uint8_t *)image->frame.pixels;
    if (!read_rows(png, job, passes, bytes, image->indices ? width : 4 * width))
        return false;
    if (grey && !image->indices)
        index_greys(image, bytes, count);

    for (size_t i = 0; i < count; i++)
        image->frame.pixels[i] = image->indices ? image->palette[image->indices[i]]
                                                : over_black(bytes[4 * i], bytes[4 * i + 1],
                                                             bytes[4 * i + 2], bytes[4 * i + 3]);
    return true;
}

static bool try_decode_png(png_structp png, png_infop info, reading *job) {
    if (setjmp(png_jmpbuf(png)))
        return false;
    return decode_png(png, info, job);
}

static bool read_png(reading *job) {
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, job, on_read_error, on_warning);
    png_infop info = png_create_info_struct(png);
    bool ok = info ? try_decode_png(png, info, job) : dck_fail(job->error, "out of memory");
    png_destroy_read_struct(&png, &info, NULL);
    return ok;
}

/* ---- PPM ---- */

static uint32_t ppm_number(FILE *stream) {
    int c = getc(stream);
    for (bool comment = false; c != EOF && (comment || c == '#' || isspace(c)); c = getc(stream))
        comment = c == '#' || (comment && c != '\n');
    uint32_t number = 0;
    for (; isdigit(c) && number < 100000000; c = getc(stream))
        number = number * 10 + (uint32_t)(c - '0');
    return number;
}

static bool read_ppm(reading *job) {
    uint32_t width = ppm_number(job->stream), height = ppm_number(job->stream);
    if (ppm_number(job->stream) != 255)
        return dck_fail(job->error, "%s: a PPM must have 8 bits a sample", job->path);
    if (!make_room(job, width, height))
        return false;
    const dck_frame *frame = &job->image->frame;
    for (size_t y = 0; y < frame->height; y++) {
        if (fread(job->row, 3, width, job->stream) != width)
            return dck_fail(job->error, "%s: the file is cut short", job->path);
        for (size_t x = 0; x < frame->width; x++)
            frame->pixels[y * frame->width + x] = (uint32_t)dck_unpack(job->row + 3 * x, 3, true);
    }
    return true;
}

static bool refuse(const reading *job, const char magic[2]) {
    uint8_t start[SIGNATURE_SIZE] = {(uint8_t)magic[0], (uint8_t)magic[1]};
    size_t size = 2 + fread(start + 2, 1, sizeof start - 2, job->stream);
    const char *kind = signature_of_picture(start, size);
    return kind ? dck_fail(job->error, "%s: is %s; save it as a PNG", job->path, kind)
                : dck_fail(job->error, "%s: is no PNG or binary PPM picture", job->path);
}

bool picture_read(const char *path, uint32_t max_width, uint32_t max_height, picture *result,
                  dck_error *error) {
    *result = (picture){0};
    reading job = {path, fopen(path, "rb"), max_width, max_height, result, NULL, error};
    if (!job.stream)
        return file_fail(path, error);
    char magic[3] = {0};
    bool ok;
    if (fread(magic, 1, 2, job.stream) < 2 && ferror(job.stream))
        ok = file_fail(path, error);
    else if (strcmp(magic, "\x89P") == 0)
        ok = read_png(&job);
    else if (strcmp(magic, "P6") == 0)
        ok = read_ppm(&job);
    else
        ok = refuse(&job, magic);
    fclose(job.stream);
    free(job.row);
    if (!ok)
        picture_free(result);
    return ok;
}

/* ---- Writing ---- */

static void row_as_rgb(const dck_frame *frame, size_t y, uint8_t *rgb) {
    for (size_t x = 0; x < frame->width; x++)
        dck_pack(rgb + 3 * x, 3, true, frame->pixels[y * frame->width + x]);
}

uint32_t picture_crc(const dck_frame *frame) {
    uint8_t rgb[3 * DCK_MAX_WIDTH];
    uLong crc = 0;
    for (size_t y = 0; y < frame->height; y++) {
        row_as_rgb(frame, y, rgb);
        crc = crc32(crc, rgb, 3 * frame->width);
    }
    return (uint32_t)crc;
}

bool picture_name_is_valid(const char *path, dck_error *error) {
    return path_has_extension(path, "png") || path_has_extension(path, "ppm") ||
           dck_fail(error, "%s: a picture's name ends in .png or .ppm", path);
}

bool picture_write(const char *path, const dck_frame *frame, dck_error *error) {
    output out;
    if (!picture_name_is_valid(path, error) || !output_open(&out, path, error))
        return false;
    size_t pitch = (size_t)3 * frame->width;
    uint8_t *rgb = must_alloc(frame->height, pitch);
    for (size_t y = 0; y < frame->height; y++)
        row_as_rgb(frame, y, rgb + y * pitch);

    png_image png = {.version = PNG_IMAGE_VERSION,
                     .width = frame->width,
                     .height = frame->height,
                     .format = PNG_FORMAT_RGB};
    bool ok = true;
    if (path_has_extension(path, "png")) {
        ok = png_image_write_to_stdio(&png, out.stream, 0, rgb, 0, NULL) || file_fail(path, error);
    } else {
        fprintf(out.stream, "P6\n%u %u\n255\n", frame->width, frame->height);
        fwrite(rgb, pitch, frame->height, out.stream);
    }
    free(rgb);
    if (!ok)
        output_abandon(&out);
    return ok && output_commit(&out, error);
}
