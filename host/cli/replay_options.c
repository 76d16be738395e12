/* The command line of `dotclock replay`. */
#include "replay.h"

#include "formats/picture.h"
#include "option.h"

#include <stdlib.h>
#include <string.h>

#define USAGE "usage: dotclock replay DEVICE [KEY=VALUE...] CAPTURE [OPTION...]"

/* Those before WINDOW take a value. */
enum {
    MAP,
    SCOPE,
    CLOCK,
    RESOLUTION,
    COMMAND,
    SCRIPT,
    DUMP,
    ACCESSES,
    OUT,
    WINDOW,
    STRICT,
    STRICT_ALL,
    ANALOG,
    OPTIONS
};
static const char *const option_names[OPTIONS] = {
    "--map",      "--scope", "--clock",  "--resolution", "-e",           "--script", "--dump",
    "--accesses", "--out",   "--window", "--strict",     "--strict=all", "--analog"};

static bool apply_option(replay_options *o, int option, const char *value, dck_error *error) {
    switch (option) {
    case MAP: o->maps[o->capture.map_count++] = value; break;
    case SCOPE: o->capture.scope = value; break;
    case CLOCK: return parse_frequency(value, DCK_FASTEST_CLOCK, "--clock", &o->clock_hz, error);
    case RESOLUTION:
        return parse_duration(value, DCK_SECOND, "--resolution", &o->resolution, error);
    case COMMAND:
    case SCRIPT: o->plan.steps[o->plan.step_count++] = (step){option == SCRIPT, value}; break;
    case DUMP: o->dump = value; return picture_name_is_valid(value, error);
    case ACCESSES: o->accesses = value; break;
    case OUT: o->out = value; break;
    case WINDOW: o->window = true; break;
    case ANALOG: o->analog = true; break;
    default: o->strict = true; break;
    }
    return true;
}

static bool parse_option(replay_options *o, int argc, char **argv, int *i, dck_error *error) {
    const char *value;
    int option = option_among(option_names, OPTIONS, WINDOW, argc, argv, i, &value, error);
    return option >= 0 && apply_option(o, option, value, error);
}

static bool take_word(replay_options *o, const char *word, dck_error *error) {
    if (strchr(word, '=') && !file_exists(word) && strcspn(word, "/") > strcspn(word, "="))
        o->assignments[o->assignment_count++] = word;
    else if (o->capture.path)
        return dck_fail(error, "'%s' is a second capture, after '%s'", word, o->capture.path);
    else
        o->capture.path = word;
    return true;
}

/* A capture may have taken an afternoon to get. */
static bool spares_inputs(const replay_options *o, const char *option, const char *path,
                          dck_error *error) {
    if (!path || !file_is_regular(path))
        return true;
    const char *lost = file_is_input(path, o->capture.path) ? "the capture" : NULL;
    for (const step *s = o->plan.steps; s < o->plan.steps + o->plan.step_count; s++)
        if (s->is_file && file_is_input(path, s->text))
            lost = "a script";
    return !lost ||
           dck_fail(error, "%s %s would overwrite %s; name another file", option, path, lost);
}

static bool same_name(const char *a, const char *b) {
    return a && b && strcmp(a, b) == 0 && !text_starts_with(a, "/dev/");
}

static bool agree(const replay_options *o, dck_error *error) {
    if (!o->capture.path)
        return dck_fail(error,
                        "replay needs a capture: a VCD or CSV file, or - for standard input");
    if (o->analog && !o->out)
        return dck_fail(error, "--analog shapes the outputs in a VCD, so it needs --out FILE");
    if (same_name(o->out, o->accesses) || same_name(o->out, o->dump) ||
        same_name(o->accesses, o->dump))
        return dck_fail(error, "--dump, --accesses and --out each need a file of their own");
    for (size_t i = 0; i < o->plan.step_count; i++)
        if (o->plan.steps[i].is_file && strcmp(o->capture.path, "-") == 0 &&
            same_name(o->plan.steps[i].text, "-"))
            return dck_fail(error, "the capture and a script cannot both be standard input");
    return spares_inputs(o, "--dump", o->dump, error) &&
           spares_inputs(o, "--accesses", o->accesses, error) &&
           spares_inputs(o, "--out", o->out, error);
}

bool replay_parse(const catalog *cat, int argc, char **argv, replay_options *o, dck_error *error) {
    *o = (replay_options){.maps = must_alloc((size_t)argc + 1, sizeof(char *)),
                          .assignments = must_alloc((size_t)argc + 1, sizeof(char *)),
                          .plan.steps = must_alloc((size_t)argc + 1, sizeof(step)),
                          .resolution = DCK_NEVER};
    o->capture.maps = o->maps;
    for (int i = 0; i < argc; i++) {
        if (argv[i][0] == '-' && argv[i][1]) {
            if (!parse_option(o, argc, argv, &i, error))
                return false;
        } else if (o->capture.cls) {
            if (!take_word(o, argv[i], error))
                return false;
        } else if (!(o->capture.cls = find_class(&cat->registry, argv[i], error))) {
            return file_exists(argv[i]) && dck_fail(error, "the chip's type comes first; " USAGE);
        }
    }
    if (!o->capture.cls)
        return dck_fail(error, USAGE);
    if (!o->capture.cls->pins)
        return dck_fail(error, "%s has no pin face", o->capture.cls->name);
    if (dck_timing_fault(o->capture.cls))
        return dck_fail(error, "%s %s", o->capture.cls->name, dck_timing_fault(o->capture.cls));
    o->capture.clock_supplied = o->clock_hz;
    return agree(o, error);
}

void replay_release(replay_options *o) {
    free(o->maps);
    free(o->assignments);
    free(o->plan.steps);
}
