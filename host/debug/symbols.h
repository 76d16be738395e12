/* The names and source lines of a firmware's addresses. docs/debugging.md lists the files read. */
#ifndef HOST_SYMBOLS_H
#define HOST_SYMBOLS_H

#include "formats/file.h"

typedef struct stretch {
    uint32_t address, size; /* the size is 0 if it is not known */
} stretch;

typedef struct symbol {
    stretch at;
    char *name;
} symbol;

/* One stretch of a line's code. A line may have several. */
typedef struct source_line {
    stretch at;
    uint32_t number;
    char *file, *text; /* a base name; the text may be empty */
} source_line;

/* Both lists are in order of address. All zero is an empty table. */
typedef struct symbols {
    symbol *names;
    source_line *lines;
    size_t name_count, line_count;
} symbols;

void symbols_free(symbols *table);
void symbols_add_name(symbols *table, stretch at, const char *name);
void symbols_add_line(symbols *table, stretch at, const char *file, uint32_t number,
                      const char *text);
/* After adding: sorts, drops repeats, and lets each line of unknown size reach what follows. */
void symbols_finish(symbols *table);

/* Finds a name, with or without the underscore that a C compiler puts before it. NULL if it is
 * unknown, or if it stands for several addresses. */
const symbol *symbols_find(const symbols *table, const char *name, dck_error *error);
/* The function or variable that holds the address, or else the label before it. May be NULL. */
const symbol *symbols_around(const symbols *table, uint32_t address);
const source_line *symbols_line_at(const symbols *table, uint32_t address);
/* The first stretch of that line or, if it has no code, of the next line that has. */
const source_line *symbols_find_line(const symbols *table, const char *file, uint32_t number,
                                     dck_error *error);

/* symbol_file.c. These fill an empty table, and leave it empty if they return false. */
bool symbols_read(symbols *table, const char *path, dck_error *error);
/* Looks beside a file of firmware, for files of the same name with another extension. */
bool symbols_read_beside(symbols *table, const char *firmware);

#endif
