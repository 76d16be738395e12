/* Every row of every AC table, on the bench: at its limit, and one picosecond past it. */
#include "ac_cases.h"
#include "suites.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const ac_family *const families[] = {&ac_am8151a,  &ac_am8152, &ac_am8159,
                                            &ac_am81c458, &ac_ne5150, &ac_ne5151};

/* ---- Lists of names: a case's, or a row's ---- */

enum { NAME_SIZE = 24 };

static bool next_name(const char **list, char name[NAME_SIZE]) {
    static const char separators[] = " |/+-";
    const char *at = *list ? *list + strspn(*list, separators) : "";
    size_t length = strcspn(at, separators);
    snprintf(name, NAME_SIZE, "%.*s", (int)length, at);
    *list = at + length;
    return length;
}

static bool lists(const char *list, const char *name) {
    for (char next[NAME_SIZE]; next_name(&list, next);)
        if (strcmp(next, name) == 0)
            return true;
    return false;
}

static uint32_t count_names(const char *list) {
    uint32_t count = 0;
    for (char next[NAME_SIZE]; next_name(&list, next);)
        count++;
    return count;
}

/* Where the table splits a datasheet's row by pins, the part that has this one. */
static const dck_ac_row *row_of(const dck_class *cls, const ac_case *c, const char *pin) {
    const dck_ac_row *found = NULL;
    for (const dck_ac_row *row = cls->timing->rows; row->number; row++)
        if (strcmp(row->number, c->row) == 0 && (!found || lists(row->pins, pin)))
            found = row;
    assert_quietly(found && found->kind == c->kind, "%s has no such row %s", cls->name, c->row);
    return found;
}

/* ---- One run ---- */

typedef struct subject {
    const ac_family *family;
    const ac_part *part;
    const ac_case *c;
    char pin[NAME_SIZE], edge[NAME_SIZE];
} subject;

typedef struct run {
    dck_machine *machine;
    dck_device *device;
    waveform wave;
    char name[160]; /* for a failure's message */
} run;

static void tell_registers(dck_device *device, const char *registers) {
    dck_palette palette = device->cls->palette ? device->cls->palette(device) : (dck_palette){0};
    for (uint32_t n = 0; palette.set && n < palette.entries + palette.overlays; n++)
        palette.set(device, n, n & 1 ? 0xffffff : 0);
    char name[NAME_SIZE], value[NAME_SIZE];
    for (int used; registers && sscanf(registers, " %23[^=]=%23s%n", name, value, &used) == 2;
         registers += used)
        dck_field_store(device, dck_class_field(device->cls, name), 0, strtoul(value, NULL, 0));
    dck_device_changed(device);
}

static void prepare(run *r, const subject *s, int64_t figure, int64_t periods) {
    const ac_case *c = s->c;
    char settings[64];
    snprintf(settings, sizeof settings, "%s %s", s->part->settings, c->settings ? c->settings : "");
    snprintf(r->name, sizeof r->name, "%s %s: row %s (case %d), %s to %s, at %.3f ps",
             s->part->type, settings, c->row, (int)(c - s->family->cases), s->pin, s->edge,
             (double)figure / (double)periods);
    r->machine = dck_machine_new("bench");
    r->device = rig_add(r->machine, s->part->type, "chip", settings);
    dck_error error;
    assert_quietly(!dck_machine_start(r->machine, &error), "%s", error.text);

    r->wave.cls = r->device->cls;
    r->wave.count = 0;
    wave_start(&r->wave, s->family->start);
    wave_start(&r->wave, c->start);
    c->draw(&(ac_trial){&r->wave, c->kind, s->pin, s->edge, s->part->column, figure, periods,
                        c->kind == DCK_AC_SETUP ? -figure : figure});
}

static dck_bench *play(run *r, const subject *s, const dck_bench_hooks *hooks) {
    dck_bench *bench = wave_bench(&r->wave, r->device, hooks);
    tell_registers(r->device, s->family->registers);
    wave_play(&r->wave, bench);
    return bench;
}

static uint32_t count_marks(const waveform *w) {
    uint32_t marks = 0;
    for (uint32_t n = 0; n < w->count; n++)
        marks += w->changes[n].marked;
    return marks;
}

static void each_subject(const ac_family *family, void (*try)(const subject *s)) {
    subject s = {.family = family};
    for (s.part = family->parts; s.part->type; s.part++) {
        for (s.c = family->cases; s.c->row; s.c++) {
            const char *pins = s.c->pins; /* a clock's own rows have none */
            for (bool more = next_name(&pins, s.pin) || !s.c->pins; more;
                 more = next_name(&pins, s.pin))
                for (const char *edges = s.c->edges; next_name(&edges, s.edge);)
                    try(&s);
        }
    }
}

static int64_t picoseconds(double nanoseconds) {
    return (int64_t)(nanoseconds * 1000 + 0.5);
}

static double distance(double a, double b) {
    return a > b ? a - b : b - a;
}

/* ---- Limits ---- */

