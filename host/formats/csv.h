/* Splitting a line of CSV into its cells. */
#ifndef HOST_CSV_H
#define HOST_CSV_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_CELLS = 256, INTEGER_SIZE = 24 };

typedef struct csv_row {
    char *cells[MAX_CELLS]; /* point into the line; without quotes and surrounding space */
    size_t count;
    size_t filled; /* the count without the empty cells at the end */
} csv_row;

/* The line's most frequent separator outside quotes: a comma, semicolon, tab or bar. */
char csv_separator(const char *line);

/* Splits the line in place. Returns NULL on success, or else a message. If the separator is a
 * space, a run of spaces counts as one. */
const char *csv_split(char *line, char separator, csv_row *row);

bool csv_is_comment(const char *line, char separator, bool among_rows);

/* Spreadsheets write 15 as 15.0, 15,00 or 1.5E+01: this returns such a cell as 15, in `integer`,
 * and any other as it is. 1.000 may be a thousand, and is left alone. */
const char *csv_as_integer(const char *cell, char integer[INTEGER_SIZE]);

#endif
