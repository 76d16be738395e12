/* From a board file to a running machine. docs/board-files.md gives the format. */
#ifndef HOST_BOARD_H
#define HOST_BOARD_H

#include "boardfile.h"
#include "catalog.h"
#include "names.h"
#include "notes.h"

#include <dotclock/screen.h>

enum { MAX_LEFT_OUT = 4 };

typedef struct board_options {
    const char *name; /* of a bundled board, or a path */
    const char *rom;
    const char **overrides;
    size_t override_count;
    bool bare;
    dck_engine engine;
} board_options;

/* A register's value at power-up. */
typedef struct preset {
    field_ref ref;
    uint64_t value;
    const char *option; /* the --set that gave it, or NULL */
} preset;

/* A file that was loaded into a ROM. */
typedef struct rom_file {
    dck_device *device;
    bool is_font;
    char *path;
    uint64_t digest;    /* of what the file held then */
    const char *option; /* that named or shaped it on the command line, or NULL */
    uint8_t *image;     /* with an option: the ROM as loaded, to outlast a restore */
} rom_file;

typedef struct board {
    const catalog *cat;
    board_options options;
    board_file file;
    dck_machine *machine;
    dck_screen *screen;
    const char *description;
    char demo[MAX_PATH]; /* a script to run after each reset; empty for none */
    preset *presets;
    size_t preset_count;
    rom_file *roms;
    size_t rom_count;
    const char *left_out[MAX_LEFT_OUT];
    uint32_t left_out_count;
    struct board *twin; /* see twin.h */
} board;

/* NULL on failure. The strings in `options` must outlive the board. */
board *board_open(const catalog *cat, const board_options *options, dck_error *error);
/* Another board from the same description, with nothing in its ROMs. */
board *board_duplicate(const board *original, dck_error *error);
void board_close(board *b);

/* Switches it off and on. Running the demo is the caller's business. */
void board_reset(board *b);

/* Loads those ROMs again whose files have changed: all of them or, on an error, none. */
bool board_reload_files(board *b, notes to, dck_error *error);

/* Restores a state with its settings, except where the command line has given a value. */
bool board_restore(board *b, blob state, notes to, dck_error *error);

/* NULL if it has none. */
dck_device *board_keyboard(const board *b);

#endif
