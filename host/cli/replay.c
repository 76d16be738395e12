/* dotclock replay: plays a capture to one chip on the bench, and hands on what comes out. */
#include "replay.h"

#include "complain.h"
#include "formats/bench_vcd.h"
#include "formats/picture.h"
#include "program.h"
#include "progress.h"
#include "signals.h"
#include "ui/window.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

/* A supplied clock can tick for long between two changes, and the user must be heard meanwhile. */
enum { CLOCKS_BETWEEN_POLLS = 1 << 18 };
#define MICROSECOND (1000 * DCK_NANOSECOND)

typedef struct replay {
    replay_options options;
    dck_error error;
    board *board;
    dck_device *device;
    capture *capture;
    capture_facts facts;
    dck_bench_config config;
    dck_bench *bench;
    dck_time now;

    output accesses;
    bench_vcd *out;
    viewer *viewer;
    progress progress;
    double fraction_done;
    bool unwritable, closed; /* a file has failed; the user has closed the window */
} replay;

/* ---- What the reader and the bench call ---- */

static void print_note(void *user, const char *line) {
    progress_clear(&((replay *)user)->progress);
    fprintf(stderr, "%s\n", line);
}

/* A script of accesses has reads, whose values must not pass for findings. */
static void print_line(void *user, channel to, const char *line) {
    const console *c = user;
    fprintf(to == CHANNEL_NOTE || *c->script ? stderr : stdout, "%s\n", line);
}

static bool keep_going(void *user, double fraction_done) {
    replay *r = user;
    r->fraction_done = fraction_done;
    if (progress_is_due(&r->progress)) {
        char time[40];
        /* The reader is ahead of the bench only while a supplied clock ticks. */
        dck_time now = r->capture && !r->config.clock_hz ? capture_time(r->capture) : r->now;
        dck_format_time((int64_t)(now - now % MICROSECOND) + r->facts.origin, time, sizeof time);
        progress_show(&r->progress, fraction_done, "at %s", time);
    }
    r->closed |= r->viewer && !viewer_poll(r->viewer);
    return !interrupted() && !r->closed && !r->unwritable;
}

static bool keep_scripting(void *user, double fraction_done) {
    (void)user, (void)fraction_done;
    return !interrupted();
}

static void on_output(void *user, dck_time time, uint32_t pin, dck_level level) {
    replay *r = user;
    r->unwritable |= !bench_vcd_pin(r->out, time, pin, level);
}

/* The file has the model's outputs, and not the capture's. */
static void on_input(void *user, dck_time time, uint32_t pin, dck_level level) {
    if (dck_timed_pin(((replay *)user)->device->cls, pin)->kind == DCK_PIN_INPUT)
        on_output(user, time, pin, level);
}

static void on_finding(void *user, dck_time time, uint32_t check) {
    replay *r = user;
    r->unwritable |= !bench_vcd_finding(r->out, time, check);
}

static void on_access(void *user, const dck_bus_cycle *cycle) {
    replay *r = user;
    const char *width = cycle->size == 1 ? "" : cycle->size == 2 ? "16" : "32";
    fprintf(r->accesses.stream, "%s%s %s:%" PRIu32, cycle->command == DCK_WRITE ? "write" : "read",
            width, r->device->tag, cycle->offset);
    if (cycle->command == DCK_WRITE)
        fprintf(r->accesses.stream, " 0x%0*" PRIx32, 2 * (int)cycle->size, cycle->data);
    putc('\n', r->accesses.stream);
    r->unwritable |= ferror(r->accesses.stream) != 0;
}

static void on_picture(void *user, const dck_picture *shown) {
    replay *r = user;
    viewer_show(r->viewer, shown);
    r->closed |= !viewer_poll(r->viewer);
}

/* ---- Setting up ---- */

static bool open_bench(replay *r) {
    const replay_options *o = &r->options;
    dck_bench_hooks hooks = {.access = o->accesses ? on_access : NULL,
                             .picture = o->window ? on_picture : NULL,
                             .user = r};
    if (o->out) {
        hooks.input = on_input;
        hooks.output = on_output;
        hooks.finding = on_finding;
    }
    r->config =
        (dck_bench_config){o->resolution == DCK_NEVER ? r->facts.sample_period : o->resolution,
                           o->clock_hz, r->facts.given, hooks, .is_chip = false};
    r->bench = dck_bench_new(r->device, &r->config, &r->error);
    return r->bench;
}

/* After the bench has taken every register to be unknown. */
static status give_registers(replay *r) {
    console c;
    status result = STATUS_OK;
    board_preset(r->board);
    console_open(&c, r->board);
    c.print = print_line;
    c.poll = keep_scripting;
    c.user = &c;
    for (size_t i = 0; i < r->options.plan.step_count && result == STATUS_OK && !c.quit; i++) {
        const step *s = &r->options.plan.steps[i];
        result = s->is_file ? console_run_script(&c, s->text) : console_execute(&c, s->text);
    }
    if (!console_close(&c))
        result = STATUS_BAD;
    r->error = c.error;
    return result;
}

