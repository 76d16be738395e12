/* Commands for debugging: watch, check, probe, scope, trace, save and restore. */
#include "command.h"

#include "board/access.h"
#include "board/recording.h"
#include "board/twin.h"
#include "formats/picture.h"
#include "plot.h"

#include <dotclock/state.h>

#include <inttypes.h>
#include <stdlib.h>

enum { MAX_STATE_FILE = 400 << 20, CAUSE_SIZE = 96 };

static void on_write(void *user, const dck_target *port, const dck_payload *payload,
                     dck_burst burst) {
    console *c = user;
    dck_machine *machine = c->board->machine;
    for (const watch *w = c->watches; w < c->watches + c->watch_count; w++) {
        if (w->port != port || w->offset - burst.offset >= burst.length)
            continue;
        dck_raster_sync(machine);
        console_print(c, CHANNEL_RESULT,
                      "watch: %s wrote 0x%02x to %s:0x%" PRIx32 " in frame %" PRIu64 " at %u,%u",
                      payload->initiator ? payload->initiator : "a bus master",
                      burst.data[w->offset - burst.offset], ((const dck_device *)port->user)->tag,
                      w->offset, machine->raster.frames, machine->raster.x, machine->raster.y);
        dck_machine_stop(machine);
    }
}

static bool do_watch(console *c, const call *with) {
    dck_machine *machine = c->board->machine;
    if (dck_same_name(with->args[0], "off")) {
        while (c->watch_count)
            ((dck_device *)c->watches[--c->watch_count].port->user)->watched = false;
        dck_machine_invalidate(machine);
        return true;
    }
    /* What is watched is the device behind the address, by whichever way a write reaches it. */
    uint8_t byte = 0;
    dck_payload trial = {DCK_WRITE, 0, &byte, 1, .access = DCK_ACCESS_INSTANT, .dry_run = true};
    place where;
    if (!parse_place(machine, with->args[0], &where, &c->error) ||
        !place_send(&where, &trial, &c->error))
        return false;
    if (!trial.reached)
        return dck_fail(&c->error, "%s is a byte lane that nothing is wired to", with->args[0]);
    for (const watch *w = c->watches; w < c->watches + c->watch_count; w++)
        if (w->port == trial.reached && w->offset == trial.reached_offset)
            return true;
    if (c->watch_count == MAX_WATCHES)
        return dck_fail(&c->error, "there are %d watches already: `watch off` clears them",
                        MAX_WATCHES);
    c->watches[c->watch_count++] = (watch){trial.reached, trial.reached_offset};
    ((dck_device *)trial.reached->user)->watched = true;
    machine->hooks.write = on_write;
    machine->hooks.write_user = c;
    dck_machine_invalidate(machine);
    return true;
}

/* Such as " by cpu at 01a3, address 0xd000". Empty for a finding that no master caused. */
static void describe_cause(const dck_machine *machine, const dck_finding *found,
                           char text[CAUSE_SIZE]) {
    int length = 0;
    text[0] = '\0';
    if (found->master && found->master <= machine->device_count)
        length = sprintf(text, " by %s", machine->devices[found->master - 1]->tag);
    if (found->has_instruction)
        length += sprintf(text + length, " at %04" PRIx32, found->instruction);
    if (found->has_address)
        sprintf(text + length, ", address 0x%04" PRIx32, found->address);
}

finding_counts console_report_findings(console *c, channel to) {
    const dck_machine *machine = c->board->machine;
    finding_counts counts = {0};
    for (uint32_t i = 0; i < machine->device_count; i++) {
        dck_device *device = machine->devices[i];
        dck_finding findings[DCK_MAX_RULES];
        dck_device_findings(device, findings);
        for (uint32_t n = 0; device->cls->rules && device->cls->rules[n].text; n++) {
            const dck_finding *found = &findings[n];
            char cause[CAUSE_SIZE];
            if (!found->count)
                continue;
            ++*(device->cls->advice >> n & 1 ? &counts.advice : &counts.breaches);
            describe_cause(machine, found, cause);
            console_print(
                c, to, "%s: %s; %" PRIu64 " time%s, first in frame %" PRIu64 " at %u,%u%s (%s)",
                device->tag, device->cls->rules[n].text, found->count, found->count == 1 ? "" : "s",
                found->frame, found->x, found->y, cause, device->cls->rules[n].source);
        }
    }
    return counts;
}

static bool do_check(console *c, const call *with) {
    finding_counts counts = console_report_findings(c, CHANNEL_RESULT);
    (void)with;
    if (!counts.breaches && !counts.advice)
        console_print(c, CHANNEL_NOTE, "check: no findings");
    return true;
}

