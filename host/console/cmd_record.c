/* The record command, which hands every frame of the screen to a movie. */
#include "command.h"

#include "formats/movie.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct recorder {
    movie *film;
    dck_machine *machine;
    bool failed;
    dck_error error;
} recorder;

static void take_frame(void *user, const dck_frame *frame) {
    recorder *r = user;
    r->failed = r->failed || !movie_add(r->film, frame, &r->machine->raster.mode, &r->error);
    if (r->failed)
        dck_machine_stop(r->machine);
}

bool console_end_recording(console *c) {
    recorder *r = c->recorder;
    if (!r)
        return true;
    c->recorder = NULL;
    c->board->screen->on_frame = NULL;
    c->board->screen->user = NULL;

    uint64_t frames = movie_frames(r->film);
    if (r->failed)
        dck_fail(&c->error, "%s; the recording has ended after %" PRIu64 " frame%s", r->error.text,
                 frames, frames == 1 ? "" : "s");
    else if (!frames)
        console_print(c, CHANNEL_NOTE, "note: no frame was completed, so %s was not written",
                      movie_name(r->film));
    /* The first error is the one that names the cause. */
    bool ok = movie_close(r->film, r->failed ? &r->error : &c->error) && !r->failed;
    free(r);
    if (!ok)
        c->failure = STATUS_BAD;
    return ok;
}

bool console_check_recording(console *c) {
    return !c->recorder || !c->recorder->failed || console_end_recording(c);
}

static bool do_record(console *c, const call *with) {
    if (dck_same_name(with->args[0], "off"))
        return console_end_recording(c);
    dck_screen *screen = dck_machine_screen(c->board->machine);
    if (!screen)
        return dck_fail(&c->error, "there is no screen to record");
    notes to = console_notes(c);
    movie *film = movie_open(with->args[0], (movie_listener){to.say, to.user}, &c->error);
    if (!film)
        return false;
    if (!console_end_recording(c)) {
        movie_close(film, &c->error);
        return false;
    }
    c->recorder = must_alloc(1, sizeof *c->recorder);
    *c->recorder = (recorder){.film = film, .machine = c->board->machine};
    screen->on_frame = take_frame;
    screen->user = c->recorder;
    /* The beam's own frame comes first even if it is complete, since `run N frames` counts it. */
    if (dck_raster_in_retrace(&c->board->machine->raster) && screen->shown.width)
        take_frame(c->recorder, &screen->shown);
    return console_check_recording(c);
}

const command record_commands[] = {
    {"record", "FILE | off", "Write every frame from now on", 1, 1, NOT_IN_DEMOS, do_record,
     "FILE is a .gif, a .y4m, or PNGs numbered from 0, such as f%03d.png.\n"
     "`record off`, a new `record` or leaving the program ends the recording.",
     "off"},
    {0},
};
