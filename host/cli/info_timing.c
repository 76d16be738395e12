/* The part of `dotclock info` that lists a device type's AC table. */
#include "info_timing.h"

#include <dotclock/timing.h>

#include <stdio.h>
#include <string.h>

enum { CELL_SIZE = 48, TEXT_WIDTH = 46 };

static uint32_t count_grades(const dck_timing *timing) {
    const char *name;
    uint32_t count = 1;
    while (count < DCK_MAX_GRADES && dck_list_item(timing->grades, count, &name))
        count++;
    return count;
}

/* Such as ">=4 ~5.3 <=12". */
static int format_cell(const dck_ac_row *row, uint32_t grade, char cell[CELL_SIZE]) {
    double unit = row->kind == DCK_AC_FREQUENCY ? 1e6 : row->kind == DCK_AC_GLITCH ? 1 : 1e3;
    const int32_t figures[] = {row->min[grade], row->typ[grade], row->max[grade]};
    const char *const marks[] = {">=", "~", "<="};
    int length = 0;
    *cell = '\0';
    for (size_t i = 0; i < DCK_COUNT(figures); i++)
        if (figures[i] || (i == 0 && row->kind <= DCK_AC_HOLD))
            length +=
                snprintf(cell + length, CELL_SIZE - (size_t)length, "%s%s%g%s", length ? " " : "",
                         marks[i], figures[i] / unit, row->plus_dot ? "+dot" : "");
    return length ? length : snprintf(cell, CELL_SIZE, "-");
}

static bool has_limit(const dck_ac_row *row) {
    for (uint32_t grade = 0; grade < DCK_MAX_GRADES; grade++)
        if (row->min[grade] || row->max[grade])
            return true;
    return row->kind <= DCK_AC_HOLD;
}

static const char *use_of(const dck_ac_row *row) {
    if (row->kind >= DCK_AC_RISE)
        return "not checked: a logic capture cannot show it";
    if (!has_limit(row))
        return row->kind == DCK_AC_DELAY ? "times the output; no limit" : "not checked: no limit";
    return row->kind <= DCK_AC_FREQUENCY ? "checked" : "checked if the output is captured";
}

static void describe_row(const dck_ac_row *row, uint32_t grades, int width) {
    const char *unit = row->kind == DCK_AC_FREQUENCY ? ", MHz"
                       : row->kind == DCK_AC_GLITCH  ? ", pV s"
                                                     : "";
    char text[128], cell[CELL_SIZE];
    snprintf(text, sizeof text, "%s%s", row->text, unit);
    printf("  %-5s%-*s", row->number, TEXT_WIDTH, text);
    for (uint32_t grade = 0; grade < grades; grade++) {
        format_cell(row, grade, cell);
        printf(" %-*s", width, cell);
    }
    printf(" %s\n", use_of(row));
    if (row->note)
        printf("       (%s)\n", row->note);
}

void describe_timing(const dck_class *cls) {
    const dck_timing *timing = cls->timing;
    uint32_t grades = count_grades(timing);
    int width = 8;
    for (const dck_ac_row *row = timing->rows; row->number; row++) {
        for (uint32_t grade = 0; grade < grades; grade++) {
            char cell[CELL_SIZE];
            int length = format_cell(row, grade, cell) + 1;
            width = length > width ? length : width;
        }
    }
    printf("\n%s switching characteristics, for `replay`, in ns (>= least, ~ typical, <= most):\n",
           timing->chip);
    const char *name;
    for (uint32_t grade = 0; timing->grades && grade < grades; grade++) {
        int length = (int)dck_list_item(timing->grades, grade, &name);
        printf("%*s %-*.*s%s", grade ? 0 : TEXT_WIDTH + 7, "", grade + 1 < grades ? width : 0,
               length, name, grade + 1 < grades ? "" : "\n");
    }
    for (const dck_ac_row *row = timing->rows; row->number; row++)
        describe_row(row, grades, width);
}
