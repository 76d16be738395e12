/* Splitting a line of CSV into its cells. */
#ifndef HOST_CSV_H
#define HOST_CSV_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_CELLS = 256 };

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

#endif
