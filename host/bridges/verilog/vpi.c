/* The calls of hdl.h as system tasks, for Icarus Verilog. A module's `chip` is an index here. */
#include "hdl.h"

#include "formats/file.h"

#include <stdlib.h>
#include <vpi_user.h>

enum { MAX_ARGUMENTS = 5 };

/* One place in the Verilog that calls a task. */
typedef struct site {
    vpiHandle args[MAX_ARGUMENTS];
    struct site *next;
} site;

typedef struct task {
    const char *name;
    size_t argument_count;
    void (*call)(instance *chip, const vpiHandle *args); /* NULL for $dotclock_new */
} task;

static site *sites;
static instance **chips;
static size_t chip_count;

/* ---- Arguments ---- */

static s_vpi_value get(vpiHandle argument, PLI_INT32 format) {
    s_vpi_value value = {.format = format};
    vpi_get_value(argument, &value);
    return value;
}

static int32_t get_integer(vpiHandle argument) {
    return get(argument, vpiIntVal).value.integer;
}

static double get_real(vpiHandle argument) {
    return get(argument, vpiRealVal).value.real;
}

/* A copy to free, since the simulator has one buffer for all its answers. */
static char *get_text(vpiHandle argument) {
    return must_copy(get(argument, vpiStringVal).value.str);
}

static uint64_t get_time(vpiHandle argument) {
    const s_vpi_time *time = get(argument, vpiTimeVal).value.time;
    return (uint64_t)time->high << 32 | time->low;
}

static void put(vpiHandle argument, s_vpi_value value) {
    vpi_put_value(argument, &value, NULL, vpiNoDelay);
}

static void put_integer(vpiHandle argument, int32_t integer) {
    put(argument, (s_vpi_value){vpiIntVal, .value.integer = integer});
}

static void put_wide(vpiHandle argument, uint64_t bits) {
    s_vpi_vecval words[] = {{(PLI_INT32)bits, 0}, {(PLI_INT32)(bits >> 32), 0}};
    put(argument, (s_vpi_value){vpiVectorVal, .value.vector = words});
}

/* ---- The tasks ---- */

static void print_line(const char *line) {
    vpi_printf("%s\n", line);
}

static void call_new(const vpiHandle *args) {
    char *type = get_text(args[1]), *name = get_text(args[2]);
    chips = must_resize(chips, ++chip_count, sizeof(instance *));
    dotclock_hdl_new(&chips[chip_count - 1], type, name);
    hdl_print_by(chips[chip_count - 1], print_line);
    put_integer(args[0], (int32_t)chip_count);
    free(type);
    free(name);
}

static void call_set(instance *chip, const vpiHandle *args) {
    char *key = get_text(args[1]), *hex = get_text(args[3]);
    dotclock_hdl_set(chip, key, get_real(args[2]), hex, get_integer(args[4]));
    free(key);
    free(hex);
}

static void call_start(instance *chip, const vpiHandle *args) {
    char *hex = get_text(args[3]);
    dotclock_hdl_start(chip, get_integer(args[1]), get_real(args[2]), hex);
    free(hex);
}

static void call_step(instance *chip, const vpiHandle *args) {
    uint64_t now = get_time(args[1]), news, delay;
    const s_vpi_vecval *vector = get(args[2], vpiVectorVal).value.vector;
    hdl_word inputs[INPUT_WORDS];
    for (size_t i = 0; i < INPUT_WORDS; i++)
        inputs[i] = (hdl_word){(uint32_t)vector[i].aval, (uint32_t)vector[i].bval};
    dotclock_hdl_step(chip, now, inputs, &news, &delay);
    put_wide(args[3], news);
    put_wide(args[4], delay);
}

static void call_digital(instance *chip, const vpiHandle *args) {
    int32_t level;
    dotclock_hdl_digital(chip, get_integer(args[1]), &level);
    put_integer(args[2], level);
}

static void call_analog(instance *chip, const vpiHandle *args) {
    double level;
    dotclock_hdl_analog(chip, get_integer(args[1]), &level);
    put(args[2], (s_vpi_value){vpiRealVal, .value.real = level});
}

static void call_status(instance *chip, const vpiHandle *args) {
    int32_t findings, stop;
    dotclock_hdl_status(chip, &findings, &stop);
    put_integer(args[1], findings);
    put_integer(args[2], stop);
}

static void call_finish(instance *chip, const vpiHandle *args) {
    dotclock_hdl_finish(chip, get_time(args[1]));
}

static void call_free(instance *chip, const vpiHandle *args) {
    chips[get_integer(args[0]) - 1] = NULL;
    dotclock_hdl_free(chip);
}

static const task tasks[] = {
    {"$dotclock_new", 3, NULL},
    {"$dotclock_set", 5, call_set},
    {"$dotclock_start", 4, call_start},
    {"$dotclock_step", 5, call_step},
    {"$dotclock_digital", 3, call_digital},
    {"$dotclock_analog", 3, call_analog},
    {"$dotclock_status", 3, call_status},
    {"$dotclock_finish", 2, call_finish},
    {"$dotclock_free", 1, call_free},
};

/* ---- What the simulator calls ---- */

/* NOLINTBEGIN(readability-non-const-parameter): VPI fixes these types */
static PLI_INT32 compile(PLI_BYTE8 *user) {
    const task *t = (const task *)(void *)user;
    vpiHandle call = vpi_handle(vpiSysTfCall, NULL), list = vpi_iterate(vpiArgument, call);
    site *s = must_alloc(1, sizeof *s);
    size_t count = 0;
    for (vpiHandle argument; list && (argument = vpi_scan(list)); count++)
        s->args[count % MAX_ARGUMENTS] = argument;
    s->next = sites;
    sites = s;
    if (count == t->argument_count &&
        (t->call != call_step || vpi_get(vpiSize, s->args[2]) == INPUT_BITS)) {
        vpi_put_userdata(call, s);
    } else {
        vpi_printf("%s: these are not its arguments: take the module from the same Dotclock\n",
                   t->name);
        vpip_set_return_value(1);
        vpi_control(vpiFinish, 1);
    }
    return 0;
}

static PLI_INT32 run(PLI_BYTE8 *user) {
    const task *t = (const task *)(void *)user;
    const site *s = vpi_get_userdata(vpi_handle(vpiSysTfCall, NULL));
    size_t index = s && t->call ? (size_t)get_integer(s->args[0]) - 1 : SIZE_MAX;
    if (s && !t->call)
        call_new(s->args);
    else if (index < chip_count && chips[index])
        t->call(chips[index], s->args);
    return 0;
}
/* NOLINTEND(readability-non-const-parameter) */

static void register_tasks(void) {
    for (const task *t = tasks; t < tasks + DCK_COUNT(tasks); t++)
        vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask,
                                               .tfname = t->name,
                                               .calltf = run,
                                               .compiletf = compile,
                                               .user_data = (PLI_BYTE8 *)(void *)t});
}

void (*vlog_startup_routines[])(void) = {register_tasks, NULL};
