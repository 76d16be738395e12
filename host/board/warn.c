/* Gathers the warnings about a board, and finds the line or the --set to blame for each. */
#include "warn.h"

#include "formats/text.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

void warn(review *r, const char *subject, const entry *at, const char *format, ...) {
    r->found = must_resize(r->found, r->count + 1, sizeof *r->found);
    warning *added = &r->found[r->count++];
    *added = (warning){.kind = format, .subject = subject, .at = at};
    va_list args;
    va_start(args, format);
    vsnprintf(added->words.text, sizeof added->words.text, format, args);
    va_end(args);
}

/* A `kind` of NULL stands for any. */
static bool has_found(const review *r, const char *kind, const char *subject) {
    for (size_t i = 0; i < r->count; i++)
        if ((!kind || r->found[i].kind == kind) && dck_same_name(r->found[i].subject, subject))
            return true;
    return false;
}

bool warned_of(const review *r, const char *subject) {
    return has_found(r, NULL, subject);
}

const entry *line_of(const review *r, const dck_device *device, const char *key) {
    const entry *e = board_file_find(r->file, device->tag, key);
    const dck_field *part = key ? dck_class_field(device->cls, key) : NULL;
    for (const dck_field *field = device->cls->fields; !e && part && field->name; field++)
        if (field->kind == DCK_FIELD_REGISTER && field->member.offset == part->member.offset)
            e = board_file_find(r->file, device->tag, field->name);
    return e ? e : board_file_find(r->file, device->tag, NULL);
}

static review review_of(const board *b, const board_file *file) {
    review r = {.b = b, .file = file, .machine = b->machine};
    for (uint32_t i = 0; i < r.machine->device_count && !r.processor; i++)
        if (r.machine->devices[i]->cls->execute)
            r.processor = r.machine->devices[i];
    warn_of_video(&r);
    warn_of_wiring(&r);
    warn_of_reach(&r);
    return r;
}

/* Builds the board again without one --set, or with all of them if `undone` is NULL. True if that
 * board works, and does not get this warning. */
static bool goes_without(const board *b, const entry *undone, const warning *w) {
    board_file file = b->file;
    file.entries = must_alloc(b->file.count, sizeof(entry));
    file.count = 0;
    for (size_t i = 0; i < b->file.count; i++) {
        const entry *e = &b->file.entries[i];
        if (!undone || e != undone)
            file.entries[file.count++] = *e;
        else if (e->replaced)
            file.entries[file.count++] = (entry){e->section, e->key, e->replaced, .line = e->line};
    }
    dck_error ignored;
    board *trial = must_alloc(1, sizeof *trial);
    trial->cat = b->cat;
    trial->options = b->options;
    bool gone = board_build(trial, &file, &ignored);
    if (gone) {
        board_reset(trial);
        review r = review_of(trial, &file);
        gone = !has_found(&r, w->kind, w->subject);
        free(r.found);
    }
    board_close(trial);
    free(file.entries);
    return gone;
}

/* A --set in one section can spoil another, as a larger mode does a frame buffer. */
static const entry *cause_of(const board *b, const warning *w) {
    if (!b->options.override_count || (w->at && w->at->option) || goes_without(b, NULL, w))
        return w->at; /* in the last case, the demo script is the cause */
    for (const entry *e = b->file.entries; e < b->file.entries + b->file.count; e++)
        if (e->option && goes_without(b, e, w))
            return e;
    return w->at;
}

void board_warn(const board *b, notes to) {
    review r = review_of(b, &b->file);
    for (size_t i = 0; i < r.count; i++) {
        dck_error line;
        dck_fail(&line, "warning: %s", r.found[i].words.text);
        board_file_blame(&b->file, cause_of(b, &r.found[i]), &line);
        text_make_printable(line.text);
        to.say(to.user, line.text);
    }
    free(r.found);
}
