/* Looking up the pins and rows of a class's timing. */
#include "table.h"

#include <string.h>

const dck_timing *dck_timing_of(const dck_class *cls) {
    static const dck_ac_row no_rows[] = {{0}};
    static const dck_timing none = {.rows = no_rows};
    return cls->timing ? cls->timing : &none;
}

static bool is_called(const dck_pin *pin, const char *name, size_t length) {
    return strlen(pin->name) == length && strncmp(pin->name, name, length) == 0;
}

/* Counts *n down along a table of pins, and returns the one at which it is 0. */
static const dck_pin *count_along(const dck_pin *pins, uint32_t *n) {
    for (const dck_pin *pin = pins; pin && pin->name; pin++, --*n)
        if (!*n)
            return pin;
    return NULL;
}

static bool has_own_clock(const dck_class *cls) {
    for (const dck_pin *pin = cls->pins; pin->name; pin++)
        if (strcmp(pin->name, "clk") == 0)
            return true;
    return false;
}

static const dck_pin *nth(const dck_class *cls, uint32_t n, const dck_pin *nodes) {
    static const dck_pin clock[] = {{"clk", DCK_PIN_INPUT, {0, 0}, 1, "The dot clock"}, {0}};
    if (!cls->pins)
        return NULL;
    const dck_pin *tables[] = {cls->pins, has_own_clock(cls) ? NULL : clock,
                               dck_timing_of(cls)->outputs, nodes};
    const dck_pin *pin = NULL;
    for (size_t i = 0; i < DCK_COUNT(tables) && !pin; i++)
        pin = count_along(tables[i], &n);
    return pin;
}

const dck_pin *dck_timed_pin(const dck_class *cls, uint32_t n) {
    return nth(cls, n, NULL);
}

const dck_pin *dck_signal(const dck_class *cls, uint32_t n) {
    return nth(cls, n, dck_timing_of(cls)->nodes);
}

const dck_pin *dck_pin_bus(const dck_class *cls, const dck_pin *output) {
    for (const dck_pin *in = cls->pins; output->kind == DCK_PIN_THREE_STATE && in->name; in++) {
        size_t length = strlen(in->name);
        if (in->kind == DCK_PIN_INPUT && strncmp(output->name, in->name, length) == 0 &&
            strcmp(output->name + length, "_out") == 0)
            return in;
    }
    return NULL;
}

int32_t dck_timed_pin_number(const dck_class *cls, const char *name) {
    const dck_pin *pin;
    for (uint32_t n = 0; (pin = dck_timed_pin(cls, n)); n++)
        if (dck_same_name(pin->name, name))
            return (int32_t)n;
    return -1;
}

slope dck_slope_of(const char *list) {
    return list && *list == '+' ? RISING : list && *list == '-' ? FALLING : EITHER;
}

static uint64_t signal_named(const dck_class *cls, const char *name, size_t length) {
    const dck_pin *pin;
    for (uint32_t n = 0; n < DCK_MAX_PINS && (pin = dck_signal(cls, n)); n++)
        if (is_called(pin, name, length))
            return SIGNAL(n);
    return 0;
}

uint64_t dck_signals_in(const dck_class *cls, const char *list, uint64_t held) {
    uint64_t all = 0, chosen = 0;
    for (const char *at = list ? list + strspn(list, "+-") : ""; *at; at += *at != '\0') {
        size_t length = strcspn(at, "|/");
        uint64_t signal = signal_named(cls, at, length);
        if (!chosen || (signal & held && !(chosen & held)))
            chosen = signal;
        at += length;
        if (*at != '/') {
            all |= chosen;
            chosen = 0;
        }
    }
    return all;
}

static bool names_signals(const dck_class *cls, const char *list) {
    for (const char *at = list ? list + strspn(list, "+-") : ""; *at; at += *at != '\0') {
        size_t length = strcspn(at, "|/");
        if (!signal_named(cls, at, length))
            return false;
        at += length;
    }
    return true;
}

static bool is_complete(const dck_ac_row *row) {
    bool has_pins = row->pins && *row->pins, has_edge = row->edge && *row->edge;
    if (row->kind >= DCK_AC_WIDTH && row->kind <= DCK_AC_FREQUENCY)
        return row->text && has_edge && dck_slope_of(row->edge) != EITHER;
    return row->text && (has_pins || row->kind == DCK_AC_OTHER) &&
           (has_edge || row->kind >= DCK_AC_SKEW);
}

const char *dck_timing_fault(const dck_class *cls) {
    const dck_timing *timing = dck_timing_of(cls);
    if (cls->timing && (!cls->pins || !timing->chip || !timing->rows))
        return "has a dck_timing, which needs `chip`, `rows` and the class's pins";
    if (dck_signal(cls, DCK_MAX_PINS))
        return "has too many pins for a time axis";
    const dck_pin *pin;
    for (uint32_t n = 0; (pin = dck_signal(cls, n)); n++)
        if (pin->member.offset + pin->member.size > cls->size ||
            (!pin->member.size && pin->kind != DCK_PIN_INPUT))
            return "has a dck_timing with an output or a node outside its state";
    for (const dck_ac_row *row = timing->rows; row->number; row++) {
        if (row - timing->rows == DCK_MAX_AC_ROWS)
            return "has too many rows in its AC table, or no {0} after the last";
        if (!is_complete(row))
            return "has a row in its AC table that lacks its text, pins or edge";
        if (!names_signals(cls, row->pins) || !names_signals(cls, row->edge))
            return "has a row in its AC table that names a pin which it lacks";
    }
    return names_signals(cls, timing->strobes) && names_signals(cls, timing->paced_by)
               ? NULL
               : "has a dck_timing whose `strobes` or `paced_by` name a pin which it lacks";
}

uint32_t dck_ac_grade(const dck_device *device) {
    const dck_timing *timing = dck_timing_of(device->cls);
    return timing->grade ? timing->grade(device) % DCK_MAX_GRADES : 0;
}

const dck_ac_row *dck_ac_find(const dck_class *cls, dck_ac_kind kind, const dck_pin *pin) {
    uint64_t signal = signal_named(cls, pin->name, strlen(pin->name));
    for (const dck_ac_row *row = dck_timing_of(cls)->rows; row->number; row++)
        if (row->kind == kind && dck_signals_in(cls, row->pins, 0) & signal)
            return row;
    return NULL;
}

dck_time dck_ac_figure(const dck_device *device, const dck_ac_row *row) {
    if (!row)
        return 0;
    uint32_t grade = dck_ac_grade(device);
    int32_t min = row->min[grade], typ = row->typ[grade], max = row->max[grade];
    bool limits_input = row->kind <= DCK_AC_HOLD || (row->kind <= DCK_AC_PERIOD && min);
    int32_t figure = limits_input ? min : typ ? typ : max ? max : min;
    return figure > 0 ? (dck_time)figure : 0;
}

static const dck_ac_row *row_numbered(const dck_class *cls, const char *number) {
    for (const dck_ac_row *row = dck_timing_of(cls)->rows; row->number; row++)
        if (strcmp(row->number, number) == 0)
            return row;
    return NULL;
}

dck_time dck_ac_time(const dck_device *device, const char *number) {
    return dck_ac_figure(device, row_numbered(device->cls, number));
}

dck_time dck_ac_most(const dck_device *device, const char *number) {
    const dck_ac_row *row = row_numbered(device->cls, number);
    return row ? (dck_time)row->max[dck_ac_grade(device)] : 0;
}
