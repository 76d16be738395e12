/* The window's main loop: keeps emulated time in step with the wall clock. */
#include "ui.h"

#include <stdlib.h>

/* Seconds. A host that falls further behind than LONGEST_DEBT lets the time go. */
#define LONGEST_STEP 0.05
#define LONGEST_BURST 0.1
#define LONGEST_DEBT 0.5
#define IDLE_WAIT 0.02

typedef struct pace {
    double wall; /* the moment at which emulated time stood at `emulated` */
    dck_time emulated, expected;
    double meter_wall;
    dck_time meter_emulated;
    uint64_t last_frame; /* for --frames */
} pace;

static void print_line(void *user, channel to, const char *line) {
    ui *u = user;
    prompt_log(&u->prompt, to == CHANNEL_NOTE ? INK_WARM : INK_TEXT, line);
    fprintf(to == CHANNEL_NOTE ? stderr : stdout, "%s\n", line);
    fflush(stdout);
    u->dirty = true;
}

/* During a long `run`. Keys typed ahead stay in the queue; Escape and closing end the run. */
static bool keep_going(void *user, double fraction_done) {
    ui *u = user;
    (void)fraction_done;
    if (ui_seconds() < u->next_poll)
        return true;
    SDL_Event events[256];
    SDL_PumpEvents();
    int count = SDL_PeepEvents(events, DCK_COUNT(events), SDL_PEEKEVENT, SDL_QUIT, SDL_KEYDOWN);
    for (int i = 0; i < count; i++)
        if (events[i].type == SDL_QUIT ||
            (events[i].type == SDL_KEYDOWN && events[i].key.keysym.sym == SDLK_ESCAPE))
            return false;
    u->preview = NULL;
    u->busy = u->dirty = u->picture_dirty = true;
    view_draw(u);
    u->busy = false;
    u->next_poll = ui_seconds() + LONGEST_BURST;
    return !interrupted();
}

/* The end of this frame, so that pokes fall between frames; sooner if the raster is very slow. */
static dck_time next_stop(dck_machine *machine) {
    dck_raster *raster = &machine->raster;
    dck_time latest = machine->now + (dck_time)(LONGEST_STEP * (double)DCK_SECOND);
    if (!raster->running)
        return latest;
    uint32_t dots = (raster->mode.v_total - raster->y) * raster->mode.h_total - raster->x;
    dck_time end = dck_raster_aim(raster, dots);
    return end < latest ? end : latest;
}

static double due(const pace *p, dck_time time) {
    return p->wall + (double)(time - p->emulated) / (double)DCK_SECOND;
}

static void restart(pace *p, const dck_machine *machine, double now) {
    p->wall = p->meter_wall = now;
    p->emulated = p->expected = p->meter_emulated = machine->now;
}

static void measure_speed(ui *u, pace *p, double now) {
    dck_time time = u->board->machine->now;
    if (now < p->meter_wall + 1)
        return;
    u->speed = (double)(time - p->meter_emulated) / (double)DCK_SECOND / (now - p->meter_wall);
    p->meter_wall = now;
    p->meter_emulated = time;
}

/* Runs every frame that is due. One that would be stale when it is finished is left undrawn. */
static void catch_up(ui *u, pace *p) {
    dck_machine *machine = u->board->machine;
    dck_screen *screen = u->board->screen;
    double start = ui_seconds(), now = start;
    uint64_t completed = screen->completed;
    if (machine->now != p->expected) /* a command has moved time */
        restart(p, machine, now);

    for (bool last = false; !last && !u->paused && machine->raster.frames < p->last_frame;) {
        dck_time stop = next_stop(machine);
        if (due(p, stop) > now)
            break;
        last = due(p, stop + (stop - machine->now)) > now || now > start + LONGEST_BURST ||
               machine->raster.frames + 1 >= p->last_frame;
        screen->skip = !last && !u->console->watch_count;
        u->paused = !dck_machine_run(machine, stop);
        now = ui_seconds();
    }
    screen->skip = false;
    p->expected = machine->now;
    if (now - due(p, machine->now) > LONGEST_DEBT) {
        p->wall = now;
        p->emulated = machine->now;
    }
    measure_speed(u, p, now);
    u->picture_dirty |= screen->completed != completed || u->paused;
    u->dirty |= u->paused || now >= u->next_chrome;
}

