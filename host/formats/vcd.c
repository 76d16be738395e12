/* Writes pins' levels as a value change dump. */
#include "vcd.h"

#include "file.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

typedef struct variable {
    const dck_device *device;
    const dck_pin *pin;
    double last;
} variable;

struct vcd {
    output out;
    variable *variables;
    size_t count;
    const dck_device *last_device;
    dck_time time;
    bool started;
    int failure; /* errno, as it was when writing failed */
};

/* A board's name is the user's text, and must not end a declaration or start another. */
static void put_name(FILE *stream, const char *name) {
    if (!*name)
        putc('_', stream);
    for (; *name; name++)
        putc(isalnum((unsigned char)*name) ? *name : '_', stream);
}

static void put_id(FILE *stream, size_t n) {
    do
        putc('A' + (int)(n % 26), stream);
    while (n /= 26);
}

static void open_scope(FILE *stream, const char *name) {
    fputs("$scope module ", stream);
    put_name(stream, name);
    fputs(" $end\n", stream);
}

static void declare(vcd *trace, const dck_device *device) {
    FILE *stream = trace->out.stream;
    open_scope(stream, device->tag);
    for (const dck_pin *pin = device->cls->pins; pin->name; pin++) {
        bool analog = pin->kind == DCK_PIN_ANALOG;
        fprintf(stream, "$var %s %d ", analog ? "real" : "wire", analog ? 64 : pin->bits);
        put_id(stream, trace->count);
        putc(' ', stream);
        put_name(stream, pin->name);
        if (pin->bits > 1)
            fprintf(stream, " [%d:0]", pin->bits - 1);
        fputs(" $end\n", stream);
        trace->variables = must_resize(trace->variables, trace->count + 1, sizeof(variable));
        trace->variables[trace->count++] = (variable){device, pin, NAN};
    }
    fputs("$upscope $end\n", stream);
}

vcd *vcd_open(const char *path, const dck_machine *machine, dck_error *error) {
    vcd *trace = must_alloc(1, sizeof *trace);
    if (!output_open(&trace->out, path, error)) {
        free(trace);
        return NULL;
    }
    fputs("$version dotclock " DCK_VERSION " $end\n$timescale 1ps $end\n", trace->out.stream);
    open_scope(trace->out.stream, machine->name);
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (machine->devices[i]->cls->pins)
            declare(trace, machine->devices[i]);
    fputs("$upscope $end\n$enddefinitions $end\n", trace->out.stream);
    return trace;
}

static void put_value(FILE *stream, const dck_pin *pin, double value) {
    if (pin->kind == DCK_PIN_ANALOG) {
        fprintf(stream, "r%.7g ", value + 0.0);
        return;
    }
    if (pin->bits > 1)
        putc('b', stream);
    for (int bit = pin->bits - 1; bit >= 0; bit--)
        putc(value < 0 ? 'z' : (uint32_t)value >> bit & 1 ? '1' : '0', stream);
    if (pin->bits > 1)
        putc(' ', stream);
}

static void put_time(vcd *trace, dck_time time) {
    if (!trace->started || time > trace->time)
        fprintf(trace->out.stream, "#%" PRIu64 "\n", trace->time = time);
    trace->started = true;
}

bool vcd_sample(vcd *trace, const dck_device *device, dck_time time) {
    /* A processor's cycle takes no time; a picosecond for each of its edges keeps it visible. */
    if (trace->started &&
        (time < trace->time || (time == trace->time && device == trace->last_device)))
        time = trace->time + (device == trace->last_device);
    trace->last_device = device;
    for (size_t n = 0; n < trace->count && !trace->failure; n++) {
        variable *v = &trace->variables[n];
        if (v->device != device || dck_pin_get(device, v->pin) == v->last)
            continue;
        v->last = dck_pin_get(device, v->pin);
        put_time(trace, time);
        put_value(trace->out.stream, v->pin, v->last);
        put_id(trace->out.stream, n);
        putc('\n', trace->out.stream);
        trace->failure = ferror(trace->out.stream) ? errno : 0;
    }
    return !trace->failure;
}

void vcd_abandon(vcd *trace) {
    output_abandon(&trace->out);
    free(trace->variables);
    free(trace);
}

bool vcd_close(vcd *trace, dck_time time, dck_error *error) {
    put_time(trace, time);
    errno = trace->failure;
    bool ok = output_commit(&trace->out, error);
    vcd_abandon(trace);
    return ok;
}
