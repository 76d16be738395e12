/* Filling a board's ROMs from the files that its settings name, and again when those change. */
#include "build.h"

#include "access.h"
#include "formats/firmware.h"
#include "formats/font.h"
#include "formats/text.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* A class with a font setting may have this setting too, for the height of a scalable font. */
#define FONT_SIZE_SETTING "size"

enum { DEFAULT_FONT_SIZE = 14 };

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

/* ---- One ROM ---- */

static bool load_font(const place *rom, const char *path, dck_error *error) {
    const dck_setting *setting = dck_class_setting(rom->device->cls, FONT_SIZE_SETTING);
    uint32_t size =
        setting ? (uint32_t)dck_member_get(rom->device->state, setting->member) : DEFAULT_FONT_SIZE;
    font *face = must_alloc(1, sizeof *face);
    dck_payload payload = {DCK_WRITE, 0, face->rom, DCK_FONT_SIZE, .access = DCK_ACCESS_DEBUG};
    bool ok = font_read(path, size, face, error) && place_access(rom, &payload, error);
    text_make_printable(face->note.text);
    if (ok && *face->note.text)
        fprintf(stderr, "note: %s\n", face->note.text);
    free(face);
    return ok;
}

static bool load(const rom_file *rom, dck_error *error) {
    place where = {.device = rom->device, .port = &rom->device->port[0]};
    if (rom->is_font)
        return load_font(&where, rom->path, error);
    return (!rom->option || firmware_is_built(rom->path, error)) &&
           place_load(&where, rom->path, error);
}

static bool transfer(const rom_file *rom, dck_command command, uint8_t *image) {
    dck_payload payload = {command, 0, NULL, rom->device->port_size[0], .access = DCK_ACCESS_DEBUG};
    payload.data = image;
    return dck_transport(&rom->device->port[0], &payload) == DCK_OK;
}

static uint8_t *blank_image(const rom_file *rom) {
    return must_alloc(rom->device->port_size[0], 1);
}

/* NULL if the device cannot be read. */
static uint8_t *read_image(const rom_file *rom) {
    uint8_t *image = blank_image(rom);
    if (transfer(rom, DCK_READ, image))
        return image;
    free(image);
    return NULL;
}

/* Of the contents, since a build can be quicker than the file system's clock. 0 for a file that is
 * gone, and for a pipe, which cannot be read twice. */
static uint64_t digest_of(const char *path) {
    FILE *file = file_is_regular(path) ? fopen(path, "rb") : NULL;
    if (!file)
        return 0;
    uint8_t chunk[65536];
    uLong crc = 0;
    uint64_t size = 0;
    for (size_t length; (length = fread(chunk, 1, sizeof chunk, file)); size += length)
        crc = crc32(crc, chunk, (uInt)length);
    fclose(file);
    return (size + 1) << 32 | crc;
}

static void note_loaded(rom_file *rom, uint64_t digest) {
    rom->digest = digest;
    free(rom->image);
    rom->image = rom->option ? read_image(rom) : NULL;
}

bool board_keep_rom(const rom_file *rom) {
    uint8_t *present = rom->image ? read_image(rom) : NULL;
    bool differs = present && memcmp(present, rom->image, rom->device->port_size[0]) != 0;
    free(present);
    return differs && transfer(rom, DCK_WRITE, rom->image);
}

/* ---- When the board is opened ---- */

static bool add_rom(board *b, rom_file rom, const char *path, dck_error *error) {
    b->roms = must_resize(b->roms, b->rom_count + 1, sizeof rom);
    rom_file *added = &b->roms[b->rom_count++];
    *added = rom;
    added->path = must_copy(path);
    if (!load(added, error))
        return false;
    note_loaded(added, digest_of(path));
    return true;
}

static bool load_setting(board *b, const board_file *file, dck_device *device,
                         const dck_setting *setting, dck_error *error) {
    char path[MAX_PATH];
    const entry *e = board_file_find(file, device->tag, setting->name);
    rom_file rom = {device, setting->kind == DCK_SETTING_FONT, .option = e ? e->option : NULL};
    const entry *size = rom.is_font ? board_file_find(file, device->tag, FONT_SIZE_SETTING) : NULL;
    if (!e || (!rom.is_font && b->options.bare))
        return true;
    if (!rom.option && size)
        rom.option = size->option;
    return (board_find_file(b, file, e, path, error) && add_rom(b, rom, path, error)) ||
           board_file_blame(file, e, error);
}

bool board_load_files(board *b, const board_file *file, dck_error *error) {
    const char *firmware = b->options.rom;
    for (uint32_t i = 0; i < b->machine->device_count; i++) {
        dck_device *device = b->machine->devices[i];
        for (const dck_setting *s = device->cls->settings; s && s->name && device->cls->ports;
             s++) {
            if (s->kind == DCK_SETTING_FIRMWARE && firmware) {
                if (!add_rom(b, (rom_file){device, .option = firmware}, firmware, error))
                    return false;
                firmware = NULL;
            } else if ((s->kind == DCK_SETTING_FIRMWARE || s->kind == DCK_SETTING_FONT) &&
                       !load_setting(b, file, device, s, error)) {
                return false;
            }
        }
    }
    return !firmware || dck_fail(error, "--rom: %s has no ROM for firmware", b->machine->name);
}

/* ---- At a reset ---- */

typedef struct reloading {
    uint64_t digest;
    bool changed;
    uint8_t *before;
} reloading;

/* A shorter file must not leave the end of the longer one behind. */
static bool reload(const rom_file *rom, reloading *job, dck_error *error) {
    job->digest = digest_of(rom->path);
    job->changed = job->digest && job->digest != rom->digest;
    if (!job->changed)
        return true;
    uint8_t *blank = blank_image(rom);
    job->before = read_image(rom);
    transfer(rom, DCK_WRITE, blank);
    free(blank);
    return load(rom, error);
}

bool board_reload_files(board *b, notes to, dck_error *error) {
    reloading *jobs = must_alloc(b->rom_count, sizeof *jobs);
    bool ok = true;
    for (size_t i = 0; ok && i < b->rom_count; i++)
        ok = reload(&b->roms[i], &jobs[i], error);
    for (size_t i = 0; i < b->rom_count; i++) {
        rom_file *rom = &b->roms[i];
        if (!ok && jobs[i].before)
            transfer(rom, DCK_WRITE, jobs[i].before);
        if (ok && jobs[i].changed) {
            note_loaded(rom, jobs[i].digest);
            b->reloads += !rom->is_font;
            board_note(to, "%s has changed, and was loaded again", rom->path);
        } else if (ok && rom->digest && !jobs[i].digest) {
            board_note(to, "%s cannot be read now, so %s stays as it is", rom->path,
                       rom->device->tag);
        }
        free(jobs[i].before);
    }
    free(jobs);
    return ok;
}
