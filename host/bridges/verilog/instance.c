/* A module's chip: the simulator's changes go to the bench, and its outputs and findings come back.
 */
#include "instance.h"

#include "formats/file.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PRINTED = 10 }; /* of one finding's times; a bad setup time recurs on every clock */
enum { LINE_SIZE = 2048 };

/* ---- Messages ---- */

static void print_line(const char *line) {
    puts(line);
    fflush(stdout); /* Verilator's $fatal aborts */
}

void hdl_print_by(instance *chip, void (*print)(const char *line)) {
    chip->print = print;
}

void instance_say(const instance *chip, const char *format, ...) {
    char line[LINE_SIZE];
    size_t length = (size_t)snprintf(line, sizeof line, "%.*s: ", LINE_SIZE / 4, chip->name);
    va_list args;
    va_start(args, format);
    vsnprintf(line + length, sizeof line - length, format, args);
    va_end(args);
    chip->print(line);
}

void instance_fail(instance *chip, const dck_error *error) {
    if (!chip->failed)
        instance_say(chip, "%s", error->text);
    chip->failed = true;
    chip->news |= DCK_PIN(STATUS_NEWS);
}

/* The bench begins a line with the device's tag, which has no room for an instance's name. */
static void say_finding(const instance *chip, const char *line) {
    instance_say(chip, "%s", line + strlen(chip->device->tag) + strlen(": "));
}

static void on_finding(void *user, dck_time time, uint32_t n) {
    instance *chip = user;
    const dck_check *check = dck_bench_check(chip->bench, n);
    char line[LINE_SIZE];
    (void)time;
    chip->findings += dck_bench_is_breach(chip->bench, check);
    chip->news |= DCK_PIN(STATUS_NEWS);
    if (check->count <= MOST_PRINTED) {
        dck_bench_describe_latest(chip->bench, check, line, sizeof line);
        say_finding(chip, line);
    }
}

static void sum_up(const instance *chip) {
    const dck_check *check;
    char line[LINE_SIZE];
    for (uint32_t n = 0; (check = dck_bench_check(chip->bench, n)); n++) {
        if (check->count > MOST_PRINTED) {
            dck_bench_describe(chip->bench, check, 0, line, sizeof line);
            say_finding(chip, line);
        }
    }
}

/* ---- The start and the end ---- */

static bool must_stop(const instance *chip) {
    return chip->failed || (chip->fatal && chip->findings);
}

static void on_output(void *user, dck_time time, uint32_t pin, dck_level level) {
    instance *chip = user;
    (void)time;
    chip->levels[pin] = level;
    chip->news |= DCK_PIN(pin);
}

void dotclock_hdl_new(instance **made, const char *type, const char *name) {
    static const char top[] = "TOP."; /* which Verilator puts before every name */
    instance *chip = *made = must_alloc(1, sizeof *chip);
    chip->name = must_copy(name + (strncmp(name, top, strlen(top)) == 0 ? strlen(top) : 0));
    chip->print = print_line;
    chip->changed = DCK_NEVER;
    chip->machine = dck_machine_new(type);
    dck_error error;
    dck_fail(&error, "this bridge has no %s: take the module from the same Dotclock", type);
    for (const dck_class *const *cls = dck_builtin_classes; *cls && chip->machine; cls++)
        if (strcmp((*cls)->name, type) == 0)
            chip->device = dck_machine_add(chip->machine, *cls, "chip", &error);
    if (!chip->device)
        instance_fail(chip, &error);
}

static void list_inputs(instance *chip) {
    const dck_pin *pin;
    for (uint32_t n = 0, bit = 0; (pin = dck_timed_pin(chip->device->cls, n)); n++) {
        if (pin->kind == DCK_PIN_INPUT) {
            chip->inputs[chip->input_count++] = (input){n, bit, dck_pin_mask(pin)};
            bit += pin->bits;
        }
    }
}

