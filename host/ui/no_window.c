/* Takes the window's place in a build without SDL2. */
#include "window.h"

status window_run(console *c, const window_options *options) {
    (void)options;
    dck_fail(&c->error,
             "this dotclock was built without SDL2, so it has no window: add --headless");
    return STATUS_BAD;
}
