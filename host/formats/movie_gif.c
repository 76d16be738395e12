/* Animated GIF, through giflib. Each frame is the rectangle that has changed, with a colour table
 * of its own. */
#include "movie_format.h"

#ifdef HAVE_GIFLIB

#include "quantize.h"

#include <gif_lib.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_COLORS = 256, HASH_BITS = 12, HASH_SLOTS = 1 << HASH_BITS };
/* In hundredths of a second. Viewers show a frame with a shorter delay for ten. */
enum { SHORTEST_DELAY = 2, LONGEST_DELAY = 0xffff };

typedef struct area {
    uint32_t x, y, width, height;
} area;

typedef struct gif_encoder {
    GifFileType *file;
    blob bytes; /* what giflib has made of this frame */
    size_t room;
    uint32_t *previous; /* the last frame, as it was given */
    bool inexact;       /* a viewer now shows some quantised pixels */
    double time_owed;   /* what rounding has taken from the delays so far */

    /* The area that is being written. */
    uint8_t *indices;
    uint32_t palette[MAX_COLORS], color_count;
} gif_encoder;

static int collect(GifFileType *file, const GifByteType *data, int length) {
    gif_encoder *g = file->UserData;
    size_t size = g->bytes.size + (size_t)length;
    if (size > g->room) {
        g->room = 2 * size;
        g->bytes.data = must_resize(g->bytes.data, g->room, 1);
    }
    memcpy(g->bytes.data + g->bytes.size, data, (size_t)length);
    g->bytes.size = size;
    return length;
}

static bool giflib_fail(int code, dck_error *error) {
    const char *text = GifErrorString(code);
    return dck_fail(error, "giflib: %s", text ? text : "unknown error");
}

static void *gif_open(dck_error *error) {
    gif_encoder *g = must_alloc(1, sizeof *g);
    int code;
    g->file = EGifOpen(g, collect, &code);
    if (g->file)
        return g;
    giflib_fail(code, error);
    free(g);
    return NULL;
}

static void gif_close(void *encoder) {
    gif_encoder *g = encoder;
    int ignored; /* it only adds the trailer, which the file has already */
    EGifCloseFile(g->file, &ignored);
    free(g->bytes.data);
    free(g->previous);
    free(g->indices);
    free(g);
}

/* ---- What to store of a frame ---- */

/* It has no height if nothing has changed. */
static area changed_area(const uint32_t *previous, const dck_frame *frame) {
    uint32_t left = frame->width, right = 0, top = 0, bottom = 0;
    for (uint32_t y = 0; y < frame->height; y++) {
        const uint32_t *was = previous + (size_t)y * frame->width;
        const uint32_t *is = frame->pixels + (size_t)y * frame->width;
        if (memcmp(was, is, frame->width * sizeof *is) == 0)
            continue;
        uint32_t first = 0, end = frame->width;
        while (first < left && was[first] == is[first])
            first++;
        while (end > right && was[end - 1] == is[end - 1])
            end--;
        left = first;
        right = end;
        top = bottom ? top : y;
        bottom = y + 1;
    }
    return bottom ? (area){left, top, right - left, bottom - top} : (area){0};
}

static const uint32_t *row_of(const dck_frame *frame, area part, size_t y) {
    return frame->pixels + (part.y + y) * frame->width + part.x;
}

/* False if there are too many colours. `quantize` gives the same result, but far too slowly. */
static bool index_exactly(gif_encoder *g, const dck_frame *frame, area part) {
    uint16_t slots[HASH_SLOTS] = {0}; /* 1 + an index; 0 while empty */
    uint32_t last = UINT32_MAX, at = 0;
    uint8_t *index = g->indices;
    g->color_count = 0;
    for (size_t y = 0; y < part.height; y++) {
        const uint32_t *row = row_of(frame, part, y);
        for (size_t x = 0; x < part.width; x++) {
            if (row[x] != last) {
                last = row[x];
                at = color_hash(last, HASH_BITS);
                while (slots[at] && g->palette[slots[at] - 1] != last)
                    at = (at + 1) % HASH_SLOTS;
            }
            if (!slots[at]) {
                if (g->color_count == MAX_COLORS)
                    return false;
                g->palette[g->color_count++] = last;
                slots[at] = (uint16_t)g->color_count;
            }
            *index++ = (uint8_t)(slots[at] - 1);
        }
    }
    return true;
}

