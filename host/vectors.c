#include "vectors.h"

#include "board/names.h"
#include "board/suggest.h"

#include <string.h>
#include <strings.h>

static const dck_pin *find_pin(const dck_class *cls, const char *name) {
    for (const dck_pin *pin = cls->pins; pin->name; pin++)
        if (dck_same_name(pin->name, name))
            return pin;
    return NULL;
}

/* sigrok-cli starts its comments with ;, but so may a row whose first cell is empty. */
static bool is_comment(const vectors *v, const char *line) {
    line += *line == '"';
    return *line == '#' || strncmp(line, "//", 2) == 0 ||
           (*line == ';' && (v->separator != ';' || line[1] == ' '));
}

/* What a logic analyser adds, and a row's place in the file already tells. */
static bool is_timestamp(const char *name) {
    return dck_same_name(name, "time") || strncasecmp(name, "time ", 5) == 0 ||
           dck_list_find("samples|milliseconds|microseconds|nanoseconds", name) >= 0;
}

static bool bind_column(vectors *v, size_t i, const char *name) {
    const dck_class *cls = v->device->cls;
    const dck_pin *pin = v->columns[i] = find_pin(cls, name);
    if (!pin && (!*name || is_timestamp(name)))
        return true;
    if (pin && pin->kind != DCK_PIN_INPUT)
        return text_fail(&v->text, "column %zu: '%s' is an output", i + 1, name);
    for (size_t earlier = 0; pin && earlier < i; earlier++)
        if (v->columns[earlier] == pin)
            return text_fail(&v->text, "column %zu: '%s' is column %zu too", i + 1, name,
                             earlier + 1);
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

/* The header is the first line that names a pin; titles may come before it. If numbers come first,
 * the line above them was meant as the header, and its fault is the one to report. */
static bool read_header(vectors *v) {
    dck_error *error = v->text.error, title_fault = {""};
    csv_row row;
    for (char *line; (line = text_line(&v->text));) {
        v->separator = csv_separator(line);
        if (is_comment(v, line) || csv_split(line, v->separator, &row) || !row.filled)
            continue;
        size_t pins = 0, numbers = 0, cells = 0;
        for (size_t i = 0; i < row.filled; i++) {
            uint64_t value;
            pins += find_pin(v->device->cls, row.cells[i]) != NULL;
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

/* Spreadsheets write 1 as 1.0, or as 1,00 where the separator is not a comma. */
static void drop_zero_fraction(char *cell) {
    char *point = cell + strspn(cell, "0123456789");
    size_t zeros = *point == '.' || *point == ',' ? strspn(point + 1, "0") : 0;
    if (point > cell && zeros && zeros != 3 && !point[1 + zeros]) /* 1.000 may be a thousand */
        *point = '\0';
}

static bool apply_cell(vectors *v, size_t i, char *cell) {
    const dck_pin *pin = v->columns[i];
    uint64_t value;
    if (!pin)
        return true;
    if (!*cell)
        return text_fail(&v->text, "column %zu (%s): the row is short of a value", i + 1,
                         pin->name);
    drop_zero_fraction(cell);
    if (!parse_value(cell, UINT32_MAX >> (32 - pin->bits), pin->name, &value, v->text.error))
        return text_fail(&v->text, "column %zu (%s): %s", i + 1, pin->name, v->text.error->text);
    dck_member_set(v->device->state, pin->member, value);
    return true;
}

bool vectors_next(vectors *v) {
    csv_row row;
    for (char *line; (line = text_line(&v->text));) {
        if (is_comment(v, line))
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
            if (!apply_cell(v, i, i < row.count ? row.cells[i] : (char[]){""}))
                return false;
        return true;
    }
    return false;
}
