/* What the readers of a timed CSV's header and of its rows share. */
#ifndef HOST_CAPTURE_CSV_H
#define HOST_CAPTURE_CSV_H

#include "capture_reader.h"

enum { MAX_HELD = 256, MAX_HELD_BYTES = 1 << 20 };

typedef enum time_form {
    TIME_BY_ROW,    /* there is no time column, and each row is a sample */
    TIME_BY_SAMPLE, /* the column counts `stride` for each sample */
    TIME_IN_UNITS,
    TIME_AS_DATE
} time_form;

typedef struct held_line {
    char *text;
    uint64_t number;
    bool unfinished;
} held_line;

struct csv_reader {
    char separator;
    char *header; /* holds the names */
    csv_row names;
    const source *sources[MAX_CELLS]; /* NULL for a column that is ignored */
    bool repeats_time[MAX_CELLS];     /* Logic 1 can give each channel a time column */
    const char *prefixes[MAX_CELLS];  /* "0x" or "0b", where the heading gives the base */

    time_form form;
    size_t time_column;
    int32_t power;
    int64_t stride, rows;
    instant start;
    bool may_be_zeros; /* sigrok-cli learnt the rate too late to write any time but 0 */

    held_line held[MAX_HELD]; /* rows that were read to make sense of the header */
    size_t held_count, held_next, held_bytes;
};

/* Chooses the time column and its form, by the names and the first row. */
bool csv_find_times(capture *c, const csv_row *first);
bool csv_read_time(capture *c, const csv_row *row);
/* Reads a whole number, or x or z. */
bool csv_logic_value(const char *cell, uint64_t *bits, bool *x, bool *z);
/* The next line that is no comment. */
char *csv_next_row(capture *c);

#endif
