/* Finds a CSV line's separator, and splits the line there. */
#include "csv.h"

#include "text.h"

#include <string.h>

char csv_separator(const char *line) {
    static const char candidates[] = ",;\t|";
    size_t counts[sizeof candidates] = {0}, best = 0;
    for (bool quoted = false; *line; line++) {
        const char *candidate = strchr(candidates, *line);
        quoted ^= *line == '"';
        if (candidate && !quoted)
            counts[candidate - candidates]++;
    }
    for (size_t i = 1; candidates[i]; i++) /* a tab beside each comma is only space */
        if (counts[i] > counts[best])
            best = i;
    return candidates[best];
}

const char *csv_split(char *line, char separator, csv_row *row) {
    row->count = row->filled = 0;
    for (bool more = true; more;) {
        char *cell = line, *out = line;
        bool quoted = false;
        for (; *line && (quoted || *line != separator); line++) {
            if (*line != '"' || (quoted && line[1] == '"' && line++))
                *out++ = *line;
            else
                quoted = !quoted;
        }
        if (quoted)
            return "a quote is left open";
        more = *line++ != '\0';
        *out = '\0';
        if (more && separator == ' ')
            line += strspn(line, " ");
        cell = text_trim(cell);
        if (row->count == MAX_CELLS && *cell)
            return "there are more than 256 columns";
        if (row->count < MAX_CELLS)
            row->cells[row->count++] = cell;
        if (*cell)
            row->filled = row->count;
    }
    return NULL;
}
