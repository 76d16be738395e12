/* Checking a video mode, and computing its rates. */
#include <dotclock/video.h>

const char *dck_mode_fault(const dck_mode *mode) {
    if (!mode->width || !mode->height)
        return "the picture has no width or no height";
    if (mode->width > DCK_MAX_WIDTH || mode->height > DCK_MAX_HEIGHT)
        return "the picture is larger than 4096x4096";
    if (mode->width >= mode->h_total || mode->height > mode->v_total)
        return "the totals leave no room for the picture and its blanking";
    if (mode->h_total > 4 * DCK_MAX_WIDTH || mode->v_total > 4 * DCK_MAX_HEIGHT)
        return "a total is larger than 16384";
    if (!mode->divisor || mode->clock_hz / mode->divisor < 100000 || !mode->char_dots)
        return "the dot clock is below 100 kHz";
    return NULL;
}

static bool pulse_in_picture(uint32_t start, uint32_t width, uint32_t visible, uint32_t total) {
    return width && (start % total < visible || width > total - start % total);
}

bool dck_mode_sync_in_picture(const dck_mode *mode) {
    return pulse_in_picture(mode->hsync_start, mode->hsync_width, mode->width, mode->h_total) ||
           pulse_in_picture(mode->vsync_start, mode->vsync_width, mode->height, mode->v_total);
}

double dck_mode_dot_hz(const dck_mode *mode) {
    return (double)mode->clock_hz / mode->divisor;
}

double dck_mode_refresh_hz(const dck_mode *mode) {
    return dck_mode_dot_hz(mode) / mode->h_total / mode->v_total;
}