/* Without dithering, whose noise would crawl from frame to frame. */
static void index_nearly(gif_encoder *g, const dck_frame *frame, area part) {
    size_t count = (size_t)part.width * part.height;
    picture cut = {.frame = {must_alloc(count, sizeof(uint32_t)), part.width, part.height}};
    for (size_t y = 0; y < part.height; y++)
        memcpy(cut.frame.pixels + y * part.width, row_of(frame, part, y),
               part.width * sizeof(uint32_t));
    quantized result;
    quantize(&cut, &(gamut){MAX_COLORS, 8, NULL}, false, &result);
    for (size_t i = 0; i < count; i++)
        g->indices[i] = (uint8_t)result.indices[i];
    memcpy(g->palette, result.palette, sizeof g->palette);
    g->color_count = result.count;
    g->inexact = true;
    free(result.indices);
    picture_free(&cut);
}

/* Fills the indices and the palette, and returns the area that they cover. */
static area index_frame(gif_encoder *g, const dck_frame *frame, bool is_first) {
    area all = {0, 0, frame->width, frame->height};
    area part = is_first ? all : changed_area(g->previous, frame);
    if (!part.height) {
        part = (area){0, 0, 1, 1}; /* an image cannot be empty */
    } else if (g->inexact && index_exactly(g, frame, all)) {
        g->inexact = false; /* this replaces the quantised pixels that have not changed, too */
        return all;
    }
    if (!index_exactly(g, frame, part))
        index_nearly(g, frame, part);
    return part;
}

/* ---- Writing it ---- */

static bool put_header(GifFileType *file, const dck_frame *frame) {
    static const char application[] = "NETSCAPE2.0";
    static const uint8_t loop_forever[] = {1, 0, 0};
    EGifSetGifVersion(file, true);
    return EGifPutScreenDesc(file, (int)frame->width, (int)frame->height, 8, 0, NULL) &&
           EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) &&
           EGifPutExtensionBlock(file, sizeof application - 1, application) &&
           EGifPutExtensionBlock(file, sizeof loop_forever, loop_forever) &&
           EGifPutExtensionTrailer(file);
}

static bool put_delay(gif_encoder *g, frame_rate rate) {
    double wanted = g->time_owed + 100 * (double)rate.seconds / (double)rate.frames;
    int delay = (int)(wanted + 0.5);
    g->time_owed = wanted - delay;
    delay = delay < SHORTEST_DELAY ? SHORTEST_DELAY : delay > LONGEST_DELAY ? LONGEST_DELAY : delay;
    GraphicsControlBlock control = {DISPOSE_DO_NOT, false, delay, NO_TRANSPARENT_COLOR};
    GifByteType packed[4];
    return EGifPutExtension(g->file, GRAPHICS_EXT_FUNC_CODE,
                            (int)EGifGCBToExtension(&control, packed), packed);
}

static bool put_image(gif_encoder *g, area part) {
    GifColorType colors[MAX_COLORS] = {{0}};
    for (uint32_t i = 0; i < g->color_count; i++)
        colors[i] = (GifColorType){(uint8_t)(g->palette[i] >> 16), (uint8_t)(g->palette[i] >> 8),
                                   (uint8_t)g->palette[i]};
    int bits = GifBitSize((int)g->color_count);
    ColorMapObject table = {.ColorCount = 1 << bits, .BitsPerPixel = bits, .Colors = colors};
    return EGifPutImageDesc(g->file, (int)part.x, (int)part.y, (int)part.width, (int)part.height,
                            false, &table) &&
           EGifPutLine(g->file, g->indices, (int)(part.width * part.height));
}

static bool gif_encode(void *encoder, const dck_frame *frame, frame_rate rate, blob *bytes,
                       dck_error *error) {
    gif_encoder *g = encoder;
    size_t count = (size_t)frame->width * frame->height;
    bool is_first = !g->previous;
    if (is_first) {
        g->previous = must_alloc(count, sizeof *g->previous);
        g->indices = must_alloc(count, sizeof *g->indices);
    }
    area part = index_frame(g, frame, is_first);
    memcpy(g->previous + (size_t)part.y * frame->width,
           frame->pixels + (size_t)part.y * frame->width,
           (size_t)part.height * frame->width * sizeof *g->previous);

    g->bytes.size = 0;
    if ((is_first && !put_header(g->file, frame)) || !put_delay(g, rate) || !put_image(g, part))
        return giflib_fail(g->file->Error, error);
    *bytes = g->bytes;
    return true;
}

const movie_format gif_format = {";", false, gif_open, gif_encode, gif_close};

#else

static void *gif_open(dck_error *error) {
    dck_fail(error, "this dotclock was built without giflib: install it (Debian: libgif-dev) and "
                    "build again, or record .y4m or PNGs");
    return NULL;
}

const movie_format gif_format = {.trailer = "", .open = gif_open};

#endif