static void run_step(ui *u, const step *s) {
    uint64_t dots = u->board->machine->raster.dots;
    if (s->is_file)
        ui_after_command(u, console_run_script(u->console, s->text), dots);
    else
        ui_command(u, "%s", s->text);
}

/* Standard input is taken as it arrives, while the board runs. Returns false at its end. */
static bool feed(ui *u, text_reader *input) {
    for (double until = ui_seconds() + LONGEST_BURST; text_ready(input) && ui_seconds() < until;) {
        uint64_t dots = u->board->machine->raster.dots;
        const char *line = u->console->quit ? NULL : text_line(input);
        if (!line) {
            ui_after_command(u, text_close(input) ? STATUS_OK : STATUS_BAD, dots);
            return false;
        }
        ui_after_command(u, console_run_line(u->console, input, line), dots);
    }
    return true;
}

/* Not SDL_WaitEventTimeout: on X11 its wake-up message can outlive the window, and Xlib then ends
 * the program with an error. */
static void wait_for_events(ui *u, const pace *p) {
    double wait = u->paused ? IDLE_WAIT : due(p, next_stop(u->board->machine)) - ui_seconds();
    if (wait > 0 && !SDL_PollEvent(NULL))
        SDL_Delay((uint32_t)(SDL_min(wait, IDLE_WAIT) * 1000) + 1);
    for (SDL_Event event; !u->console->quit && SDL_PollEvent(&event);)
        ui_handle(u, &event);
}

static void main_loop(ui *u, const run_options *options) {
    const dck_machine *machine = u->board->machine;
    text_reader input;
    pace p = {.last_frame = UINT64_MAX};
    size_t next_step = 0;
    bool feeding = false;
    restart(&p, machine, ui_seconds());
    while (!u->console->quit && !interrupted()) {
        feeding = feeding && feed(u, &input);
        while (!feeding && next_step < options->step_count && !u->console->quit) {
            const step *s = &options->steps[next_step++];
            if (s->is_file && strcmp(s->text, "-") == 0)
                feeding = text_open(&input, "-", &u->console->error) && feed(u, &input);
            else
                run_step(u, s);
        }
        if (!feeding && options->has_frames && p.last_frame == UINT64_MAX)
            p.last_frame = machine->raster.frames + options->frames;
        if (u->paused)
            restart(&p, machine, ui_seconds());
        else
            catch_up(u, &p);
        view_draw(u);
        if (machine->raster.frames >= p.last_frame)
            break;
        bool was_paused = u->paused;
        wait_for_events(u, &p);
        if (was_paused)
            restart(&p, machine, ui_seconds());
    }
    if (feeding)
        text_close(&input);
}

status window_run(console *c, const run_options *options) {
    ui *u = must_alloc(1, sizeof *u);
    const console terminal = *c;
    u->console = c;
    u->board = c->board;
    u->paused = options->paused;
    u->speed = 1;
    u->dirty = u->picture_dirty = true;
    u->focus = board_keyboard(c->board) && !c->board->options.bare ? FOCUS_BOARD : FOCUS_CONSOLE;
    u->dot_x = c->board->machine->raster.mode.width / 2;
    u->dot_y = c->board->machine->raster.mode.height / 2;
    u->chrome.face = console_font(c);
    inspector_open(u);

    bool ok = u->chrome.face && view_open(u, &c->error);
    if (ok) {
        c->print = print_line;
        c->poll = keep_going;
        c->user = u;
        prompt_log(&u->prompt, INK_FAINT, c->board->description);
        prompt_log(&u->prompt, INK_FAINT,
                   "`help` lists the commands, Tab completes them, and F2 shows every register.");
        u->prompt.answer_from = u->prompt.logged;
        main_loop(u, options);
        c->print = terminal.print;
        c->poll = terminal.poll;
        c->user = terminal.user;
    }
    view_close(u);
    free(u->inspector.rows);
    free(u);
    return ok ? STATUS_OK : STATUS_BAD;
}
