/* A board file's connections: video = TAG, and OUTPUT = TAG.INPUT[, TAG.INPUT...] or none. */
#include "build.h"

#include "formats/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

bool board_chain(board *b, dck_device *device, const entry *e, dck_error *error) {
    if (strpbrk(e->value, "., "))
        return dck_fail(error,
                        "video is the tag of one device, not '%s': each device names the next with "
                        "a `video` of its own",
                        e->value);
    dck_device *to = find_device(b->machine, e->value, error);
    if (!to)
        return false;
    return dck_device_chain(device, to, error) ||
           dck_fail(error,
                    "%s: the chain goes from the device that times the raster, through frame "
                    "buffers and palette chips, to the screen",
                    error->text);
}

static bool ask_for_input(const board *b, const char *target, dck_error *error) {
    const dck_device *to = dck_machine_device(b->machine, target);
    const char *input;
    size_t length = dck_list_item(to ? to->cls->inputs : NULL, 0, &input);
    dck_fail(error, "a line leads to TAG.INPUT or to " NO_WIRE ", not to '%s'", target);
    return length &&
           dck_fail(error, "%s; did you mean '%s.%.*s'?", error->text, target, (int)length, input);
}

static bool wire_one(board *b, dck_device *device, const char *line, char *target,
                     dck_error *error) {
    const char *input = text_cut(target, '.');
    if (!input)
        return ask_for_input(b, target, error);
    if (board_left_out(b, target))
        return true;
    dck_device *to = find_device(b->machine, target, error);
    if (to && dck_list_find(to->cls->inputs, input) < 0)
        return fail_among(to, "input line", input, to->cls->inputs, error);
    return to && dck_device_wire(device, line, to, input, error);
}

bool board_wire(board *b, dck_device *device, const entry *e, dck_error *error) {
    if (dck_same_name(e->value, NO_WIRE))
        return true;
    char *list = must_copy(e->value), *rest;
    char *target = strtok_r(list, ", \t", &rest);
    bool ok = wire_one(b, device, e->key, target ? target : list, error);
    while (ok && (target = strtok_r(NULL, ", \t", &rest)))
        ok = wire_one(b, device, e->key, target, error);
    free(list);
    return ok;
}

bool board_check_not_wire(const dck_device *device, const entry *e, dck_error *error) {
    const dck_class *cls = device->cls;
    const dck_field *field = dck_class_field(cls, e->key);
    char tag[2 * DCK_MAX_NAME];
    snprintf(tag, sizeof tag, "%s", e->value);
    const char *line = text_cut(tag, '.');
    if (!line || !isalpha((unsigned char)*tag) ||
        (field && dck_list_find(field->meanings, e->value) >= 0))
        return true;
    const dck_device *other = dck_machine_device(device->machine, tag);
    if (other && dck_list_find(cls->inputs, e->key) >= 0) {
        if (dck_list_find(other->cls->outputs, line) < 0)
            fail_among(other, "output line", line, other->cls->outputs, error);
        else
            dck_fail(error, "write `%s = %s.%s` in [%s]", line, device->tag, e->key, other->tag);
        return dck_fail(error, "%s is an input, and a wire is given at its output: %s", e->key,
                        error->text);
    }
    /* On a device without lines it is more likely a file's name, after a mistyped key. */
    bool is_wire = cls->outputs || (other && dck_list_find(other->cls->inputs, line) >= 0);
    if (!is_wire && cls->inputs)
        return fail_among(device, "input line", e->key, cls->inputs, error);
    return !is_wire || fail_among(device, "output line", e->key, cls->outputs, error);
}
