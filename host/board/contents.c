/* Filling a board's ROMs from the files that its settings name. */
#include "board.h"

#include "formats/firmware.h"
#include "formats/font.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>

bool board_find_file(const board *b, const board_file *file, const entry *e, char path[MAX_PATH],
                     dck_error *error) {
    path_beside(path, e->option ? "" : file->path, e->value);
    if (file_exists(path) || catalog_find_file(b->cat, e->value, path))
        return true;
    char bundled[MAX_PATH];
    bool built = !e->option && path_has_extension(e->value, "ihx") &&
                 catalog_find_board(b->cat, b->machine->name, bundled);
    return dck_fail(error, "cannot find '%s'%s", e->value,
                    built ? ": building the firmware needs SDCC. --bare runs without it" : "");
}

static bool load_font(const place *rom, const char *path, dck_error *error) {
    /* The height for a scalable font is the device's own setting, if it has one. */
    const dck_setting *size = dck_class_setting(rom->device->cls, "size");
    font *face = must_alloc(1, sizeof *face);
    dck_payload payload = {DCK_WRITE, 0, face->rom, DCK_FONT_SIZE, .access = DCK_ACCESS_DEBUG};
    bool ok =
        font_read(path, size ? (uint32_t)dck_member_get(rom->device->state, size->member) : 14,
                  face, error) &&
        place_access(rom, &payload, error);
    text_make_printable(face->note.text);
    if (ok && *face->note.text)
        fprintf(stderr, "note: %s\n", face->note.text);
    free(face);
    return ok;
}

static bool load_setting(board *b, const board_file *file, const place *rom,
                         const dck_setting *setting, dck_error *error) {
    char path[MAX_PATH];
    const entry *e = board_file_find(file, rom->device->tag, setting->name);
    bool is_font = setting->kind == DCK_SETTING_FONT;
    if (!e || (!is_font && b->options.bare))
        return true;
    return (board_find_file(b, file, e, path, error) &&
            (is_font || !e->option || firmware_is_built(path, error)) &&
            (is_font ? load_font(rom, path, error) : place_load(rom, path, error))) ||
           board_file_blame(file, e, error);
}

bool board_load_files(board *b, const board_file *file, dck_error *error) {
    const char *firmware = b->options.rom;
    for (uint32_t i = 0; i < b->machine->device_count; i++) {
        const dck_device *device = b->machine->devices[i];
        place rom = {.device = device, .port = &device->port[0]};
        for (const dck_setting *s = device->cls->settings; s && s->name && device->cls->ports;
             s++) {
            if (s->kind == DCK_SETTING_FIRMWARE && firmware) {
                if (!firmware_is_built(firmware, error) || !place_load(&rom, firmware, error))
                    return false;
                firmware = NULL;
            } else if ((s->kind == DCK_SETTING_FIRMWARE || s->kind == DCK_SETTING_FONT) &&
                       !load_setting(b, file, &rom, s, error)) {
                return false;
            }
        }
    }
    return !firmware || dck_fail(error, "--rom: %s has no ROM for firmware", b->machine->name);
}
