/* The CRTC's warnings about a board's description: above all, dots given for characters. */
#include "am8052_state.h"

#include <inttypes.h>

/* No monitor has lines this slow: 405-line television has 10125 a second. */
enum { SLOWEST_LINE_HZ = 10000 };
/* A slow clock may be meant. It is a sign of dots only where the shape is odd too. */
enum { ODD_RATIO = 4, ODD_WIDTH = 1024 };

/* `dots` is what the register comes to. */
static const char *given_in_dots(const char *name, uint32_t dots, const dck_mode *mode,
                                 const char *effect, dck_error *warning) {
    uint32_t unit = mode->char_dots, given = dots / unit;
    dck_fail(warning,
             "%s counts characters of %" PRIu32 " dots, so %" PRIu32 " means %" PRIu32
             " dots, and %s: for %" PRIu32 " dots, write `%s = %" PRIu32 "`",
             name, unit, given, dots, effect, given, name, (given + unit - 1) / unit);
    return name;
}

static const char *review_line(const crtc *self, const dck_mode *mode, dck_error *warning) {
    uint32_t unit = mode->char_dots, total = mode->h_total / unit;
    uint32_t delay = self->reg[DCK_AM8052_H_DELAY] * unit;
    bool slow = dck_mode_dot_hz(mode) < (double)SLOWEST_LINE_HZ * mode->h_total;
    bool flat = mode->height && mode->width >= ODD_WIDTH && mode->width > ODD_RATIO * mode->height;
    if (total && mode->width >= mode->h_total) {
        given_in_dots("h_display", mode->width, mode, "the raster cannot run", warning);
        dck_fail(warning, "%s. It must be less than h_total, which is %" PRIu32, warning->text,
                 total);
        return "h_display";
    }
    if (mode->width > DCK_MAX_WIDTH || (slow && flat)) {
        given_in_dots("h_display", mode->width, mode,
                      mode->width > DCK_MAX_WIDTH ? "the raster cannot run"
                                                  : "the picture is far too wide",
                      warning);
        dck_fail(warning, "%s. Divide h_total, h_delay and hsync_width by %" PRIu32 " too",
                 warning->text, unit);
        return "h_display";
    }
    if (!total || !mode->width)
        return NULL;
    if (slow && mode->h_total > ODD_RATIO * mode->width && total > mode->width)
        return given_in_dots("h_total", mode->h_total, mode, "the lines are far too slow", warning);
    if (delay > mode->h_total)
        return given_in_dots("h_delay", delay, mode, "that is more than a line", warning);
    if (mode->hsync_width > mode->width)
        return given_in_dots("hsync_width", mode->hsync_width, mode,
                             "sync is wider than the picture", warning);
    return NULL;
}

static const char *review_counts(const dck_raster *raster, dck_error *warning) {
    const dck_mode *mode = &raster->next;
    const char *zero = !mode->width     ? "h_display"
                       : !mode->h_total ? "h_total"
                       : !mode->height  ? "v_active"
                       : !mode->v_total ? "v_total"
                                        : NULL;
    if (zero && raster->enabled) {
        dck_fail(
            warning,
            "%s is 0, so there is no picture until firmware or a script sets it: a raster needs "
            "h_display and h_total in characters, and v_active and v_total in lines",
            zero);
        return zero;
    }
    if (zero || mode->height <= mode->v_total)
        return NULL;
    dck_fail(warning,
             "v_total is %" PRIu32 ", so the raster cannot run: it counts the %" PRIu32
             " lines of v_active, and the blanked ones too",
             mode->v_total, mode->height);
    return "v_total";
}

/* A DAC that has no colour table shows characters, and nothing else. */
static const char *review_font(const dck_device *device, dck_error *warning) {
    const crtc *self = device->state;
    for (const dck_device *later = device->next; later && !self->font[0]; later = later->next) {
        if (later->cls->dac && !later->cls->palette) {
            dck_fail(warning,
                     "%s has no font, so %s gets no text to show: add `font = TAG`, for a device "
                     "of type font",
                     device->tag, later->tag);
            return "font";
        }
    }
    return NULL;
}

const char *dck_am8052_review(const dck_device *device, dck_error *warning) {
    const dck_raster *raster = &device->machine->raster;
    const char *key =
        raster->next.char_dots ? review_line(device->state, &raster->next, warning) : NULL;
    key = key ? key : review_counts(raster, warning);
    return key ? key : review_font(device, warning);
}
