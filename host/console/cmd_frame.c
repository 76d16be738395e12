/* Commands that look at the last complete frame. */
#include "command.h"

#include "formats/picture.h"

#include <inttypes.h>
#include <string.h>

enum { WRONG_DOT = 0xff0000 };

/* NULL, with c->error set, until the first frame is complete. */
static const dck_frame *last_frame(console *c) {
    if (c->board->screen->shown.width)
        return &c->board->screen->shown;
    dck_fail(&c->error, "no frame is complete yet: `run 1 frames` first");
    return NULL;
}

static bool do_pixel(console *c, const call *with) {
    const dck_frame *frame = last_frame(c);
    uint64_t x, y;
    if (!frame || !parse_value(with->args[0], UINT32_MAX, "X", &x, &c->error) ||
        !parse_value(with->args[1], UINT32_MAX, "Y", &y, &c->error))
        return false;
    if (x >= frame->width || y >= frame->height)
        return dck_fail(&c->error, "%" PRIu64 ",%" PRIu64 " is outside the frame of %ux%u", x, y,
                        frame->width, frame->height);
    console_print(c, CHANNEL_RESULT, "%06" PRIx32, frame->pixels[y * frame->width + x] & 0xffffff);
    return true;
}

static bool do_crc(console *c, const call *with) {
    const dck_frame *frame = last_frame(c);
    (void)with;
    if (frame)
        console_print(c, CHANNEL_RESULT, "%ux%u %08" PRIx32, frame->width, frame->height,
                      picture_crc(frame));
    return frame;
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
    {0},
};
