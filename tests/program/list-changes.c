/* Prints what the reader of captures makes of a file: a line for each time, with its changes.
 * usage: dotclock-list-changes DEVICE CAPTURE [--map PIN=SIGNAL] [--scope NAME] [--clock]
 *        [--facts] [--advise] [--count] [--polls MOST] */
#include "formats/capture.h"

#include <dotclock/machine.h>

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MAPS = 64 };

typedef struct request {
    capture_options options;
    const char *maps[MAX_MAPS];
    bool facts, advise, count;
    long polls, most_polls;
    double done;
} request;

static void print_note(void *user, const char *line) {
    (void)user;
    fprintf(stderr, "note: %s\n", line);
}

static bool count_poll(void *user, double fraction_done) {
    request *r = user;
    r->done = fraction_done;
    return ++r->polls != r->most_polls;
}

static bool parse(request *r, char **words) {
    for (; *words; words++) {
        if (strcmp(*words, "--clock") == 0)
            r->options.clock_supplied = true;
        else if (strcmp(*words, "--facts") == 0)
            r->facts = true;
        else if (strcmp(*words, "--advise") == 0)
            r->advise = true;
        else if (strcmp(*words, "--count") == 0)
            r->count = true;
        else if (words[1] && strcmp(*words, "--scope") == 0)
            r->options.scope = *++words;
        else if (words[1] && strcmp(*words, "--polls") == 0)
            r->most_polls = strtol(*++words, NULL, 10);
        else if (words[1] && strcmp(*words, "--map") == 0 && r->options.map_count < MAX_MAPS)
            r->maps[r->options.map_count++] = *++words;
        else
            return false;
    }
    return true;
}

/* A bit that is in two of the three masks comes out as ?. */
static void print_level(const dck_pin *pin, dck_level level) {
    printf(" %s=", pin->name);
    if (pin->kind == DCK_PIN_ANALOG && level.x)
        putchar('x');
    else if (pin->kind == DCK_PIN_ANALOG)
        printf("%.15g", level.analog);
    for (int bit = pin->bits - 1; bit >= 0; bit--)
        putchar("01x?z???"[(level.bits >> bit & 1) | (level.x >> bit & 1) << 1 |
                           (level.z >> bit & 1) << 2]);
}

static void print_facts(const dck_class *cls, const capture_facts *facts, dck_time end) {
    printf("period %" PRIu64 " origin %" PRId64 " end %" PRIu64 " given", facts->sample_period,
           facts->origin, end);
    for (uint32_t n = 0; n < DCK_MAX_PINS; n++)
        if (facts->given[n])
            printf(" %s:%" PRIx32, dck_timed_pin(cls, n)->name, facts->given[n]);
    putchar('\n');
}

static bool list(request *r, dck_error *error) {
    capture_facts facts;
    capture *c = capture_open(&r->options, &facts, error);
    if (!c)
        return false;
    uint64_t count = 0;
    dck_time time = 0;
    bool quiet = r->facts || r->advise || r->count;
    for (capture_change change; capture_next(c, &change); count++) {
        if (quiet)
            continue;
        if (!count || change.time != time)
            printf("%s@%" PRIu64, count ? "\n" : "", change.time);
        time = change.time;
        print_level(dck_timed_pin(r->options.cls, change.pin), change.level);
    }
    if (!quiet)
        putchar('\n');
    if (r->facts)
        print_facts(r->options.cls, &facts, capture_time(c));
    if (r->count)
        printf("%" PRIu64 " changes, %ld polls, the last at %.1f\n", count, r->polls, r->done);
    if (r->advise) {
        char advice[sizeof error->text];
        capture_advise(c, advice, sizeof advice);
        puts(advice);
    }
    return capture_close(c);
}

int main(int argc, char **argv) {
    request r = {.options = {.maps = r.maps, .note = print_note, .poll = count_poll, .user = &r}};
    dck_error error = {"usage: dotclock-list-changes DEVICE CAPTURE [OPTION...]"};
    for (const dck_class *const *cls = dck_builtin_classes; argc >= 3 && *cls; cls++)
        if (dck_same_name((*cls)->name, argv[1]))
            r.options.cls = *cls;
    r.options.path = r.options.cls ? argv[2] : NULL;
    bool ok = r.options.cls && parse(&r, argv + 3) && list(&r, &error);
    if (!ok)
        fprintf(stderr, "%s\n", error.text);
    return ok ? 0 : 2;
}
