/* Finding the header of a file of vectors, and binding its columns to pins. */
#include "vectors.h"

#include <stdlib.h>
#include <string.h>

static bool refuse_column(vectors *v, size_t i, const char *name, const dck_pin *meant) {
    dck_error advice = {"; name the columns after the inputs:"};
    for (const dck_pin *pin = v->device->cls->pins; pin->name; pin++)
        if (pin->kind == DCK_PIN_INPUT)
            dck_fail(&advice, "%s %s", advice.text, pin->name);
    if (meant && meant->bits > 1 && strpbrk(name, "0123456789"))
        dck_fail(&advice, "; did you mean '%s', or one of '%s[0]' to '%s[%d]'?", meant->name,
                 meant->name, meant->name, meant->bits - 1);
    else if (meant)
        dck_fail(&advice, "; did you mean '%s'?", meant->name);
    else if (text_starts_with(name, "logic"))
        dck_fail(&advice, "; export with sigrok-cli's -O csv:label=channel, a row to a line");
    return text_fail(&v->text, "column %zu: unknown column '%.60s'%s", i + 1, name, advice.text);
}

static bool is_spare(const column *own, const char *name) {
    return !own->pin && !own->is_time && *name;
}

static bool check_column(vectors *v, size_t i, const char *name) {
    const column *own = &v->columns[i];
    const dck_pin *pin = own->pin;
    if (pin && pin->kind != DCK_PIN_INPUT)
        return text_fail(&v->text, "column %zu: '%s' is an output", i + 1, name);
    for (const column *earlier = v->columns; pin && earlier < own; earlier++)
        if (earlier->pin == pin && earlier->max << earlier->shift & own->max << own->shift)
            return text_fail(&v->text, "column %zu: '%s' is column %td too", i + 1, name,
                             earlier - v->columns + 1);
    if (!is_spare(own, name))
        return true;
    const dck_pin *meant = column_meant(v->device->cls, name, v->columns, v->column_count);
    bool unnamed = v->capture.channels.filled && text_starts_with(name, "logic");
    return (v->names_a_pin && !meant && !unnamed) || refuse_column(v, i, name, meant);
}

/* Sets names_a_pin. Without one, there is nothing that a column could be spare to. */
static bool bind_header(vectors *v, const csv_row *row) {
    v->column_count = v->time_column = row->filled;
    v->names_a_pin = v->times_per_channel = false;
    for (size_t i = 0; i < row->filled; i++) {
        v->columns[i] = column_for(v->device->cls, row->cells[i]);
        v->names_a_pin |= v->columns[i].pin != NULL;
        if (v->columns[i].is_time && v->time_column > i)
            v->time_column = i;
        else if (v->columns[i].is_time)
            v->times_per_channel |= strcmp(row->cells[i], row->cells[v->time_column]) == 0;
    }
    for (size_t i = 0; i < row->filled; i++)
        if (!check_column(v, i, row->cells[i]))
            return false;
    for (size_t i = 0; i < row->filled && v->names_a_pin; i++)
        if (is_spare(&v->columns[i], row->cells[i]))
            vectors_note(v, "column %zu: '%.60s' is no pin of %s, and is ignored", i + 1,
                         row->cells[i], v->device->cls->name);
    return v->names_a_pin;
}

/* Calls `use` with the cells of a copy, so that the line itself can be read again. */
static bool with_cells(vectors *v, const char *line, bool (*use)(vectors *, csv_row *, void *),
                       void *user) {
    char *copy = must_copy(line);
    csv_row row;
    bool ok = !csv_split(copy, v->separator, &row) && row.filled && use(v, &row, user);
    free(copy);
    return ok;
}

/* Fails quietly for a title, and leaves its fault in `user` in case it was meant as the header. */
static bool try_header(vectors *v, csv_row *row, void *user) {
    sigrok_name_columns(&v->capture, row);
    if (bind_header(v, row))
        return true;
    if (!v->names_a_pin && v->text.failed) {
        *(dck_error *)user = *v->text.error;
        v->text.failed = false;
    }
    return false;
}

typedef struct shape {
    size_t cells;
    bool integers; /* and nothing else, such as a time with a point or a date */
} shape;

