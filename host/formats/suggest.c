#include "suggest.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST = 48 };

static bool same(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Edits that turn a into b, where swapping neighbours is one. */
static size_t edit_distance(const char *a, const char *b) {
    size_t rows = strlen(a), columns = strlen(b);
    uint32_t d[LONGEST + 1][LONGEST + 1];
    if (rows > LONGEST || columns > LONGEST)
        return SIZE_MAX;
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            d[i][j] = (uint32_t)(i + j);
            if (i && j)
                d[i][j] = dck_min(dck_min(d[i - 1][j], d[i][j - 1]) + 1,
                                  d[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                d[i][j] = dck_min(d[i][j], d[i - 2][j - 2] + 1);
        }
    }
    return d[rows][columns];
}

suggestion suggest_for(const char *typed) {
    return (suggestion){.typed = typed, .distance = strlen(typed) > 4 ? 3 : 2};
}

void suggest_offer(void *self, const char *name) {
    suggestion *best = self;
    size_t distance = edit_distance(best->typed, name);
    if (distance < best->distance) {
        best->distance = distance;
        snprintf(best->text, sizeof best->text, "; did you mean '%s'?", name);
    }
}

dck_device *find_device(const dck_machine *machine, const char *tag, dck_error *error) {
    dck_device *device = dck_machine_device(machine, tag);
    if (device)
        return device;
    suggestion close = suggest_for(tag);
    dck_error tags = {"; the tags are"};
    for (uint32_t i = 0; i < machine->device_count; i++) {
        suggest_offer(&close, machine->devices[i]->tag);
        dck_fail(&tags, "%s%s %s", tags.text, i ? "," : "", machine->devices[i]->tag);
    }
    dck_fail(error, "unknown tag '%s'%s", tag, *close.text ? close.text : tags.text);
    return NULL;
}

const dck_class *find_class(const dck_registry *registry, const char *name, dck_error *error) {
    const dck_class *cls = dck_registry_find(registry, name);
    if (cls)
        return cls;
    suggestion close = suggest_for(name);
    for (uint32_t i = 0; i < registry->count; i++)
        suggest_offer(&close, registry->classes[i]->name);
    dck_fail(error, "unknown device type '%s'%s", name,
             *close.text ? close.text : "; `dotclock list` names them, and --plugin adds more");
    return NULL;
}

const dck_setting *find_setting(const dck_class *cls, const char *name, dck_error *error) {
    const dck_setting *found = dck_class_setting(cls, name);
    if (found)
        return found;
    suggestion close = suggest_for(name);
    for (const dck_setting *setting = cls->settings; setting && setting->name; setting++)
        suggest_offer(&close, setting->name);
    dck_fail(error, "%s has no setting '%s'%s%s%s", cls->name, name,
             *close.text ? close.text : "; see `dotclock info ", *close.text ? "" : cls->name,
             *close.text ? "" : "`");
    return NULL;
}
