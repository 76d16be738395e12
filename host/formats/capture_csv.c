/* Reads the rows of a timed CSV. */
#include "capture_csv.h"

#include <math.h>
#include <string.h>

bool csv_logic_value(const char *cell, uint64_t *bits, bool *x, bool *z) {
    char integer[INTEGER_SIZE];
    bool single = *cell && !cell[1];
    *x = single && (*cell == 'x' || *cell == 'X');
    *z = single && (*cell == 'z' || *cell == 'Z');
    *bits = *cell == '1';
    return *x || *z || (single && (*cell == '0' || *cell == '1')) ||
           (*cell && strchr("0123456789$", *cell) &&
            dck_parse_number(csv_as_integer(cell, integer), bits));
}

char *csv_next_row(capture *c) {
    for (char *line; (line = input_line(&c->in));) {
        bool plain = *line >= '0' && *line <= '9' && !c->preamble.has_readings;
        if (plain || !(sigrok_is_chatter(&c->preamble, line) ||
                       csv_is_comment(line, c->csv->separator, true)))
            return line;
    }
    return NULL;
}

static DCK_RARE bool refuse_cell(capture *c, size_t i, const char *cell, const char *fault) {
    const char *name = c->csv->names.cells[i];
    if (!*cell)
        return text_fail(&c->in.text, "column %zu (%.40s): the row is short of a value", i + 1,
                         name);
    return text_fail(&c->in.text, "column %zu (%.40s): '%.40s' %s", i + 1, name, cell, fault);
}

/* A column of unknown width that gives only its lowest bit is one channel. */
static uint32_t width_of(const source *from) {
    const tap *t = from->taps;
    while (t && t->place + t->count == 1)
        t = t->next;
    return from->kind == SIGNAL_NUMBER && !t ? 1 : from->width;
}

static bool value_in_base(const char *prefix, const char *cell, uint64_t *bits) {
    char number[sizeof "0b" + 64];
    cell += text_starts_with_any_case(cell, prefix) ? strlen(prefix) : 0;
    return snprintf(number, sizeof number, "%s%s", prefix, cell) < (int)sizeof number &&
           !strpbrk(cell, "hH") && dck_parse_number(number, bits);
}

static bool put_cell(capture *c, size_t i, const char *cell) {
    const source *from = c->csv->sources[i];
    const char *prefix = c->csv->prefixes[i];
    uint64_t bits;
    double real = NAN;
    bool x, z, logic = csv_logic_value(cell, &bits, &x, &z);
    if (from->kind == SIGNAL_REAL) {
        if (!x && !z && !decimal_real(cell, strlen(cell), &real))
            return refuse_cell(c, i, cell, "is not a number");
        for (const tap *t = from->taps; t; t = t->next)
            capture_put_real(c, t, real);
        return true;
    }
    if (prefix && !x && !z) {
        if (!value_in_base(prefix, cell, &bits))
            return refuse_cell(c, i, cell, "is not a number in the heading's base");
    } else if (!logic) {
        return refuse_cell(c, i, cell, "is not a level: write 0, 1, x, z, or for a bus 42 or 0x2a");
    }
    if (bits > 1 && width_of(from) < 64 && bits >> width_of(from))
        return refuse_cell(c, i, cell, width_of(from) == 1 ? "is not 0 or 1" : "is too wide");
    for (const tap *t = from->taps; t; t = t->next)
        capture_put(c, t, t->place < 64 ? (uint32_t)(bits >> t->place) : 0, x ? UINT32_MAX : 0,
                    z ? UINT32_MAX : 0);
    return true;
}

/* A last row without its newline is whole if its last cell could not have gone on, or is unused. */
static bool is_whole(const csv_reader *r, const csv_row *row) {
    size_t last = r->names.filled - 1;
    const source *from = r->sources[last];
    if (row->filled < r->names.filled)
        return false;
    if (row->count > r->names.filled)
        return true;
    return from ? from->kind != SIGNAL_REAL && width_of(from) == 1
                : last != r->time_column && !r->repeats_time[last];
}

static bool put_row(capture *c, const csv_row *row) {
    const csv_reader *r = c->csv;
    if (row->filled > r->names.filled)
        return text_fail(&c->in.text, "column %zu: the header names only %zu%s", row->filled,
                         r->names.filled,
                         r->separator == ',' ? "; is there a decimal comma without quotes?" : "");
    if (row->count < r->names.filled)
        return refuse_cell(c, row->count, "", "");
    if (!csv_read_time(c, row))
        return false;
    c->moment = c->latest;
    for (size_t i = 0; i < r->names.filled; i++) {
        if (r->repeats_time[i] && strcmp(row->cells[i], row->cells[r->time_column]) != 0)
            return refuse_cell(c, i, row->cells[i],
                               "is not the row's first time; export with one time column");
        if (r->sources[i] && !put_cell(c, i, row->cells[i]))
            return false;
    }
    return true;
}

static char *next_line(capture *c) {
    csv_reader *r = c->csv;
    if (r->held_next == r->held_count)
        return csv_next_row(c);
    const held_line *held = &r->held[r->held_next++];
    c->in.text.number = held->number;
    c->in.unfinished = held->unfinished;
    return held->text;
}

bool capture_csv_step(capture *c) {
    csv_row row;
    for (char *line; (line = next_line(c));) {
        const char *fault = csv_split(line, c->csv->separator, &row);
        if (!fault && !row.filled)
            continue;
        if (c->in.unfinished && (fault || !is_whole(c->csv, &row)))
            return input_cut_off(&c->in);
        return fault ? text_fail(&c->in.text, "%s", fault) : put_row(c, &row);
    }
    return false;
}
