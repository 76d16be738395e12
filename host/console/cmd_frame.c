/* Commands that look at the last complete frame, and make assertions about it. */
#include "command.h"

#include "formats/picture.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { WRONG_DOT = 0xff0000 };

/* NULL, with c->error set, until the first frame is complete. */
static const dck_frame *last_frame(console *c) {
    if (c->board->screen->shown.width)
        return &c->board->screen->shown;
    dck_fail(&c->error, "no frame is complete yet: `run 1 frames` first");
    return NULL;
}

/* As `pixel` and `crc` print it, so that 112233 is not decimal. */
static bool parse_hex(const char *text, size_t most_digits, const char *what, uint32_t *value,
                      dck_error *error) {
    const char *digits = text + (text_starts_with_any_case(text, "0x") ? 2 : 0);
    size_t count = strspn(digits, "0123456789abcdefABCDEF");
    *value = (uint32_t)strtoul(digits, NULL, 16);
    return (count && count <= most_digits && !digits[count]) ||
           dck_fail(error, "%s is up to %zu hexadecimal digits, not '%.80s'", what, most_digits,
                    text);
}

static bool parse_size(const char *text, dck_frame *size, dck_error *error) {
    char width[8], height[8], more;
    if (sscanf(text, "%7[0-9]%*1[xX]%7[0-9]%c", width, height, &more) != 2)
        return dck_fail(error, "a size is written as 640x480, not '%.80s'", text);
    size->width = (uint32_t)strtoul(width, NULL, 10);
    size->height = (uint32_t)strtoul(height, NULL, 10);
    return true;
}

typedef struct pixel {
    uint32_t x, y, color;
} pixel;

/* The one that the first two arguments name. */
static bool find_pixel(console *c, const call *with, pixel *found) {
    const dck_frame *frame = last_frame(c);
    uint64_t x, y;
    if (!frame || !parse_value(with->args[0], UINT32_MAX, "X", &x, &c->error) ||
        !parse_value(with->args[1], UINT32_MAX, "Y", &y, &c->error))
        return false;
    if (x >= frame->width || y >= frame->height)
        return dck_fail(&c->error, "%" PRIu64 ",%" PRIu64 " is outside the frame of %ux%u", x, y,
                        frame->width, frame->height);
    *found = (pixel){(uint32_t)x, (uint32_t)y, frame->pixels[y * frame->width + x] & 0xffffff};
    return true;
}

static bool do_pixel(console *c, const call *with) {
    pixel found = {0};
    if (!find_pixel(c, with, &found))
        return false;
    console_print(c, CHANNEL_RESULT, "%06" PRIx32, found.color);
    return true;
}

static bool do_expect_pixel(console *c, const call *with) {
    pixel found = {0};
    uint32_t wanted;
    if (!parse_hex(with->args[2], 6, "a colour", &wanted, &c->error) ||
        !find_pixel(c, with, &found))
        return false;
    c->failure = STATUS_FAILED;
    return found.color == wanted ||
           dck_fail(&c->error, "pixel %u,%u is %06" PRIx32 ", not %06" PRIx32, found.x, found.y,
                    found.color, wanted);
}

static bool do_crc(console *c, const call *with) {
    const dck_frame *frame = last_frame(c);
    (void)with;
    if (frame)
        console_print(c, CHANNEL_RESULT, "%ux%u %08" PRIx32, frame->width, frame->height,
                      picture_crc(frame));
    return frame;
}

static bool do_expect_crc(console *c, const call *with) {
    bool has_size = with->count == 2;
    dck_frame size = {0};
    uint32_t wanted;
    if ((has_size && !parse_size(with->args[0], &size, &c->error)) ||
        !parse_hex(with->args[with->count - 1], 8, "a CRC", &wanted, &c->error))
        return false;
    const dck_frame *frame = last_frame(c);
    if (!frame)
        return false;
    uint32_t crc = picture_crc(frame);
    c->failure = STATUS_FAILED;
    return (crc == wanted &&
            (!has_size || (size.width == frame->width && size.height == frame->height))) ||
           dck_fail(&c->error, "the frame is %ux%u %08" PRIx32 ", not %s%s%08" PRIx32, frame->width,
                    frame->height, crc, has_size ? with->args[0] : "", has_size ? " " : "", wanted);
}

