/* Reading pin vectors: CSV whose header names a device's inputs. */
#ifndef HOST_VECTORS_H
#define HOST_VECTORS_H

#include "columns.h"
#include "sigrok.h"
#include "text.h"

enum { MAX_HELD_ROWS = 256 };

typedef struct held_row {
    char *line;
    uint64_t number;
} held_row;

typedef struct vectors {
    text_reader text;
    dck_device *device;
    FILE *notes; /* may be NULL */
    char separator;
    column columns[MAX_CELLS];
    size_t column_count;
    bool names_a_pin; /* a header does, even if it has a fault */
    sigrok capture;

    held_row held[MAX_HELD_ROWS]; /* read ahead, where only the rows tell what the columns are */
    size_t held_count, held_next;

    size_t time_column; /* the first; column_count if there is none */
    bool times_per_channel;
    uint64_t rows;
    double time, step; /* the first step; 0 once an uneven one has had its note */
} vectors;

/* Reads up to the first row. Call vectors_close afterwards if this succeeds. */
bool vectors_open(vectors *v, dck_device *device, const char *path, FILE *notes, dck_error *error);
/* Puts the next row on the inputs. False at the end, or with text.failed. */
bool vectors_next(vectors *v);
/* Whether vectors_next can return without waiting for input. */
bool vectors_ready(vectors *v);
void vectors_close(vectors *v);

/* ---- Between vectors.c and vectors_header.c ---- */

bool vectors_read_header(vectors *v);
bool vectors_is_comment(const vectors *v, const char *line, bool among_rows);
/* Prints "note: FILE:LINE: message". */
void vectors_note(const vectors *v, const char *format, ...) DCK_PRINTF(2, 3);

#endif