static bool do_probe(console *c, const call *with) {
    const dck_machine *machine = c->board->machine;
    uint64_t x, y;
    if (!raster_must_run(&machine->raster, &c->error) ||
        !parse_value(with->args[0], machine->raster.mode.width - 1, "X", &x, &c->error) ||
        !parse_value(with->args[1], machine->raster.mode.height - 1, "Y", &y, &c->error))
        return false;
    probe found;
    const dck_path *path = &found.path;
    if (!twin_probe(c->board, (uint32_t)x, (uint32_t)y, &found, &c->error))
        return false;
    for (uint32_t i = 0; i < path->count; i++)
        console_print(c, CHANNEL_RESULT, "%-8s %-11s %s", path->steps[i].tag, path->steps[i].label,
                      path->steps[i].text);
    return true;
}

static bool write_scope(console *c, const char *path, const scope *capture, uint32_t dot) {
    enum { WIDTH = 1200, TRACE_HEIGHT = 200 };
    box whole = {0, 0, WIDTH, (int)capture->count * TRACE_HEIGHT + 3 * LINE_H};
    box detail = {0, whole.h, WIDTH, plot_detail_height(capture)};
    dck_frame frame = {NULL, WIDTH, (uint32_t)(whole.h + detail.h)};
    frame.pixels = must_alloc((size_t)frame.width * frame.height, sizeof(uint32_t));
    painter p = {frame, {0, 0, (int)frame.width, (int)frame.height}, c->face};
    plot_scope(&p, whole, capture, (int)dot);
    plot_detail(&p, detail, capture, dot);
    paint_fill(&p, (box){0, detail.y, WIDTH, 1}, INK_RAISED);
    bool ok = picture_write(path, &frame, &c->error);
    free(frame.pixels);
    return ok;
}

static bool do_scope(console *c, const call *with) {
    uint64_t line, dot = 0;
    bool chosen = with->count > 2;
    if (!parse_value(with->args[0], UINT32_MAX, "the line", &line, &c->error) ||
        (chosen && !parse_value(with->args[2], UINT32_MAX, "the dot", &dot, &c->error)) ||
        !console_font(c))
        return false;
    scope *capture = must_alloc(1, sizeof *capture);
    bool ok = twin_scope(c->board, (uint32_t)line, capture, &c->error) &&
              (dot < capture->mode.h_total ||
               dck_fail(&c->error, "the dots are 0 to %u", capture->mode.h_total - 1)) &&
              write_scope(c, with->args[1], capture,
                          chosen ? (uint32_t)dot : scope_largest_step(capture));
    free(capture);
    return ok;
}

static bool do_trace(console *c, const call *with) {
    if (dck_same_name(with->args[0], "off"))
        return console_end_trace(c);
    if (c->trace)
        return dck_fail(&c->error, "a trace is running already: `trace off` first");
    c->trace = recording_start(c->board->machine, with->args[0], &c->error);
    return c->trace;
}

static bool do_save(console *c, const call *with) {
    size_t size = dck_state_save(c->board->machine, NULL, 0);
    uint8_t *state = must_alloc(size, 1);
    dck_state_save(c->board->machine, state, size);
    bool ok = file_write(with->args[0], state, size, &c->error);
    free(state);
    return ok;
}

static bool do_restore(console *c, const call *with) {
    char path[MAX_PATH];
    blob state;
    if (c->trace)
        return dck_fail(&c->error, "time cannot jump during a trace: `trace off` first");
    console_input_path(c, with->args[0], path);
    if (!file_read(path, MAX_STATE_FILE, &state, &c->error))
        return false;
    bool ok = board_restore(c->board, state, console_notes(c), &c->error) ||
              dck_fail(&c->error, "%s: %s", path, c->error.text);
    free(state.data);
    return ok;
}

const command debug_commands[] = {
    {"watch", "ADDR | off", "Stop a run at a write there", 1, 1, NOT_IN_DEMOS, do_watch,
     .details = "Says who wrote what, and where the beam was.\nExample: watch dac:1"},
    {"check", "", "List what has broken a datasheet's rules", 0, 0, 0, do_check,
     .details = "Each finding comes once, with a count, the first beam position, its cause and its "
                "source."},
    {"probe", "X Y", "Follow a dot from memory to millivolts", 2, 2, 0, do_probe,
     .details = "Shows the beam's next pass over that dot. The board itself does not move."},
    {"scope", "LINE FILE [X]", "Draw a scan line's analog waveforms as a picture", 2, 3,
     NOT_IN_DEMOS, do_scope,
     .details = "Shows the next pass of that line. The board itself does not move.\n"
                "Dot X is magnified below it; by default, the largest step.\n"
                "Example: scope 100 line.png"},
    {"trace", "FILE | off", "Record pins and levels as VCD", 1, 1, NOT_IN_DEMOS, do_trace,
     "Every clock is recorded, so a frame can take 100 MB.\n`dotclock replay` reads the file.",
     "off"},
    {"save", "FILE", "Save the board's state", 1, 1, NOT_IN_DEMOS, do_save,
     .details = "An existing file is replaced only by a whole new one."},
    {"restore", "FILE", "Resume from a saved state", 1, 1, NOT_IN_DEMOS, do_restore,
     .details = "--rom and --set win over the state; its other settings hold.\n"
                "A damaged file, or another board's, changes nothing."},
    {0},
};
