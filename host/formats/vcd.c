/* Writes a value change dump. A frame has millions of changes, so it formats them itself. */
#include "vcd.h"

#include "file.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { BUFFER = 1 << 16, LONGEST_CHANGE = 128, ID_SIZE = 8, REALS = 1 << 10 };

typedef struct variable {
    char id[ID_SIZE];
    uint32_t bits;
    bool set;
    dck_level last;
} variable;

/* A DAC has few levels, and printf is slow. */
typedef struct real_text {
    double value;
    char text[24];
} real_text;

struct vcd {
    output out;
    variable *variables;
    uint32_t count;
    dck_time time;
    bool started;
    int failure; /* errno, as it was when writing failed */
    real_text reals[REALS];
    size_t used;
    char buffer[BUFFER];
};

vcd *vcd_open(const char *path, dck_error *error) {
    vcd *dump = must_alloc(1, sizeof *dump);
    if (!output_open(&dump->out, path, error)) {
        free(dump);
        return NULL;
    }
    fputs("$version dotclock " DCK_VERSION " $end\n$timescale 1ps $end\n", dump->out.stream);
    return dump;
}

/* ---- Declarations ---- */

/* A board's name is the user's text, and must not end a declaration or start another. */
static void put_name(FILE *stream, const char *name) {
    if (!*name)
        putc('_', stream);
    for (; *name; name++)
        putc(isalnum((unsigned char)*name) ? *name : '_', stream);
}

void vcd_enter_scope(vcd *dump, const char *name) {
    fputs("$scope module ", dump->out.stream);
    put_name(dump->out.stream, name);
    fputs(" $end\n", dump->out.stream);
}

void vcd_leave_scope(vcd *dump) {
    fputs("$upscope $end\n", dump->out.stream);
}

uint32_t vcd_declare(vcd *dump, const char *name, uint32_t bits) {
    FILE *stream = dump->out.stream;
    dump->variables = must_resize(dump->variables, dump->count + 1, sizeof(variable));
    variable *v = &dump->variables[dump->count];
    *v = (variable){.bits = bits};
    char *letter = v->id;
    uint32_t n = dump->count;
    do
        *letter++ = (char)('A' + n % 26);
    while (n /= 26);
    fprintf(stream, "$var %s %u %s ", bits ? "wire" : "real", bits ? bits : 64, v->id);
    put_name(stream, name);
    if (bits > 1)
        fprintf(stream, " [%u:0]", bits - 1);
    fputs(" $end\n", stream);
    return dump->count++;
}

uint32_t vcd_declare_pins(vcd *dump, const dck_device *device, bool timed) {
    uint32_t first = dump->count;
    vcd_enter_scope(dump, device->tag);
    for (uint32_t n = 0;; n++) {
        const dck_pin *pin = timed ? dck_timed_pin(device->cls, n) : &device->cls->pins[n];
        if (!pin || !pin->name)
            break;
        vcd_declare(dump, pin->name, pin->kind == DCK_PIN_ANALOG ? 0 : pin->bits);
    }
    vcd_leave_scope(dump);
    return first;
}

/* ---- Changes ---- */

static void flush(vcd *dump) {
    if (fwrite(dump->buffer, 1, dump->used, dump->out.stream) != dump->used && !dump->failure)
        dump->failure = errno;
    dump->used = 0;
}

static char *append(char *at, const char *text) {
    while (*text)
        *at++ = *text++;
    return at;
}

static char *put_time(vcd *dump, char *at, dck_time time) {
    if (dump->started && time <= dump->time)
        return at;
    if (!dump->started)
        at = append(at, "$enddefinitions $end\n");
    dump->started = true;
    dump->time = time;
    char digits[24] = {0}, *first = digits + sizeof digits - 1;
    *--first = '\n';
    do
        *--first = (char)('0' + time % 10);
    while (time /= 10);
    *--first = '#';
    return append(at, first);
}

static const char *real_as_text(vcd *dump, double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    real_text *known = &dump->reals[(bits * UINT64_C(0x9e3779b97f4a7c15) >> 32) % REALS];
    if (!*known->text || known->value != value) {
        known->value = value;
        snprintf(known->text, sizeof known->text, "r%.7g ", value + 0.0);
    }
    return known->text;
}

static char *put_bits(char *at, uint32_t bits, const dck_level *level) {
    if (bits > 1)
        *at++ = 'b';
    for (uint32_t bit = UINT32_C(1) << (bits - 1); bit; bit >>= 1)
        *at++ = (char)(level->z & bit ? 'z' : level->x & bit ? 'x' : level->bits & bit ? '1' : '0');
    if (bits > 1)
        *at++ = ' ';
    return at;
}

bool vcd_put(vcd *dump, dck_time time, uint32_t number, dck_level level) {
    variable *v = &dump->variables[number];
    if (dump->failure || (v->set && dck_same_level(&level, &v->last)))
        return !dump->failure;
    v->set = true;
    v->last = level;
    char *at = put_time(dump, dump->buffer + dump->used, time);
    at = v->bits ? put_bits(at, v->bits, &level) : append(at, real_as_text(dump, level.analog));
    at = append(at, v->id);
    *at++ = '\n';
    dump->used = (size_t)(at - dump->buffer);
    if (dump->used > BUFFER - LONGEST_CHANGE)
        flush(dump);
    return !dump->failure;
}

void vcd_abandon(vcd *dump) {
    output_abandon(&dump->out);
    free(dump->variables);
    free(dump);
}

bool vcd_close(vcd *dump, dck_time time, dck_error *error) {
    dump->used = (size_t)(put_time(dump, dump->buffer + dump->used, time) - dump->buffer);
    flush(dump);
    errno = dump->failure;
    bool ok = output_commit(&dump->out, error);
    vcd_abandon(dump);
    return ok;
}
