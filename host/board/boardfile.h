/* A board file as a list of its headings and KEY = VALUE lines, with --set applied. */
#ifndef HOST_BOARDFILE_H
#define HOST_BOARDFILE_H

#include "formats/file.h"

enum { MAX_BOARD_ENTRIES = 4096 };

typedef struct entry {
    char *section;
    char *key, *value;  /* both NULL for a section's heading */
    char *replaced;     /* the file's own value, if --set has replaced it */
    const char *option; /* the argument of that --set, or NULL */
    uint64_t line;
} entry;

typedef struct board_file {
    char path[MAX_PATH];
    entry *entries;
    size_t count;
} board_file;

bool board_file_read(board_file *file, const char *path, dck_error *error);
void board_file_free(board_file *file);

/* Applies one --set, written TAG.KEY=VALUE. The text must outlive the file. */
bool board_file_override(board_file *file, const char *option, dck_error *error);

/* Whether the section is [map] or [map.BUS]. */
bool board_is_map(const char *section);
/* The BUS of such a section, or NULL for [map], which is the machine's first bus. */
const char *board_map_bus(const char *section);

/* The entry for a key, or for the section's heading if `key` is NULL. NULL if there is none. */
const entry *board_file_find(const board_file *file, const char *section, const char *key);

/* Puts FILE:LINE, or the --set that gave the entry, before the error's text. Returns false. */
bool board_file_blame(const board_file *file, const entry *at, dck_error *error);

#endif
