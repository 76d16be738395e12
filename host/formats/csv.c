/* Finds a CSV line's separator, splits the line there, and knows a spreadsheet's habits. */
#include "csv.h"

#include "text.h"

#include <stdlib.h>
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

/* Among the rows, a line must not be lost for looking like a comment: a spreadsheet's errors start
 * with #, and a row whose first cell is empty may start with ;. */
bool csv_is_comment(const char *line, char separator, bool among_rows) {
    line += *line == '"';
    size_t marks = strspn(line, "#"),
           word = marks + strspn(line + marks, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (*line == '#' && line[1] == separator && line[1] != '\t') /* heads the rows' numbers */
        return false;
    if (*line == '#')
        return !among_rows || !line[word] ||
               (word > marks ? !strchr("/!?", line[word]) : line[word] != separator);
    return text_starts_with(line, "//") ||
           (*line == ';' && (separator != ';' || (!among_rows && line[1] == ' ')));
}

const char *csv_as_integer(const char *cell, char integer[INTEGER_SIZE]) {
    size_t point = strspn(cell, "0123456789"), length = strlen(cell);
    bool thousands = length == point + 4 && strspn(cell + point + 1, "0123456789") == 3;
    if (!point || !cell[point] || !strchr(".,Ee", cell[point]) || length >= INTEGER_SIZE ||
        thousands)
        return cell;
    char *end;
    memcpy(integer, cell, length + 1);
    if (integer[point] == ',')
        integer[point] = '.';
    double value = strtod(integer, &end);
    if (*end || value > UINT32_MAX || value != (uint32_t)value)
        return cell;
    snprintf(integer, INTEGER_SIZE, "%u", (uint32_t)value);
    return integer;
}