static bool holds_values(vectors *v, csv_row *row, void *user) {
    shape *found = user;
    *found = (shape){row->filled, true};
    for (size_t i = 0; i < row->filled; i++) {
        const char *cell = row->cells[i];
        uint64_t value;
        if (column_for(v->device->cls, cell).pin)
            return false;
        if (!*cell || dck_parse_number(cell, &value))
            continue;
        found->integers = false;
        if (!strchr("0123456789", cell[*cell == '-' || *cell == '+']))
            return false;
    }
    return true;
}

static void hold(vectors *v, const char *line) {
    v->held[v->held_count++] = (held_row){must_copy(line), v->text.number};
}

static bool weigh(vectors *v, csv_row *row, void *user) {
    sigrok_weigh_row(&v->capture, row, user);
    return true;
}

static bool find_extra_column(vectors *v, bool *is_time) {
    sigrok_extra extra = {0};
    with_cells(v, v->held[0].line, weigh, &extra);
    for (const char *line; !extra.not_time && !extra.not_trigger && v->held_count < MAX_HELD_ROWS &&
                           (line = text_line(&v->text));)
        if (!vectors_is_comment(v, line, true) && with_cells(v, line, weigh, &extra))
            hold(v, line);
    *is_time = extra.not_trigger;
    return extra.not_time != extra.not_trigger;
}

/* With label=off, sigrok's list of channels is all the header there is. */
static bool bind_channels(vectors *v, size_t cells) {
    const csv_row *channels = &v->capture.channels;
    bool timed = cells == channels->filled + 2;
    if (cells != channels->filled && !timed &&
        (cells != channels->filled + 1 || !find_extra_column(v, &timed))) {
        v->text.number = v->held[0].number;
        return !v->text.failed &&
               text_fail(&v->text,
                         "%zu columns without labels cannot be matched to %zu channels; export "
                         "with -O csv:label=channel",
                         cells, channels->filled);
    }
    csv_row header = {.filled = cells};
    for (size_t i = 0; i < cells; i++)
        header.cells[i] = timed && !i                    ? "time"
                          : i - timed < channels->filled ? channels->cells[i - timed]
                                                         : "";
    v->text.number = v->held[0].number;
    return bind_header(v, &header);
}

/* The last line that was not a row, and could be the header. */
typedef struct title {
    char *line;
    uint64_t number;
    dck_error fault;
} title;

/* Titles have spaces too, so spaces separate a header's names only above a row that has them. */
static bool bind_spaced(vectors *v, title *above) {
    uint64_t number = v->text.number;
    v->text.number = above->number;
    bool ok = with_cells(v, above->line, try_header, &above->fault);
    v->text.number = number;
    return ok;
}

/* The header is the first line that names a pin; titles may come before it. If rows come first,
 * the line above them was meant as the header, and its fault is the one to report. */
static bool find_header(vectors *v, title *above) {
    bool past_rows = false;
    for (const char *line; (line = text_line(&v->text));) {
        char separator = v->separator = csv_separator(line);
        bool may_be_row = v->capture.labels_off && *line == '#'; /* a spreadsheet's error */
        if (sigrok_read_preamble(&v->capture, line) || vectors_is_comment(v, line, may_be_row) ||
            !*line)
            continue;
        if (!strchr(line, separator) && strchr(line, ' '))
            v->separator = ' ';
        shape row;
        if (!with_cells(v, line, holds_values, &row)) {
            dck_error ignored;
            v->separator = separator;
            if (with_cells(v, line, try_header, past_rows ? &ignored : &above->fault))
                return true;
            v->capture.labels_off = false;
            free(above->line);
            above->line = must_copy(line);
            above->number = v->text.number;
            continue;
        }
        bool spaced = v->separator == ' ' && above->line && !past_rows && bind_spaced(v, above);
        if (spaced || v->capture.labels_off) {
            hold(v, line);
            return spaced || bind_channels(v, row.cells);
        }
        if (row.integers && v->separator != ' ')
            break;
        past_rows = true; /* or it is a title after all, such as a date */
    }
    return false;
}

bool vectors_read_header(vectors *v) {
    title above = {0};
    bool found = find_header(v, &above);
    free(above.line);
    if (!found && !v->text.failed) {
        text_fail(&v->text, "a header must come first, to name the columns");
        if (*above.fault.text)
            *v->text.error = above.fault;
    }
    return found;
}
