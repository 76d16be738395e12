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
    FILE *notes; /* where to print notes; NULL for nowhere */
    char separator;
    column columns[MAX_CELLS];
    size_t column_count;
    bool names_a_pin; /* true once a header names a pin, even a faulty header */
    sigrok capture;

    held_row held[MAX_HELD_ROWS]; /* rows read while looking for the header, still to be applied */
    size_t held_count, held_next;

    size_t time_column;     /* the first column of times; column_count if there is none */
    bool times_per_channel; /* each channel has a time column of its own */
    uint64_t rows;
    double time; /* of the last row */
    double step; /* between the first two rows; 0 once an uneven step has been reported */
} vectors;

/* Reads the header, and sets every input to its inactive level. If this succeeds, call
 * vectors_close afterwards. */
bool vectors_open(vectors *v, dck_device *device, const char *path, FILE *notes, dck_error *error);
/* Puts the next row on the inputs. False at the end, or after an error, which sets text.failed. */
bool vectors_next(vectors *v);
/* Whether vectors_next can return without waiting for input. */
bool vectors_ready(vectors *v);
void vectors_close(vectors *v);

/* ---- Private to the vectors*.c files ---- */

bool vectors_read_header(vectors *v);
bool vectors_is_comment(const vectors *v, const char *line, bool among_rows);
/* Prints "note: FILE:LINE: message". */
void vectors_note(const vectors *v, const char *format, ...) DCK_PRINTF(2, 3);

#endif