static bool is_window(dck_ac_kind kind) {
    return kind == DCK_AC_SETUP || kind == DCK_AC_HOLD;
}

/* The findings must be those of the rows in `others`, and perhaps the row's own. Returns that. */
static dck_check own_check(const run *r, const subject *s, const dck_bench *bench,
                           const char *others) {
    const dck_ac_row *row = row_of(r->device->cls, s->c, s->pin);
    const dck_check *check;
    dck_check own = {0};
    uint32_t implied = 0;
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)); n++) {
        if (check->row == row) {
            own = *check;
        } else if (check->count) {
            char text[400];
            dck_bench_describe(bench, check, 0, text, sizeof text);
            assert_quietly(check->row && lists(others, check->row->number), "%s: %s", r->name,
                           text);
            implied++;
        }
    }
    assert_quietly(implied == count_names(others), "%s: not all of rows %s", r->name, others);
    return own;
}

static void assert_passes(const subject *s, int64_t figure, int64_t periods, const char *others) {
    run r;
    prepare(&r, s, figure, periods);
    dck_bench *bench = play(&r, s, NULL);
    dck_check own = own_check(&r, s, bench, others);
    assert_quietly(!own.count, "%s: found %.3f against %.3f", r.name, own.figure, own.limit);
    /* An exempt change is still measured against the edges at which its row does apply. */
    if (!s->c->exempt || !is_window(s->c->kind))
        assert_quietly(!own.measured == s->c->exempt, "%s: measured %u times", r.name,
                       (unsigned)own.measured);
    assert_quietly(!own.doubtful, "%s: in doubt", r.name);
    dck_bench_free(bench);
    dck_machine_free(r.machine);
}

static void assert_breaks(const subject *s, int64_t time, double figure, double limit) {
    const char *others = s->c->past[s->part->column];
    if (s->c->exempt) {
        assert_passes(s, time, 1, others);
        return;
    }
    run r;
    prepare(&r, s, time, 1);
    dck_bench *bench = play(&r, s, NULL);
    dck_check own = own_check(&r, s, bench, others);
    uint32_t marks = count_marks(&r.wave);
    assert_quietly(marks ? own.count == marks : own.count > 0, "%s: found %u times", r.name,
                   (unsigned)own.count);
    assert_quietly(distance(own.figure, figure) < 0.001 && own.limit == limit,
                   "%s: found %.3f against %.3f", r.name, own.figure, own.limit);
    dck_bench_free(bench);
    dck_machine_free(r.machine);
}

static void try_time(const subject *s, int64_t limit, int64_t past) {
    assert_passes(s, limit, 1, s->c->at[s->part->column]);
    assert_breaks(s, past, (double)past, (double)limit);
}

/* At the limit, edges are rounded to whole picoseconds. Past it is the longest period of whole
 * picoseconds that is too short. */
static void try_frequency(const subject *s, int64_t hertz) {
    int64_t second = (int64_t)DCK_SECOND, past = (second - 1) / hertz;
    assert_passes(s, second, hertz, s->c->at[s->part->column]);
    assert_breaks(s, past, (double)second / (double)past, (double)hertz);
}

static void try_limits(const subject *s) {
    double min = s->c->min[s->part->column], max = s->c->max[s->part->column];
    if (min > 0 || is_window(s->c->kind))
        try_time(s, picoseconds(min), picoseconds(min) - 1);
    if (s->c->steady)
        assert_breaks(s, -NS(30), (double)-NS(30), (double)picoseconds(min));
    if (s->c->kind == DCK_AC_FREQUENCY)
        try_frequency(s, (int64_t)(max * 1e6));
    else if (max > 0)
        try_time(s, picoseconds(max), picoseconds(max) + 1);
}

START_TEST(a_row_passes_at_its_limit_and_is_found_just_past_it) {
    each_subject(families[_i], try_limits);
}
END_TEST

/* ---- The model's own delays ---- */

/* The datasheets round their levels to a millivolt, or to a hundredth of full scale. */
static bool is_near(const dck_level *level, const dck_level *drawn) {
    double scale = distance(drawn->analog, 0);
    return level->bits == drawn->bits && level->z == drawn->z &&
           distance(level->analog, drawn->analog) <= scale / 100;
}

/* Takes the mark off the change that the model has made. */
static void tick_off(void *user, dck_time time, uint32_t pin, dck_level level) {
    waveform *w = user;
    for (wave_change *c = w->changes; c < w->changes + w->count; c++)
        if (c->time == (int64_t)time && c->pin == pin && is_near(&level, &c->level))
            c->marked = false;
}

