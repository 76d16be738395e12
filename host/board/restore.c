/* Restoring a board. The state's values hold, except where the command line has given one. */
#include "build.h"

#include <dotclock/state.h>

typedef struct restoring {
    const board *board;
    notes to;
} restoring;

static void note_set(notes to, const char *option) {
    board_note(to, "--set %s wins over the state's value", option);
}

static bool takes_setting(void *user, const dck_device *device, const dck_setting *setting,
                          bool possible) {
    const restoring *job = user;
    const entry *e = board_file_find(&job->board->file, device->tag, setting->name);
    bool given = e && e->option;
    /* One that is a field too comes back with the fields, and is dealt with there. */
    if (given && !dck_class_field(device->cls, setting->name))
        note_set(job->to, e->option);
    else if (!given && !possible)
        board_note(job->to, "the state was saved with another %s.%s, which only --set can change",
                   device->tag, setting->name);
    return !given;
}

static void keep_preset(const preset *p, notes to) {
    dck_device_capture(p->ref.device);
    if (dck_field_get(p->ref.device, p->ref.field, p->ref.index) == p->value)
        return;
    dck_field_set(p->ref.device, p->ref.field, p->ref.index, p->value);
    note_set(to, p->option);
}

static void keep_setting_that_is_a_field(const board *b, const entry *e, notes to) {
    dck_device *device = dck_machine_device(b->machine, e->section);
    const dck_field *field = device ? dck_class_field(device->cls, e->key) : NULL;
    const dck_setting *setting = field ? dck_class_setting(device->cls, e->key) : NULL;
    if (!setting || setting->kind != DCK_SETTING_NUMBER)
        return;
    dck_device_capture(device);
    uint64_t theirs = dck_field_get(device, field, 0);
    dck_device_configure(device, e->key, e->value, NULL);
    uint64_t ours = dck_member_get(device->state, setting->member);
    if (ours != theirs && ours <= field->max) {
        dck_field_set(device, field, 0, ours);
        note_set(to, e->option);
    }
}

bool board_restore(board *b, blob state, notes to, dck_error *error) {
    dck_setting_judge judge = {takes_setting, &(restoring){b, to}};
    if (!dck_state_restore_settings(b->machine, state.data, state.size, judge, error))
        return false;
    for (const preset *p = b->presets; p < b->presets + b->preset_count; p++)
        if (p->option)
            keep_preset(p, to);
    for (const entry *e = b->file.entries; e < b->file.entries + b->file.count; e++)
        if (e->option)
            keep_setting_that_is_a_field(b, e, to);
    for (size_t i = 0; i < b->rom_count; i++) {
        const rom_file *rom = &b->roms[i];
        if (board_keep_rom(rom))
            board_note(to, "%s %s wins over the state's %s",
                       rom->option == b->options.rom ? "--rom" : "--set", rom->option,
                       rom->device->tag);
    }
    return true;
}
