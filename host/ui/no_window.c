/* Takes the window's place in a build without SDL2. */
#include "window.h"

status window_run(console *c, const window_options *options) {
    (void)options;
    dck_fail(&c->error,
             "this dotclock was built without SDL2, so it has no window: add --headless");
    return STATUS_BAD;
}

viewer *viewer_open(const char *name, dck_error *error) {
    (void)name;
    dck_fail(error, "this dotclock was built without SDL2, so it has no window: use --dump FILE");
    return NULL;
}

/* There is never a viewer to call these with. */

void viewer_close(viewer *v) {
    (void)v;
}

void viewer_show(viewer *v, const dck_picture *picture) {
    (void)v, (void)picture;
}

bool viewer_poll(viewer *v) {
    return v;
}

void viewer_wait(viewer *v, const dck_picture *last, bool (*interrupted)(void)) {
    (void)v, (void)last, (void)interrupted;
}
