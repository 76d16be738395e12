/* From a board file to a running machine. docs/board-files.md gives the format. */
#ifndef HOST_BOARD_H
#define HOST_BOARD_H

#include "access.h"
#include "boardfile.h"
#include "catalog.h"
#include "names.h"

#include <dotclock/screen.h>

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
} preset;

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
    const char *left_out[4];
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

/* NULL if it has none. */
dck_device *board_keyboard(const board *b);

/* ---- Shared by the files that build a board ---- */

bool board_build(board *b, const board_file *file, dck_error *error);
bool board_map(board *b, const entry *e, dck_error *error);
bool board_load_files(board *b, const board_file *file, dck_error *error);
/* Where an entry's file is: beside the board file, or among the bundled ones. */
bool board_find_file(const board *b, const board_file *file, const entry *e, char path[MAX_PATH],
                     dck_error *error);
/* Whether --bare has left out this device, whose type is not installed. */
bool board_left_out(const board *b, const char *tag);

#endif