static bool open_outputs(replay *r) {
    const replay_options *o = &r->options;
    return (!o->accesses || output_open(&r->accesses, o->accesses, &r->error)) &&
           (!o->out ||
            (r->out = bench_vcd_open(o->out, r->device, r->bench, o->analog, &r->error))) &&
           (!o->window || (r->viewer = viewer_open(path_base(o->capture.path), &r->error)));
}

static status set_up(replay *r, const catalog *cat) {
    replay_options *o = &r->options;
    r->board = board_open_chip(cat, o->capture.cls, o->assignments, o->assignment_count, &r->error);
    if (!r->board)
        return STATUS_BAD;
    r->device = r->board->machine->devices[0];
    o->capture.note = print_note;
    o->capture.poll = keep_going;
    o->capture.user = r;
    r->capture = capture_open(&o->capture, &r->facts, &r->error);
    if (!r->capture || !open_bench(r))
        return STATUS_BAD;
    status result = give_registers(r);
    return result != STATUS_OK || open_outputs(r) ? result : STATUS_BAD;
}

/* ---- Playing ---- */

static bool reach(replay *r, dck_time time) {
    if (r->config.clock_hz) {
        dck_time slice = CLOCKS_BETWEEN_POLLS * (DCK_SECOND / r->config.clock_hz);
        while (time - r->now > slice) {
            dck_bench_run(r->bench, r->now += slice);
            if (!keep_going(r, r->fraction_done))
                return false;
        }
    }
    r->now = time;
    return !r->closed;
}

static bool decoded_anything(replay *r, const char *advice) {
    dck_bench_counts counts = dck_bench_count(r->bench);
    return counts.reads || counts.writes || counts.dots ||
           dck_fail(&r->error, "%s: neither a processor's cycle nor a pixel could be decoded%s; %s",
                    r->options.capture.path, counts.clocks ? "" : ", and no clock ran", advice);
}

/* If the user closes the window, the capture counts as ending there. */
static bool play(replay *r) {
    capture_change change;
    bool begun = false;
    while (capture_next(r->capture, &change)) {
        if (change.time != r->now && begun && !reach(r, change.time))
            break;
        r->now = change.time;
        begun = true;
        dck_bench_set(r->bench, change.time, change.pin, change.level);
    }
    if (begun && keep_going(r, r->fraction_done))
        reach(r, capture_time(r->capture));
    progress_clear(&r->progress);
    dck_bench_finish(r->bench, r->now);

    char advice[sizeof r->error.text];
    capture_advise(r->capture, advice, sizeof advice);
    bool read = capture_close(r->capture);
    r->capture = NULL;
    if (r->closed)
        fputs("the window was closed, so the rest of the capture was not played\n", stderr);
    return !interrupted() && (r->closed || r->unwritable || (read && decoded_anything(r, advice)));
}

static bool close_outputs(replay *r) {
    bench_vcd *out = r->out;
    r->out = NULL;
    return (!out || bench_vcd_close(out, r->now, &r->error)) &&
           (!r->options.accesses || output_commit(&r->accesses, &r->error));
}

static bool dump(replay *r) {
    const dck_picture *shown = dck_bench_picture(r->bench);
    if (shown)
        return picture_write(r->options.dump, &shown->frame, &r->error);
    return dck_fail(&r->error, "there is no picture for %s: %s", r->options.dump,
                    dck_bench_count(r->bench).dots
                        ? "the whole capture is blanked"
                        : "the capture needs the pixel inputs, and a clock or --clock HZ");
}

static status run(replay *r) {
    if (!play(r) || !close_outputs(r))
        return STATUS_BAD;
    uint32_t findings = replay_report(r->bench, &r->config, r->facts.origin);
    if (findings && r->facts.is_csv && !r->facts.sample_period &&
        r->options.resolution == DCK_NEVER)
        fputs("the file declares no sample rate, so its times were taken as exact; if they are "
              "sampled, give the sample period as --resolution\n",
              stderr);
    if (r->options.dump && !dump(r))
        return STATUS_BAD;
    if (r->viewer && !r->closed)
        viewer_wait(r->viewer, dck_bench_picture(r->bench), interrupted);
    return findings && r->options.strict ? STATUS_FAILED : STATUS_OK;
}

status program_replay(const catalog *cat, int argc, char **argv) {
    replay *r = must_alloc(1, sizeof *r);
    r->progress = progress_start();
    status result =
        replay_parse(cat, argc, argv, &r->options, &r->error) ? set_up(r, cat) : STATUS_BAD;
    bool explained = result == STATUS_OK; /* by the findings, if it fails now */
    if (result == STATUS_OK)
        result = run(r);
    progress_clear(&r->progress);
    if (result != STATUS_OK && !(explained && result == STATUS_FAILED))
        result = complain(result, &r->error);

    viewer_close(r->viewer);
    if (r->out)
        bench_vcd_abandon(r->out);
    output_abandon(&r->accesses);
    if (r->capture)
        capture_close(r->capture);
    dck_bench_free(r->bench);
    board_close(r->board);
    replay_release(&r->options);
    free(r);
    return result;
}
