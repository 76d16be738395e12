/* Works out what a CSV's time column counts, and reads it. */
#include "capture_csv.h"

#include "columns.h"

#include <string.h>

#define ADD_A_RATE "put a line such as '; Samplerate: 24 MHz' above the header"

/* From "Time [s]", "time_ns" or "nanoseconds". */
static bool unit_of(const char *name, int32_t *power) {
    char unit[STEM_SIZE];
    name += text_starts_with_any_case(name, "timestamp") ? strlen("timestamp")
            : text_starts_with_any_case(name, "time")    ? strlen("time")
                                                         : 0;
    name += strspn(name, " _[(/");
    snprintf(unit, sizeof unit, "%.*s", (int)strcspn(name, " ])"), name);
    return decimal_time_unit(unit, power);
}

/* A column with a unit is better than one of sample numbers. */
static bool choose_column(csv_reader *r) {
    bool found = false, has_unit = false;
    for (size_t i = 0; i < r->names.filled; i++) {
        const char *name = r->names.cells[i];
        if (found && strcmp(name, r->names.cells[r->time_column]) == 0) {
            r->repeats_time[i] = true;
        } else if (column_is_time(name) && !has_unit) {
            has_unit = unit_of(name, &r->power);
            r->time_column = has_unit || !found ? i : r->time_column;
            found = true;
        }
    }
    return found;
}

/* libsigrok 0.5 counts in the largest of s, ms, us and so on that is within a period, and adds the
 * period rounded down to that: 41 ns at 24 MHz. So its times drift, and only their count of samples
 * is right. They start at one period; times that start at 0 are true. */
static void use_sigrok_times(csv_reader *r, uint64_t rate, int64_t first) {
    uint64_t units = 1;
    for (r->power = 12; units < rate; units *= 1000)
        r->power -= 3;
    r->stride = (int64_t)(units / rate);
    r->form = first && first % r->stride == 0 ? TIME_BY_SAMPLE : TIME_IN_UNITS;
}

bool csv_find_times(capture *c, const csv_row *first) {
    csv_reader *r = c->csv;
    uint64_t rate = c->preamble.rate;
    if (!choose_column(r)) {
        r->time_column = MAX_CELLS;
        return rate || text_fail(&c->in.text,
                                 "there is no time column, such as 'Time [s]', and no sample rate: "
                                 "export with times, or " ADD_A_RATE "; if each row is one clock, "
                                 "use `dotclock pins`");
    }
    const char *name = r->names.cells[r->time_column];
    const char *cell = r->time_column < first->count ? first->cells[r->time_column] : "";
    char integer[INTEGER_SIZE];
    bool whole = !strpbrk(cell, ".,eE"), has_unit = unit_of(name, &r->power);
    /* A spreadsheet may have made 41.0 of sigrok's 41, but 0.0 is more likely seconds. */
    bool counts = whole || (*cell != '0' && !strpbrk(csv_as_integer(cell, integer), ".,eE"));
    bool samples = text_starts_with_any_case(name, "sample");
    int32_t declared = r->power;
    int64_t value = 0;
    decimal_scaled(cell, strlen(cell), 0, &value);
    r->may_be_zeros = rate && !c->preamble.has_rate && strcmp(cell, "0") == 0;
    r->form = samples ? TIME_BY_SAMPLE : TIME_IN_UNITS;
    r->stride = 1;
    if (decimal_instant(cell, &r->start)) {
        r->form = TIME_AS_DATE;
    } else if (samples) {
        return rate || text_fail(&c->in.text,
                                 "'%.40s' counts samples, but no rate is given: export with times "
                                 "in seconds, or " ADD_A_RATE,
                                 name);
    } else if (rate && counts && (has_unit ? !strchr("Tt", *name) : dck_same_name(name, "time"))) {
        use_sigrok_times(r, rate, value);
        if (has_unit && declared != r->power) {
            r->form = TIME_IN_UNITS;
            r->power = declared;
        }
    } else if (!has_unit) {
        r->power = 12;
        if (whole || dck_list_find("time|timestamp", name) < 0)
            return text_fail(&c->in.text,
                             "the column '%.40s' has no known unit: call it 'Time [s]' or "
                             "'Time [ns]', or export from sigrok-cli with header=true",
                             name);
        input_note(&c->in, "the column '%s' has no unit, and is taken to be in seconds", name);
    }
    return true;
}

static decimal_result read_date(const csv_reader *r, const char *cell, int64_t *time) {
    instant now;
    if (!decimal_instant(cell, &now))
        return DECIMAL_MALFORMED;
    int64_t seconds = now.seconds - r->start.seconds, most = DCK_LAST_TIME / DCK_SECOND;
    if (seconds > most)
        return DECIMAL_TOO_LARGE;
    *time =
        seconds < -1 ? -1 : seconds * (int64_t)DCK_SECOND + now.picoseconds - r->start.picoseconds;
    return DECIMAL_OK;
}

static decimal_result read_sample(const capture *c, const char *cell, int64_t *time) {
    char integer[INTEGER_SIZE];
    int64_t count;
    cell = csv_as_integer(cell, integer);
    decimal_result result =
        strpbrk(cell, ".,") ? DECIMAL_MALFORMED : decimal_scaled(cell, strlen(cell), 0, &count);
    if (result != DECIMAL_OK)
        return result;
    int64_t stride = c->csv->stride;
    return decimal_sample_time((count + stride / 2) / stride, c->preamble.rate, time);
}

/* Where commas part the cells, the point is the decimal mark, and 1,000 may be a thousand. */
static bool has_thousands(const csv_reader *r, const char *cell) {
    const char *comma = r->separator == ',' ? strchr(cell, ',') : NULL;
    return comma && strlen(comma) == 4 && *cell != '0' && r->form == TIME_IN_UNITS;
}

bool csv_read_time(capture *c, const csv_row *row) {
    csv_reader *r = c->csv;
    const char *cell = r->time_column < row->count ? row->cells[r->time_column] : "";
    int64_t time = 0;
    decimal_result result;
    if (r->may_be_zeros && r->rows == 1 && strcmp(cell, "0") == 0) {
        input_note(&c->in, "warning: every time is 0, so each row is taken as one sample; that is "
                           "wrong if it was exported with dedup=true");
        r->form = TIME_BY_ROW;
    }
    if (has_thousands(r, cell))
        return text_fail(&c->in.text, "the comma in '%.40s' is ambiguous: write times without one",
                         cell);
    switch (r->form) {
    case TIME_BY_ROW: result = decimal_sample_time(r->rows, c->preamble.rate, &time); break;
    case TIME_BY_SAMPLE: result = read_sample(c, cell, &time); break;
    case TIME_AS_DATE: result = read_date(r, cell, &time); break;
    default: result = decimal_scaled(cell, strlen(cell), r->power, &time);
    }
    r->rows++;
    return capture_advance(c, result, time, (input_word){cell, strlen(cell)});
}