static void try_model(const subject *s) {
    double delay = s->c->model[s->part->column];
    if (delay <= 0)
        return;
    run r;
    prepare(&r, s, picoseconds(delay), 1);
    const dck_class *cls = r.device->cls;
    /* A bus that also holds the data read is not one of the model's outputs. */
    if (dck_timed_pin(cls, (uint32_t)dck_timed_pin_number(cls, s->pin))->kind != DCK_PIN_INPUT) {
        assert_quietly(count_marks(&r.wave), "%s: nothing to look for", r.name);
        dck_bench_free(play(&r, s, &(dck_bench_hooks){.output = tick_off, .user = &r.wave}));
        assert_quietly(!count_marks(&r.wave), "%s: the output did not change then", r.name);
    }
    dck_machine_free(r.machine);
}

START_TEST(an_output_comes_after_its_typical_delay_or_else_its_longest) {
    each_subject(families[_i], try_model);
}
END_TEST

/* ---- Nothing is left out ---- */

typedef struct coverage {
    bool min, max, model;
    uint64_t pins, edges;
} coverage;

static uint64_t pins_in(const dck_class *cls, const char *list) {
    uint64_t pins = 0;
    for (char name[NAME_SIZE]; next_name(&list, name);) {
        int32_t number = dck_timed_pin_number(cls, name);
        pins |= number < 0 ? 0 : DCK_PIN(number);
    }
    return pins;
}

static coverage coverage_of(const dck_class *cls, const dck_ac_row *row, const ac_case *cases,
                            uint32_t column) {
    coverage has = {0};
    for (const ac_case *c = cases; c->row; c++) {
        char pin[NAME_SIZE];
        next_name(&(const char *){c->pins}, pin);
        if (c->exempt || row_of(cls, c, pin) != row)
            continue;
        has.min |= c->min[column] > 0 || is_window(c->kind);
        has.max |= c->max[column] > 0;
        has.model |= c->model[column] > 0;
        has.pins |= pins_in(cls, c->pins);
        has.edges |= pins_in(cls, c->edges);
    }
    return has;
}

static void assert_rows_covered(const dck_class *cls, uint32_t grade, const ac_family *family,
                                uint32_t column) {
    for (const dck_ac_row *row = cls->timing->rows; row->number; row++) {
        bool min = row->min[grade] || is_window(row->kind), max = row->max[grade];
        bool times = row->kind >= DCK_AC_DELAY && row->kind <= DCK_AC_DISABLE;
        bool model = times && (max || row->typ[grade]);
        if (row->kind >= DCK_AC_RISE || !(min || max || model))
            continue;
        coverage has = coverage_of(cls, row, family->cases, column);
        assert_quietly(has.min == min && has.max == max && has.model == model,
                       "%s, grade %u: row %s lacks a case", cls->name, grade, row->number);
        /* No row has a choice between `clk` and another edge. */
        uint64_t edges = pins_in(cls, row->edge) & ~pins_in(cls, "clk");
        assert_quietly(!(pins_in(cls, row->pins) & ~has.pins) && !(edges & ~has.edges),
                       "%s: a pin of row %s lacks a case", cls->name, row->number);
    }
    const char *numbers = family->numbers;
    for (char number[NAME_SIZE]; next_name(&numbers, number);) {
        const dck_ac_row *row = cls->timing->rows;
        while (row->number && strcmp(row->number, number) != 0)
            row++;
        assert_quietly(row->number, "%s has no row %s", cls->name, number);
    }
}

/* Returns the grades that the family's parts of that class select, by their numbers' bits. */
static uint32_t grades_covered(const dck_class *cls, const ac_family *family) {
    uint32_t grades = 0;
    for (const ac_part *part = family->parts; part->type; part++) {
        dck_machine *machine = dck_machine_new("bench");
        const dck_device *device = rig_add(machine, part->type, "chip", part->settings);
        if (device->cls->timing == cls->timing) {
            assert_rows_covered(device->cls, dck_ac_grade(device), family, part->column);
            grades |= 1U << dck_ac_grade(device);
        }
        dck_machine_free(machine);
    }
    return grades;
}

static bool is_a_part(const dck_class *cls, const ac_family *family) {
    const ac_part *part = family->parts;
    while (part->type && strcmp(part->type, cls->name) != 0)
        part++;
    return part->type;
}

START_TEST(every_row_of_every_class_has_a_case_in_every_grade) {
    for (const dck_class *const *cls = dck_builtin_classes; *cls; cls++) {
        if (!(*cls)->timing)
            continue;
        uint32_t covered = 0, all = 1;
        for (const char *at = (*cls)->timing->grades; at && *at; at++)
            all |= *at == '|' ? all << 1 : 0;
        for (size_t i = 0; i < DCK_COUNT(families); i++)
            covered |= is_a_part(*cls, families[i]) ? grades_covered(*cls, families[i]) : 0;
        ck_assert_msg(covered == all, "a grade of %s has no cases", (*cls)->name);
    }
}
END_TEST

void ac_rows_tests(TCase *tests) {
    ADD_TABLE(tests, a_row_passes_at_its_limit_and_is_found_just_past_it, families);
    ADD_TABLE(tests, an_output_comes_after_its_typical_delay_or_else_its_longest, families);
    tcase_add_test(tests, every_row_of_every_class_has_a_case_in_every_grade);
}
