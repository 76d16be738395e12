/* Reads the rows of a vector file, and puts their values on a device's inputs. */
#include "vectors.h"

#include "number.h"

#include <stdlib.h>
#include <string.h>

#define UNEVEN 1.6 /* a ratio of two time steps that rounding cannot explain */

void vectors_close(vectors *v) {
    while (v->held_count)
        free(v->held[--v->held_count].line);
    text_close(&v->text);
}

bool vectors_open(vectors *v, dck_device *device, const char *path, FILE *notes, dck_error *error) {
    *v = (vectors){.device = device, .notes = notes};
    for (const dck_pin *pin = device->cls->pins; pin->name; pin++)
        if (pin->kind == DCK_PIN_INPUT)
            dck_member_set(device->state, pin->member, dck_pin_active_low(pin));
    if (!text_open(&v->text, path, error))
        return false;
    v->text.keep_tabs = true;
    if (vectors_read_header(v))
        return true;
    vectors_close(v);
    return false;
}

static bool apply_cell(vectors *v, size_t i, const char *cell) {
    const column *own = &v->columns[i];
    const dck_pin *pin = own->pin;
    char integer[INTEGER_SIZE];
    uint64_t value;
    if (!pin)
        return true;
    if (!*cell)
        return text_fail(&v->text, "column %zu (%s): the row is short of a value", i + 1,
                         pin->name);
    if (!parse_value(csv_as_integer(cell, integer), own->max, pin->name, &value, v->text.error))
        return text_fail(&v->text, "column %zu (%s): %s", i + 1, pin->name, v->text.error->text);
    uint64_t others =
        dck_member_get(v->device->state, pin->member) & ~((uint64_t)own->max << own->shift);
    dck_member_set(v->device->state, pin->member, others | value << own->shift);
    return true;
}

/* A number in any unit, with a point or a comma, or the time of day in ISO 8601's Thh:mm:ss.s. */
static double time_of(char *cell) {
    char *comma = strchr(cell, ',');
    const char *day = strchr(cell, 'T');
    if (comma)
        *comma = '.';
    if (!day || strlen(day) < 9)
        return strtod(cell, NULL);
    return (strtod(day + 1, NULL) * 60 + strtod(day + 4, NULL)) * 60 + strtod(day + 7, NULL);
}

/* An export of changes alone has lost the clocks between them, which nothing can give back. */
static void watch_spacing(vectors *v, double time) {
    double step = time - v->time;
    v->time = time;
    if (++v->rows == 2)
        v->step = step;
    if (v->rows > 2 && v->step > 0 && step > 0 &&
        (step > UNEVEN * v->step || v->step > UNEVEN * step)) {
        vectors_note(v,
                     "the times are unevenly spaced, but each row is one clock; if repeated rows "
                     "were left out, export every sample");
        v->step = 0;
    }
}

static bool check_times(vectors *v, const csv_row *row) {
    if (v->time_column == v->column_count || v->time_column >= row->count)
        return true;
    char *time = row->cells[v->time_column];
    for (size_t i = v->time_column + 1; v->times_per_channel && i < row->filled; i++)
        if (v->columns[i].is_time && strcmp(row->cells[i], time) != 0)
            return text_fail(&v->text,
                             "column %zu: the channels have different times, so a row is no one "
                             "clock; export them with one time column",
                             i + 1);
    watch_spacing(v, time_of(time));
    return true;
}

bool vectors_ready(vectors *v) {
    return v->held_next < v->held_count || text_ready(&v->text);
}

static char *next_line(vectors *v) {
    if (v->held_next == v->held_count)
        return text_line(&v->text);
    v->text.number = v->held[v->held_next].number;
    return v->held[v->held_next++].line;
}

bool vectors_next(vectors *v) {
    csv_row row;
    for (char *line; (line = next_line(v));) {
        if (vectors_is_comment(v, line, true))
            continue;
        const char *fault = csv_split(line, v->separator, &row);
        if (fault)
            return text_fail(&v->text, "%s", fault);
        if (!row.filled)
            continue;
        if (row.filled > v->column_count)
            return text_fail(&v->text, "column %zu: the header names only %zu", row.filled,
                             v->column_count);
        if (!check_times(v, &row))
            return false;
        for (size_t i = 0; i < v->column_count; i++)
            if (!apply_cell(v, i, i < row.count ? row.cells[i] : ""))
                return false;
        return true;
    }
    return false;
}
