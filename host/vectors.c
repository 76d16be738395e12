#include "vectors.h"

#include "board/names.h"
#include "board/suggest.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static column column_for(const dck_class *cls, const char *name) {
    for (const dck_pin *pin = cls->pins; pin->name; pin++) {
        if (dck_same_name(pin->name, name))
            return (column){pin, 0, (uint32_t)((UINT64_C(1) << pin->bits) - 1)};
        for (uint32_t bit = 0; bit < pin->bits && strchr(name, '['); bit++) {
            char single[2 * DCK_MAX_NAME];
            snprintf(single, sizeof single, "%s[%u]", pin->name, bit);
            if (dck_same_name(single, name))
                return (column){pin, bit, 1};
        }
    }
    return (column){0};
}

/* Among the rows, a line must not be lost for looking like a comment: a spreadsheet's errors start
 * with #, and a row whose first cell is empty may start with ;. */
static bool is_comment(const vectors *v, const char *line, bool among_rows) {
    line += *line == '"';
    size_t marks = strspn(line, "#"),
           word = marks + strspn(line + marks, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (*line == '#')
        return !among_rows || !line[word] ||
               (word > marks ? !strchr("/!?", line[word]) : line[word] != v->separator);
    return strncmp(line, "//", 2) == 0 ||
           (*line == ';' && (v->separator != ';' || (!among_rows && line[1] == ' ')));
}

/* What a logic analyser adds, and a row's place in the file already tells. */
static bool is_timestamp(const char *name) {
    return dck_same_name(name, "time") || strncasecmp(name, "time ", 5) == 0 ||
           dck_list_find("samples|milliseconds|microseconds|nanoseconds", name) >= 0;
}

static bool bind_column(vectors *v, size_t i, const char *name) {
    const dck_class *cls = v->device->cls;
    const column *own = &v->columns[i];
    v->columns[i] = column_for(cls, name);
    const dck_pin *pin = own->pin;
    if (!pin && (!*name || is_timestamp(name)))
        return true;
    if (pin && pin->kind != DCK_PIN_INPUT)
        return text_fail(&v->text, "column %zu: '%s' is an output", i + 1, name);
    for (const column *earlier = v->columns; pin && earlier < own; earlier++)
        if (earlier->pin == pin && earlier->max << earlier->shift & own->max << own->shift)
            return text_fail(&v->text, "column %zu: '%s' is column %td too", i + 1, name,
                             earlier - v->columns + 1);
    if (pin)
        return true;
    suggestion close = suggest_for(name);
    dck_error inputs = {"; the inputs are"};
    for (pin = cls->pins; pin->name; pin++) {
        if (pin->kind == DCK_PIN_INPUT) {
            suggest_offer(&close, pin->name);
            dck_fail(&inputs, "%s %s", inputs.text, pin->name);
        }
    }
    return text_fail(&v->text, "column %zu: unknown column '%.60s'%s", i + 1, name,
                     *close.text ? close.text : inputs.text);
}

static bool bind_header(vectors *v, const csv_row *row) {
    v->column_count = row->filled;
    for (size_t i = 0; i < row->filled; i++)
        if (!bind_column(v, i, row->cells[i]))
            return false;
    return true;
}

/* Unless told otherwise, sigrok-cli heads each column "logic", and names them in a comment. */
static void name_channels(csv_row *row, char *channels) {
    csv_row names;
    if (csv_split(channels, ',', &names))
        return;
    for (size_t i = 0, n = 0; i < row->filled && n < names.filled; i++)
        if (strcmp(row->cells[i], "logic") == 0)
            row->cells[i] = names.cells[n++];
}

/* The header is the first line that names a pin; titles may come before it. If numbers come first,
 * the line above them was meant as the header, and its fault is the one to report. */
static bool read_header(vectors *v) {
    dck_error *error = v->text.error, title_fault = {""};
    char channels[4096] = "";
    csv_row row;
    for (char *line; (line = text_line(&v->text));) {
        v->separator = csv_separator(line);
        if (strncmp(line, "; Channels", 10) == 0 && strchr(line, ':'))
            snprintf(channels, sizeof channels, "%s", strchr(line, ':') + 1);
        if (is_comment(v, line, false) || csv_split(line, v->separator, &row) || !row.filled)
            continue;
        name_channels(&row, channels);
        size_t pins = 0, numbers = 0, cells = 0;
        for (size_t i = 0; i < row.filled; i++) {
            uint64_t value;
            pins += column_for(v->device->cls, row.cells[i]).pin != NULL;
            numbers += dck_parse_number(row.cells[i], &value);
            cells += *row.cells[i] != '\0';
        }
        if (pins)
            return bind_header(v, &row);
        if (numbers == cells)
            break;
        if (!bind_header(v, &row))
            title_fault = *error;
        v->text.failed = false;
    }
    if (v->text.failed)
        return false;
    text_fail(&v->text, "a header must come first, to name the columns");
    if (*title_fault.text)
        *error = title_fault;
    return false;
}

bool vectors_open(vectors *v, dck_device *device, const char *path, dck_error *error) {
    v->device = device;
    for (const dck_pin *pin = device->cls->pins; pin->name; pin++)
        if (pin->kind == DCK_PIN_INPUT)
            dck_member_set(device->state, pin->member, dck_pin_active_low(pin));
    if (!text_open(&v->text, path, error))
        return false;
    v->text.keep_tabs = true;
    return read_header(v) || text_close(&v->text);
}

/* Spreadsheets write 15 as 15.0, 15,00 or 1.5E+01. But 1.000 may be a thousand, and stays as it is.
 */
static const char *as_integer(const char *cell, char integer[24]) {
    size_t point = strspn(cell, "0123456789"), length = strlen(cell);
    bool thousands = length == point + 4 && strspn(cell + point + 1, "0123456789") == 3;
    if (!point || !cell[point] || !strchr(".,Ee", cell[point]) || length >= 24 || thousands)
        return cell;
    char *end;
    memcpy(integer, cell, length + 1);
    if (integer[point] == ',')
        integer[point] = '.';
    double value = strtod(integer, &end);
    if (*end || value > UINT32_MAX || value != (uint32_t)value)
        return cell;
    snprintf(integer, 24, "%u", (uint32_t)value);
    return integer;
}

static bool apply_cell(vectors *v, size_t i, const char *cell) {
    const column *own = &v->columns[i];
    const dck_pin *pin = own->pin;
    char integer[24];
    uint64_t value;
    if (!pin)
        return true;
    if (!*cell)
        return text_fail(&v->text, "column %zu (%s): the row is short of a value", i + 1,
                         pin->name);
    if (!parse_value(as_integer(cell, integer), own->max, pin->name, &value, v->text.error))
        return text_fail(&v->text, "column %zu (%s): %s", i + 1, pin->name, v->text.error->text);
    uint64_t others =
        dck_member_get(v->device->state, pin->member) & ~((uint64_t)own->max << own->shift);
    dck_member_set(v->device->state, pin->member, others | value << own->shift);
    return true;
}

bool vectors_next(vectors *v) {
    csv_row row;
    for (char *line; (line = text_line(&v->text));) {
        if (is_comment(v, line, true))
            continue;
        const char *fault = csv_split(line, v->separator, &row);
        if (fault)
            return text_fail(&v->text, "%s", fault);
        if (!row.filled)
            continue;
        if (row.filled > v->column_count)
            return text_fail(&v->text, "column %zu: the header names only %zu", row.filled,
                             v->column_count);
        for (size_t i = 0; i < v->column_count; i++)
            if (!apply_cell(v, i, i < row.count ? row.cells[i] : ""))
                return false;
        return true;
    }
    return false;
}
