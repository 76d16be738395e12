/* Finds a timed CSV's header below any titles and comments, and declares its columns. */
#include "capture_csv.h"

#include "columns.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TITLES = 1000, READINGS_SIZE = 4096 };

typedef struct search {
    uint64_t titles, header_line;
    bool certain;                 /* the line above is the header, whatever follows */
    char readings[READINGS_SIZE]; /* the channels that sigrok-cli has printed, separated by | */
} search;

/* A split copy of a line. */
typedef struct cells {
    char *text;
    csv_row row;
} cells;

static bool split_copy(cells *out, const char *line, char separator) {
    out->text = must_copy(line);
    if (csv_split(out->text, separator, &out->row))
        out->row.count = out->row.filled = 0;
    return out->row.filled > 0;
}

static void hold(capture *c, const char *line) {
    csv_reader *r = c->csv;
    r->held[r->held_count++] = (held_line){must_copy(line), c->in.text.number, c->in.unfinished};
    r->held_bytes += strlen(line);
}

/* sigrok's channels may be called 0, 1 and so on. */
static bool lists_channels(const sigrok *s, const csv_row *row) {
    for (size_t i = 0; i < s->channels.filled; i++)
        if (i >= row->filled || strcmp(row->cells[i], s->channels.cells[i]) != 0)
            return false;
    return s->labels_off;
}

/* A title may be a date, so a lone cell must be a whole number. */
static bool holds_values(const csv_row *row) {
    uint64_t bits;
    bool x, z;
    for (size_t i = 0; i < row->filled; i++) {
        const char *cell = row->cells[i];
        if (!csv_logic_value(cell, &bits, &x, &z) &&
            (row->filled == 1 || !strchr("0123456789+-.,", *cell)))
            return false;
    }
    return true;
}

static bool is_surely_header(const capture *c, const csv_row *row) {
    for (size_t i = 0; i < row->filled && row->filled > 1; i++) {
        const char *cell = row->cells[i];
        if ((column_is_time(cell) && !strchr(cell, ':')) || dck_same_name(cell, "logic") ||
            pin_names_find(&c->match.names, cell).fit == FIT_EXACT)
            return true;
    }
    return false;
}

static void remember_reading(search *s, const char *line) {
    char name[SIGNAL_NAME_SIZE];
    size_t used = strlen(s->readings);
    snprintf(name, sizeof name, "%.*s", (int)strcspn(line, ":"), line);
    if (dck_list_find(s->readings, name) < 0)
        snprintf(s->readings + used, sizeof s->readings - used, "%s|", name);
}

/* Holds the line if it is the first row, or keeps it as the header until a better one comes. */
static void weigh_line(capture *c, search *s, const char *line, char separator) {
    csv_reader *r = c->csv;
    bool spaced = !s->certain && !strchr(line, separator) && strchr(line, ' ');
    cells own;
    if (split_copy(&own, line, (char)(spaced ? ' ' : separator))) {
        if (s->certain || (holds_values(&own.row) && !lists_channels(&c->preamble, &own.row))) {
            if (!s->certain)
                r->separator = (char)(spaced ? ' ' : separator);
            hold(c, line);
        } else {
            free(r->header);
            r->header = must_copy(line);
            r->separator = separator;
            s->header_line = c->in.text.number;
            s->certain = !spaced && is_surely_header(c, &own.row);
            s->titles++;
            c->preamble.labels_off = false;
        }
    } else if (s->certain && strchr(line, '"') && line[strspn(line, "\" \t,;|")]) {
        hold(c, line); /* its fault is reported as any row's is */
    }
    free(own.text);
}

static bool at_vcd(capture *c, const search *s) {
    return !s->titles && input_peek(&c->in) == '$';
}

static bool find_first_row(capture *c, search *s) {
    const csv_reader *r = c->csv;
    while (!r->held_count && s->titles < MAX_TITLES && !at_vcd(c, s)) {
        const char *raw = input_line(&c->in);
        if (!raw)
            break;
        char *line = text_normalised(raw);
        char separator = (char)(s->certain ? r->separator : csv_separator(line));
        if (!sigrok_read_preamble(&c->preamble, line) &&
            !csv_is_comment(line, separator, s->certain))
            weigh_line(c, s, line, separator);
        else if (sigrok_is_chatter(&c->preamble, line))
            remember_reading(s, line);
        free(line);
    }
    return r->held_count > 0;
}

/* Without labels, one column too many is either the time or the trigger. */
static bool find_extra_column(capture *c, bool *is_time) {
    const csv_reader *r = c->csv;
    sigrok_extra extra = {0};
    for (const char *line = r->held[0].text; line;) {
        cells own;
        if (split_copy(&own, line, r->separator))
            sigrok_weigh_row(&c->preamble, &own.row, &extra);
        free(own.text);
        if (extra.not_time || extra.not_trigger || r->held_count == MAX_HELD ||
            r->held_bytes > MAX_HELD_BYTES)
            break;
        line = csv_next_row(c);
        if (line)
            hold(c, line);
    }
    *is_time = extra.not_trigger;
    return extra.not_time != extra.not_trigger;
}

