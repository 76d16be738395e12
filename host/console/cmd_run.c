/* Commands that move emulated time: run and reset. */
#include "command.h"

#include <inttypes.h>

static double fraction_done(const dck_raster *raster, const dck_goal *goal, uint64_t n) {
    uint64_t count = dck_raster_count(raster, goal->unit);
    return n && count < goal->count ? 1 - (double)(goal->count - count) / (double)n : 0;
}

static bool run_to(console *c, dck_goal goal, uint64_t n) {
    dck_machine *machine = c->board->machine;
    for (;;) {
        switch (dck_machine_approach(machine, &goal)) {
        case DCK_REACHED:
        case DCK_STOPPED: return true;
        case DCK_MISSED: return dck_fail(&c->error, "the mode changed, and no longer has that dot");
        case DCK_OUT_OF_TIME:
            return dck_fail(&c->error, "emulated time ends after 53 days: `reset` starts it again");
        case DCK_NO_RASTER:
            return dck_fail(&c->error, "the raster is stopped: %s",
                            machine->raster.running ? "firmware keeps restarting it"
                                                    : dck_raster_fault(&machine->raster));
        case DCK_UNDER_WAY: break;
        }
        if (c->poll && !c->poll(c->user, fraction_done(&machine->raster, &goal, n))) {
            c->failure = STATUS_INTERRUPTED;
            return dck_fail(&c->error, "interrupted in frame %" PRIu64, machine->raster.frames);
        }
    }
}

status console_run_frames(console *c, uint64_t frames) {
    c->failure = STATUS_BAD;
    return run_to(c, dck_goal_after(c->board->machine, DCK_FRAMES, frames), frames) ? STATUS_OK
                                                                                    : c->failure;
}

static bool run_to_dot(console *c, const call *with) {
    dck_machine *machine = c->board->machine;
    const dck_mode *mode = &machine->raster.mode, *next = &machine->raster.next;
    uint64_t x, y;
    if (!parse_value(with->args[1], UINT32_MAX, "X", &x, &c->error) ||
        !parse_value(with->args[2], UINT32_MAX, "Y", &y, &c->error))
        return false;
    if (machine->raster.running && (x >= mode->width || y >= mode->height) &&
        (x >= next->width || y >= next->height))
        return dck_fail(&c->error, "%" PRIu64 ",%" PRIu64 " is outside the picture of %ux%u", x, y,
                        mode->width, mode->height);
    return run_to(c, dck_goal_at(machine, (uint32_t)x, (uint32_t)y), 0);
}

static bool do_run(console *c, const call *with) {
    if (with->count == 3 && dck_same_name(with->args[0], "to"))
        return run_to_dot(c, with);
    int32_t unit =
        with->count == 2 ? dck_list_find("dots|lines|frames|dot|line|frame", with->args[1]) : -1;
    uint64_t n;
    if (unit < 0)
        return dck_fail(&c->error, "usage: run N frames|lines|dots, or run to X Y");
    return parse_value(with->args[0], LONGEST_RUN, "the count", &n, &c->error) &&
           run_to(c, dck_goal_after(c->board->machine, (dck_unit)(unit % 3), n), n);
}

static bool do_reset(console *c, const call *with) {
    (void)with;
    if (c->trace)
        return dck_fail(&c->error, "time cannot go back during a trace: `trace off` first");
    if (!board_reload_files(c->board, console_notes(c), &c->error))
        return false;
    board_reset(c->board);
    return console_adopt(c, console_run_demo(c));
}

const command run_commands[] = {
    {"run", "N frames|lines|dots | to X Y", "Advance the beam", 1, 3, NOT_IN_DEMOS, do_run,
     "Stops at the start of the Nth next frame, line or dot; blanked ones count.\n"
     "`run to X Y` stops when that dot is the next to be drawn.",
     "frames|lines|dots|to"},
    {"reset", "", "Switch the board off and on", 0, 0, NOT_IN_DEMOS, do_reset,
     .details = "Memories and palettes are cleared, and time starts again at 0.\n"
                "A ROM whose file has changed is loaded again."},
    {0},
};
