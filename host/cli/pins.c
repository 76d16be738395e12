/* dotclock pins: clocks one chip once for each row of a vector file, and prints its outputs. */
#include "program.h"

#include "complain.h"
#include "formats/vcd.h"
#include "formats/vectors.h"
#include "option.h"
#include "signals.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define ROW_TIME (10 * DCK_NANOSECOND) /* in a VCD */

typedef struct bench {
    dck_machine *machine;
    dck_device *device;
    const char *input, *vcd_path;
} bench;

/* To three decimals, without trailing zeros. printf would take most of a long file's time. */
static char *format_number(char *out, double value) {
    uint64_t thousandths = (uint64_t)((value < 0 ? -value : value) * 1000 + 0.5);
    char digits[24];
    int count = 0, skip = 0;
    if (value < 0 && thousandths)
        *out++ = '-';
    for (; thousandths || count < 4; thousandths /= 10)
        digits[count++] = (char)('0' + thousandths % 10);
    while (skip < 3 && digits[skip] == '0')
        skip++;
    while (count > skip) {
        if (count == 3)
            *out++ = '.';
        *out++ = digits[--count];
    }
    return out;
}

static void print_row(const dck_device *device, bool header) {
    bool first = true;
    for (const dck_pin *pin = device->cls->pins; pin->name; pin++) {
        if (pin->kind == DCK_PIN_INPUT)
            continue;
        char cell[32] = "z";
        double value = dck_pin_get(device, pin);
        if (pin->kind != DCK_PIN_THREE_STATE || value >= 0)
            *format_number(cell, value) = '\0';
        if (!first)
            putchar_unlocked(',');
        for (const char *c = header ? pin->name : cell; *c; c++)
            putchar_unlocked(*c);
        first = false;
    }
    putchar_unlocked('\n');
}

static bool record_row(vcd *trace, const dck_device *device, dck_time time) {
    bool ok = true;
    for (uint32_t n = 0; device->cls->pins[n].name; n++)
        ok = vcd_put(trace, time, n, dck_pin_level(device, &device->cls->pins[n]));
    return ok;
}

static bool clock_rows(const bench *b, vectors *v, dck_error *error) {
    vcd *trace = b->vcd_path ? vcd_open(b->vcd_path, error) : NULL;
    if (b->vcd_path && !trace)
        return false;
    if (trace) {
        vcd_enter_scope(trace, b->machine->name);
        vcd_declare_pins(trace, b->device, false);
        vcd_leave_scope(trace);
    }
    dck_time time = 0;
    print_row(b->device, true);
    for (bool ok = true; ok && !interrupted() && !ferror(stdout); time += ROW_TIME) {
        if (!vectors_ready(v))
            fflush(stdout); /* whoever feeds us may be waiting for the answer */
        if (!vectors_next(v))
            break;
        b->device->cls->tick(b->device);
        print_row(b->device, false);
        ok = !trace || record_row(trace, b->device, time);
    }
    bool ok = !v->text.failed && !interrupted() &&
              (!ferror(stdout) || file_fail("standard output", error));
    if (trace && !ok)
        vcd_abandon(trace);
    return ok && (!trace || vcd_close(trace, time, error));
}

static bool take_argument(bench *b, char *argument, dck_error *error) {
    char *equals = strchr(argument, '=');
    if (equals && !file_exists(argument)) {
        *equals = '\0';
        return find_setting(b->device->cls, argument, error) &&
               dck_device_configure(b->device, argument, equals + 1, error);
    }
    if (argument[0] == '-' && argument[1])
        return dck_fail(error, "unknown option '%s'; pins takes --vcd FILE", argument);
    if (b->input)
        return dck_fail(error, "'%s' is a second vector file", argument);
    b->input = argument;
    return true;
}

static bool set_up(bench *b, const catalog *cat, int argc, char **argv, dck_error *error) {
    if (!argc)
        return dck_fail(error, "usage: dotclock pins DEVICE [KEY=VALUE...] [--vcd FILE] [FILE]");
    const dck_class *cls = find_class(&cat->registry, argv[0], error);
    if (!cls)
        return false;
    if (!cls->pins)
        return dck_fail(error, "%s has no pin face", cls->name);
    b->machine = dck_machine_new("pins");
    b->device = b->machine ? dck_machine_add(b->machine, cls, cls->name, error) : NULL;
    if (!b->device)
        return false;
    for (int i = 1; i < argc; i++) {
        if (!option_with_value("--vcd", argc, argv, &i, &b->vcd_path)) {
            if (!take_argument(b, argv[i], error))
                return false;
        } else if (!b->vcd_path) {
            return dck_fail(error, "--vcd needs a file");
        }
    }
    return !dck_machine_start(b->machine, error);
}

/* By a name that says so or a header that names a pin, unless it is an earlier run's VCD. */
static bool holds_vectors(const bench *b) {
    char path[MAX_PATH];
    dck_error ignored;
    vectors v;
    path_format(path, "%s%s", *b->vcd_path == '/' ? "" : "./", b->vcd_path); /* never "-" */
    if (!text_open(&v.text, path, &ignored))
        return false;
    const char *line = text_line(&v.text);
    bool vcd_or_empty = !line || *line == '$';
    text_close(&v.text);
    if (vcd_or_empty)
        return false;
    if (vectors_open(&v, b->device, path, NULL, &ignored))
        vectors_close(&v);
    return v.names_a_pin || path_has_extension(path, "csv|tsv");
}

static bool spares_vectors(const bench *b, dck_error *error) {
    struct stat file;
    if (!b->vcd_path || stat(b->vcd_path, &file) != 0 || S_ISCHR(file.st_mode) ||
        S_ISSOCK(file.st_mode))
        return true;
    if (file_is_input(b->vcd_path, b->input ? b->input : "-"))
        return dck_fail(error, "--vcd %s would overwrite the input; name another file",
                        b->vcd_path);
    return !S_ISREG(file.st_mode) || !holds_vectors(b) ||
           dck_fail(error,
                    "--vcd %s would overwrite vectors; the VCD's name comes first, as in "
                    "--vcd out.vcd %s",
                    b->vcd_path, b->vcd_path);
}

status program_pins(const catalog *cat, int argc, char **argv) {
    dck_error error = {"out of memory"};
    bench b = {0};
    vectors v;
    bool ok = set_up(&b, cat, argc, argv, &error) && b.device && spares_vectors(&b, &error) &&
              vectors_open(&v, b.device, b.input ? b.input : "-", stderr, &error);
    if (ok) {
        ok = clock_rows(&b, &v, &error);
        vectors_close(&v);
    }
    dck_machine_free(b.machine);
    return ok ? STATUS_OK : complain(STATUS_BAD, &error);
}