void dotclock_hdl_start(instance *chip, int32_t fatal, double check_from_ns,
                        const char *frames_hex) {
    if (chip->failed)
        return;
    chip->fatal = fatal;
    chip->frames = parameter_text(frames_hex);
    double from = check_from_ns * (double)DCK_NANOSECOND + 0.5;
    list_inputs(chip);
    dck_bench_config config = {.hooks = {.output = on_output,
                                         .picture = *chip->frames ? frames_write : NULL,
                                         .finding = on_finding,
                                         .user = chip},
                               .is_chip = true,
                               .check_from = from >= (double)DCK_LAST_TIME ? DCK_NEVER
                                             : from > 0                    ? (dck_time)from
                                                                           : 0};
    dck_error error;
    if ((*chip->frames && !frames_check(chip, &error)) ||
        dck_machine_start(chip->machine, &error) ||
        !(chip->bench = dck_bench_new(chip->device, &config, &error)))
        instance_fail(chip, &error);
}

void dotclock_hdl_finish(instance *chip, uint64_t now) {
    if (!chip->bench)
        return;
    dck_bench_finish(chip->bench, now);
    sum_up(chip);
    if (*chip->frames && !chip->failed)
        frames_finish(chip, !must_stop(chip));
    dck_bench_free(chip->bench);
    chip->bench = NULL;
}

void dotclock_hdl_free(instance *chip) {
    dck_bench_free(chip->bench);
    dck_machine_free(chip->machine);
    free(chip->name);
    free(chip->frames);
    free(chip);
}

/* ---- Time ---- */

static dck_level level_in(const hdl_word words[INPUT_WORDS], const input *in) {
    const hdl_word *low = &words[in->first_bit / 32];
    const hdl_word *high = low + 1 < words + INPUT_WORDS ? low + 1 : low;
    uint32_t shift = in->first_bit % 32;
    uint32_t a = (uint32_t)(((uint64_t)high->aval << 32 | low->aval) >> shift) & in->mask;
    uint32_t b = (uint32_t)(((uint64_t)high->bval << 32 | low->bval) >> shift) & in->mask;
    return (dck_level){a & ~b, a & b, ~a & b, 0};
}

/* A simulator may spread the changes of one time over many steps, in an order of its own. So the
 * chip acts on them only at a later time, a picosecond on at the latest. */
static dck_time give_inputs(instance *chip, dck_time now, const hdl_word words[INPUT_WORDS]) {
    bool first = chip->changed == DCK_NEVER;
    for (const input *in = chip->inputs; in < chip->inputs + chip->input_count; in++) {
        dck_level level = level_in(words, in);
        if (first || !dck_same_level(&level, &chip->levels[in->pin])) {
            dck_bench_set(chip->bench, now, in->pin, level);
            chip->levels[in->pin] = level;
            chip->changed = now;
        }
    }
    if (chip->changed == now)
        return now + 1;
    dck_bench_advance(chip->bench, now);
    return dck_bench_next(chip->bench);
}

void dotclock_hdl_step(instance *chip, uint64_t now, const hdl_word inputs[INPUT_WORDS],
                       uint64_t *news, uint64_t *delay) {
    if (now > DCK_LAST_TIME)
        instance_fail(chip, &(dck_error){"the chip's time ends after 53 days; without a "
                                         "`timescale, a delay of 1 is a second"});
    dck_time next = chip->bench && !chip->failed ? give_inputs(chip, now, inputs) : DCK_NEVER;
    *delay = next == DCK_NEVER ? 0 : next - now;
    *news = chip->news;
    chip->news = 0;
}

/* ---- What the module asks for ---- */

static const dck_level *output_level(const instance *chip, int32_t pin) {
    return &chip->levels[(uint32_t)pin % DCK_MAX_PINS];
}

void dotclock_hdl_digital(const instance *chip, int32_t pin, int32_t *level) {
    *level = output_level(chip, pin)->z ? DCK_HIGH_Z : (int32_t)output_level(chip, pin)->bits;
}

void dotclock_hdl_analog(const instance *chip, int32_t pin, double *level) {
    *level = output_level(chip, pin)->analog;
}

void dotclock_hdl_status(const instance *chip, int32_t *findings, int32_t *stop) {
    *findings = chip->findings < INT32_MAX ? (int32_t)chip->findings : INT32_MAX;
    *stop = must_stop(chip);
}