status console_dump(console *c, const char *path) {
    const dck_frame *frame = last_frame(c);
    return frame && picture_write(path, frame, &c->error) ? STATUS_OK : STATUS_BAD;
}

static bool do_dump(console *c, const call *with) {
    return console_adopt(c, console_dump(c, with->args[0]));
}

/* Turns `wanted` into the difference picture: the frame in dim grey, with wrong dots in red. */
static bool compare(console *c, const dck_frame *frame, dck_frame *wanted, const char *path) {
    size_t count = (size_t)frame->width * frame->height, wrong = 0, first = 0;
    uint32_t first_wanted = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t dot = frame->pixels[i];
        bool same = dot == wanted->pixels[i];
        if (!same && !wrong++) {
            first = i;
            first_wanted = wanted->pixels[i];
        }
        uint32_t grey = ((dot >> 16 & 0xff) + (dot >> 8 & 0xff) + (dot & 0xff)) / 8;
        wanted->pixels[i] = same ? grey * 0x010101 : WRONG_DOT;
    }
    if (!wrong)
        return true;

    char name[MAX_PATH];
    const char *base = path_base(path), *dot = strrchr(base, '.');
    path_format(name, "%.*s.diff.png", (int)(dot ? (size_t)(dot - base) : strlen(base)), base);
    dck_error note;
    if (picture_write(name, wanted, &note))
        dck_fail(&note, "see %s", name);
    return dck_fail(&c->error,
                    "the frame differs from %s in %zu pixel%s, first at %zu,%zu: %06" PRIx32
                    " in place of %06" PRIx32 "; %s",
                    path, wrong, wrong == 1 ? "" : "s", first % frame->width, first / frame->width,
                    frame->pixels[first], first_wanted, note.text);
}

static bool do_expect_frame(console *c, const call *with) {
    char path[MAX_PATH];
    picture wanted;
    const dck_frame *frame = last_frame(c);
    console_input_path(c, with->args[0], path);
    if (!frame || !picture_read(path, frame->width, frame->height, &wanted, &c->error))
        return false;
    c->failure = STATUS_FAILED;
    bool ok = wanted.full_width == frame->width && wanted.full_height == frame->height
                  ? compare(c, frame, &wanted.frame, path)
                  : dck_fail(&c->error, "the frame is %ux%u, but %s is %ux%u", frame->width,
                             frame->height, path, wanted.full_width, wanted.full_height);
    picture_free(&wanted);
    return ok;
}

const command frame_commands[] = {
    {"pixel", "X Y", "Print a pixel of the last complete frame, as rrggbb", 2, 2, 0, do_pixel,
     .details = "0 0 is the top left."},
    {"crc", "", "Print that frame's size and CRC-32", 0, 0, 0, do_crc,
     .details = "The CRC is zlib's, over the R, G and B bytes of each pixel."},
    {"dump", "FILE", "Write that frame as .png or .ppm", 1, 1, NOT_IN_DEMOS, do_dump,
     .details = "An existing file is replaced only by a whole new one."},
    {"expect-frame", "FILE", "Fail unless that frame equals a picture", 1, 1, NOT_IN_DEMOS,
     do_expect_frame,
     .details = "On a mismatch it writes NAME.diff.png in the working directory,\n"
                "with the wrong pixels in red."},
    {"expect-pixel", "X Y RRGGBB", "Fail unless a pixel of it has that colour", 3, 3, 0,
     do_expect_pixel, .details = "The colour is hexadecimal, as `pixel` prints it."},
    {"expect-crc", "[WIDTHxHEIGHT] CRC", "Fail unless it has that CRC-32", 1, 2, 0, do_expect_crc,
     .details = "The CRC is hexadecimal. Both are as `crc` prints them."},
    {0},
};
