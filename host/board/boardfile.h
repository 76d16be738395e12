/* A board file as a list of its lines, with the command line's overrides applied. */
#ifndef HOST_BOARDFILE_H
#define HOST_BOARDFILE_H

#include "formats/file.h"

enum { MAX_BOARD_ENTRIES = 4096 };

typedef struct entry {
    char *section;
    char *key, *value;  /* both NULL for a section's heading */
    char *replaced;     /* the file's value, where an override took its place */
    const char *option; /* that override, as it was given */
    uint64_t line;
} entry;

typedef struct board_file {
    char path[MAX_PATH];
    entry *entries;
    size_t count;
} board_file;

bool board_file_read(board_file *file, const char *path, dck_error *error);
void board_file_free(board_file *file);

/* TAG.KEY=VALUE. The text must outlive the file. */
bool board_file_override(board_file *file, const char *option, dck_error *error);

/* Whether the section is [map] or [map.BUS]. */
bool board_is_map(const char *section);
/* The BUS of such a section, or NULL for [map], which is the machine's first bus. */
const char *board_map_bus(const char *section);

/* With a NULL key, the heading. */
const entry *board_file_find(const board_file *file, const char *section, const char *key);

/* Puts where the entry came from before the message, and returns false. */
bool board_file_blame(const board_file *file, const entry *at, dck_error *error);

#endif