static bool name_unlabelled(capture *c, size_t count) {
    const csv_row *channels = &c->preamble.channels;
    csv_row *names = &c->csv->names;
    bool timed = count == channels->filled + 2;
    if (count != channels->filled && !timed &&
        (count != channels->filled + 1 || !find_extra_column(c, &timed)))
        return !c->in.text.failed &&
               input_fail(&c->in,
                          "%zu columns without labels cannot be matched to %zu channels; export "
                          "with -O csv:label=channel",
                          count, channels->filled);
    names->filled = count;
    for (size_t i = 0; i < count; i++)
        names->cells[i] = timed && !i                    ? "Time"
                          : i - timed < channels->filled ? channels->cells[i - timed]
                                                         : "";
    return true;
}

static bool cut_ending(char *name, const char *ending) {
    size_t length = strlen(name), cut = strlen(ending);
    if (length <= cut || !dck_same_name(name + length - cut, ending))
        return false;
    name[length - cut] = '\0';
    return true;
}

/* Logic 1 can put all channels in one column, Data[Hex], whose numbers have no 0x. */
static const char *cut_base(char *name) {
    static const char *const bases[][2] = {{"[Hex]", "0x"}, {"[Bin]", "0b"}, {"[Binary]", "0b"}};
    for (size_t i = 0; i < DCK_COUNT(bases); i++)
        if (cut_ending(name, bases[i][0])) {
            text_trim(name);
            return bases[i][1];
        }
    return NULL;
}

/* `label` is the header's own cell, which may be the unit of a channel of sigrok's. */
static void declare(capture *c, const search *s, size_t i, const char *label, const char *cell) {
    char name[SIGNAL_NAME_SIZE];
    uint64_t bits;
    double real;
    bool x, z, logic = dck_same_name(label, "logic");
    snprintf(name, sizeof name, "%s", c->csv->names.cells[i]);
    c->csv->prefixes[i] = cut_base(name);
    if (c->csv->prefixes[i]) {
        matching_declare(&c->match, name, i, SIGNAL_NUMBER, 1);
        return;
    }
    bool digital = cut_ending(name, "-Digital") || logic;
    bool analog = !digital && (cut_ending(name, "-Analog") || label != c->csv->names.cells[i] ||
                               dck_list_find(s->readings, name) >= 0 ||
                               (!csv_logic_value(cell, &bits, &x, &z) &&
                                decimal_real(cell, strlen(cell), &real) && isfinite(real)));
    digital |= c->preamble.channels.filled && !analog; /* sigrok has no buses */
    if (*name)
        matching_declare(&c->match, name, i,
                         analog    ? SIGNAL_REAL
                         : digital ? SIGNAL_BITS
                                   : SIGNAL_NUMBER,
                         1);
}

static bool bind_columns(capture *c, const search *s, const csv_row *first) {
    csv_reader *r = c->csv;
    const char *fault = NULL;
    uint64_t number = c->in.text.number;
    if (c->preamble.labels_off) {
        if (!name_unlabelled(c, first->filled))
            return false;
        number = c->in.text.number;
    } else if (r->header) {
        c->in.text.number = s->header_line;
        fault = csv_split(r->header, r->separator, &r->names);
    } else {
        fault = "a header must come first, to name the columns";
    }
    if (fault)
        return text_fail(&c->in.text, "%s", fault);
    csv_row labels = r->names;
    sigrok_name_columns(&c->preamble, &r->names);
    if (labels.filled && labels.cells[0] != r->names.cells[0] && column_is_time(labels.cells[0]))
        return text_fail(&c->in.text, "there are fewer columns than the %zu channels listed above",
                         c->preamble.channels.filled);
    if (!csv_find_times(c, first))
        return false;
    for (size_t i = 0; i < r->names.filled; i++) {
        if (dck_same_name(r->names.cells[i], "logic"))
            return text_fail(&c->in.text, "the channels have no names; export from sigrok-cli with "
                                          "header=true or label=channel");
        if (i != r->time_column && !r->repeats_time[i])
            declare(c, s, i, labels.cells[i], i < first->count ? first->cells[i] : "");
    }
    c->in.text.number = number;
    if (!capture_connect(c))
        return false;
    for (size_t i = 0; i < r->names.filled; i++)
        r->sources[i] = capture_source(c, i)->taps ? capture_source(c, i) : NULL;
    return true;
}

bool capture_csv_open(capture *c) {
    search s = {0};
    c->csv = must_alloc(1, sizeof *c->csv);
    if (!find_first_row(c, &s)) {
        if (c->in.text.failed)
            return false;
        if (!at_vcd(c, &s))
            return input_fail(&c->in, s.certain ? "the capture has a header, but no samples"
                                                : "this is not VCD, nor CSV with rows of numbers");
        capture_csv_free(c->csv);
        c->csv = NULL;
        return true;
    }
    if (c->in.options->scope)
        return input_fail(&c->in, "--scope is for VCD, and this is CSV; use --map PIN=COLUMN");
    cells first;
    split_copy(&first, c->csv->held[0].text, c->csv->separator);
    bool ok = bind_columns(c, &s, &first.row);
    free(first.text);
    return ok;
}

void capture_csv_free(csv_reader *r) {
    if (!r)
        return;
    while (r->held_count)
        free(r->held[--r->held_count].text);
    free(r->header);
    free(r);
}
