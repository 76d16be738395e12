/* A board of one chip, with no raster, so that console commands can prepare it for the bench. */
#include "build.h"

#include "formats/text.h"

#include <dotclock/timing.h>

#include <stdlib.h>

/* As a line of a board file does, it gives a setting or a register. */
static bool assign(board *b, dck_device *device, const char *assignment, dck_error *error) {
    char *key = must_copy(assignment), *value = text_cut(key, '=');
    bool ok = dck_class_setting(device->cls, key)
                  ? dck_device_configure(device, key, value, error)
                  : board_add_preset(b, device, &(entry){.key = key, .value = value}, error);
    free(key);
    return ok;
}

const char *board_lone_tag(const dck_class *cls) {
    return cls->timing && cls->timing->tag ? cls->timing->tag : "dac";
}

board *board_open_chip(const catalog *cat, const dck_class *cls, const char *const *assignments,
                       size_t count, dck_error *error) {
    board *b = must_alloc(1, sizeof *b);
    *b = (board){.cat = cat,
                 .machine = dck_machine_new(cls->name),
                 .description = "",
                 .presets = must_alloc(count + 1, sizeof(preset))};
    b->screen = &b->no_screen;
    dck_fail(error, "out of memory");
    dck_device *device =
        b->machine ? dck_machine_add(b->machine, cls, board_lone_tag(cls), error) : NULL;
    bool ok = device;
    for (size_t i = 0; ok && i < count; i++)
        ok = assign(b, device, assignments[i], error);
    if (!ok || dck_machine_start(b->machine, error)) {
        board_close(b);
        return NULL;
    }
    return b;
}
