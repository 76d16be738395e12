#include "on_bench.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

dck_device *bench_chip;
dck_bench *bench;
static char access_log[512];

static void append(char *text, size_t size, const char *word) {
    size_t used = strlen(text);
    snprintf(text + used, size - used, "%s%s", used ? " " : "", word);
}

static void log_access(void *user, const dck_bus_cycle *cycle) {
    char word[32];
    (void)user;
    char kind = "rwRW"[cycle->command + 2 * (cycle->size > 1)];
    snprintf(word, sizeof word, "%c%x=%02x", kind, (unsigned)cycle->offset, (unsigned)cycle->data);
    append(access_log, sizeof access_log, word);
}

void bench_open(const dck_class *cls, const char *settings, const char *pins,
                dck_bench_config config) {
    dck_error error;
    uint32_t given[DCK_MAX_PINS] = {0};
    dck_machine *machine = dck_machine_new("bench");
    bench_close();
    bench_chip = *settings ? rig_add(machine, cls->name, "dac", settings)
                           : dck_machine_add(machine, cls, "dac", NULL);
    dck_machine_start(machine, NULL);
    for (uint32_t n = 0; dck_timed_pin(cls, n); n++)
        given[n] = config.given                                            ? config.given[n]
                   : dck_list_find(pins, dck_timed_pin(cls, n)->name) >= 0 ? UINT32_MAX
                                                                           : 0;
    config.given = given;
    config.hooks.access = log_access;
    bench = dck_bench_new(bench_chip, &config, &error);
    assert_quietly(bench, "%s", error.text);
}

void bench_close(void) {
    dck_bench_free(bench);
    if (bench_chip)
        dck_machine_free(bench_chip->machine);
    bench = NULL;
    bench_chip = NULL;
    access_log[0] = '\0';
}

static dck_time picoseconds(double ns) {
    return (dck_time)(2000 * ns + 1) / 2;
}

void at(double ns, const char *levels, ...) {
    char text[256], name[32], value[32];
    va_list args;
    va_start(args, levels);
    vsnprintf(text, sizeof text, levels, args);
    va_end(args);
    int used;
    for (const char *rest = text; sscanf(rest, " %31[^=]=%31s%n", name, value, &used) == 2;
         rest += used) {
        int32_t pin = dck_timed_pin_number(bench_chip->cls, name);
        assert_quietly(pin >= 0, "no pin %s", name);
        dck_level level = {.x = *value == 'x' ? UINT32_MAX : 0,
                           .z = *value == 'z' ? UINT32_MAX : 0};
        if (strchr(value, '.'))
            level.analog = strtod(value, NULL);
        else
            level.bits = (uint32_t)strtoul(value, NULL, 16);
        dck_bench_set(bench, picoseconds(ns), (uint32_t)pin, level);
    }
}

void end_at(double ns) {
    dck_bench_finish(bench, picoseconds(ns));
}

void preset(const char *field, uint64_t value) {
    const dck_field *found = dck_class_field(bench_chip->cls, field);
    assert_quietly(found, "no field %s", field);
    for (size_t i = 0; i < found->count; i++)
        dck_field_set(bench_chip, found, i, value);
}

const char *findings(void) {
    static char text[256];
    const dck_check *check;
    text[0] = '\0';
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)); n++)
        if (check->count)
            append(text, sizeof text,
                   check->row   ? check->row->number
                   : check->pin ? check->pin->name
                                : "rule");
    return text;
}

const char *accesses(void) {
    return access_log;
}

const dck_check *check_of(const char *name) {
    const dck_check *check;
    for (uint32_t n = 0; (check = dck_bench_check(bench, n)); n++)
        if (check->rule ? strchr(name, ' ') && strstr(check->rule->text, name)
                        : strcmp(check->row ? check->row->number : check->pin->name, name) == 0)
            return check;
    ck_abort_msg("no check %s", name);
    return NULL;
}
